import { expect, test } from 'vitest';
import { withCompactLayering } from '../../src/index.ts';
import { checked, elk, reportOf, stock } from '../elk/engines.ts';
import { chain, diagram, fan } from '../support/diagrams.ts';
import { compare, paneOf } from './compare.ts';

/** Stock's drawing of it is 1,204 pixels wide. */
const twelve = () => diagram(chain(12));

test.each([
  [undefined, 0.6],
  [0.3, 0.3],
  [0.9, 0.9],
])('with minZoom %s, a diagram changes just below a zoom of %s and reaches it', async (minZoom, zoom) => {
  const at = (share) => compare(twelve(), { ...paneOf(1204 * zoom * share), 'compact.minZoom': minZoom });
  expect((await at(1.001)).gain).toBe(1);
  expect((await at(0.95)).zoom).toBeGreaterThanOrEqual(zoom);
});

test('with minZoom 0, nothing is changed for size', async () => {
  expect((await compare(diagram(chain(60)), { ...paneOf(100), 'compact.minZoom': 0 })).gain).toBe(1);
});

test('a huge diagram that could not come near readable is drawn once, and a warning says why', async () => {
  const drawn = async (layoutOptions) => {
    let drawings = 0;
    const counting = withCompactLayering({ layout: (...args) => ++drawings && stock.layout(...args) });
    const graph = diagram(chain(901));
    for (const node of graph.children) Object.assign(node, { width: 600, height: 400 });
    const { compact } = await counting.layout(graph, { layoutOptions });
    return { drawings, warnings: compact.warnings, status: compact.containers[0].status };
  };
  expect(await drawn({})).toEqual({
    drawings: 1,
    warnings: [expect.stringContaining('too large to become readable')],
    status: 'feasible',
  });
  const inColumn = await drawn(paneOf(2000));
  expect(inColumn.drawings).toBeGreaterThan(1);
  expect(inColumn.warnings).toEqual([]);
});

test('once the text can be read, one wrap beats the two that would show it larger', async () => {
  const { ours, zoom } = await compare(twelve(), paneOf(480));
  expect(reportOf(ours).reversedEdges).toHaveLength(1);
  expect(zoom).toBeLessThan(0.9);
});

test('the drawn layering of a fold and of a stack is near the optimum of its model', async () => {
  for (const text of [chain(30), fan(40)])
    expect(reportOf(await checked(diagram(text))).drawnGap).toBeLessThanOrEqual(0.05);
});

test('a bug of ours is reported as one, and not taken for a failure of ELK', async () => {
  // A drawing whose size cannot be read fails in our code, after ELK has returned.
  const trapping = {
    async layout(graph, args) {
      const drawn = await stock.layout(graph, args);
      return Object.defineProperty(drawn, 'width', { get: () => drawn.missing.width });
    },
  };
  const error = await withCompactLayering(trapping)
    .layout(twelve())
    .catch((reason) => reason);
  expect([error.name, error.cause.name]).toEqual(['InternalError', 'TypeError']);
});

test("what ELK or the caller's onProgress throws reaches the caller as it is", async () => {
  const error = new Error('theirs');
  const fail = () => {
    throw error;
  };
  await expect(withCompactLayering({ layout: fail }).layout(twelve())).rejects.toBe(error);
  await expect(elk.layout(diagram(chain(30)), { onProgress: fail })).rejects.toBe(error);
});
