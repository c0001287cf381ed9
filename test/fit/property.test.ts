import { expect, test } from 'vitest';
import { checked, stock } from '../elk/engines.ts';
import { drawingOf } from '../support/diagrams.ts';
import { flawsOf } from '../support/flaws.ts';
import { mixedPage, newFlaws } from '../support/mixed-page.ts';
import { seeds } from '../support/problems.ts';
import { randomPage } from '../support/random-page.ts';

const zoomOf = ({ width, height, layoutOptions }) =>
  Math.min(
    1,
    layoutOptions['compact.viewportWidth'] / width,
    (layoutOptions['compact.viewportHeight'] ?? Infinity) / height,
  );

test('in any arrangement nothing overlaps, nothing is struck or lost, and the drawing is never smaller', async () => {
  let changed = 0;
  for (const seed of seeds(90)) {
    const [ours, theirs] = [await checked(randomPage(seed)), await stock.layout(randomPage(seed))];
    const isWritten = ours.layoutOptions['compact.direction'] === 'WRITTEN';
    if (!isWritten) expect(zoomOf(ours), `seed ${seed}`).toBeGreaterThanOrEqual(zoomOf(theirs));
    if (ours.width === theirs.width && ours.height === theirs.height) continue;
    changed++;
    expect.soft(flawsOf(ours), `seed ${seed}`).toEqual([]);
    for (const { status, drawnGap, solveGap } of ours.compact.containers) {
      expect(drawnGap, `seed ${seed}`).toBeGreaterThanOrEqual(solveGap - 1e-9);
      expect(status === 'optimal', `seed ${seed}`).toBe(drawnGap === 0);
    }
  }
  expect(changed).toBeGreaterThan(seeds(90).length / 2);
});

test('one input gives one drawing', async () => {
  for (const seed of seeds(9))
    expect(drawingOf(await checked(randomPage(seed)))).toEqual(drawingOf(await checked(randomPage(seed))));
});

test('no arrangement breaks a constraint, or has a flaw that stock lacks', async () => {
  let drawn = 0;
  for (const seed of seeds(60)) {
    const ours = await checked(mixedPage(seed)).catch((error) => void expect(error.message).toMatch(/^No layering of/));
    if (!ours) continue;
    drawn++;
    expect(newFlaws(ours, await stock.layout(mixedPage(seed))), `seed ${seed}`).toEqual([]);
  }
  expect(drawn).toBeGreaterThan(0.8 * seeds(60).length);
});
