import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { HARD } from '../../src/settle/program.ts';
import { passFor } from '../../src/settle/settle.ts';
import { structureOf } from '../../src/settle/structure.ts';
import { stock } from '../elk/engines.ts';
import { pictureOf } from '../support/pictures.ts';
import { seeds } from '../support/problems.ts';
import { randomPage } from '../support/random-page.ts';

const AIM = {
  pane: { width: 600, height: 400 },
  minZoom: 0.6,
  leastZoom: 0.3,
  referenceZoom: 0.2,
  mustStop: () => false,
};

/** A row's cost as `slope · value + Σ rise · max(0, value − at)`, with its hard limits apart. */
function termsOf({ variables, factors, slope, kinks }, start) {
  const value = variables.reduce((sum, v, i) => sum + factors[i] * start[v], 0);
  const isPassed = ({ at, isFloor }) => (isFloor ? value >= at : value > at);
  const soft = kinks.filter(({ rise }) => rise < HARD);
  return {
    sum: variables.map((v, i) => `${factors[i] < 0 ? '-' : '+'} ${Math.abs(factors[i])} x${v}`).join(' '),
    slope: slope - soft.filter(isPassed).reduce((total, { rise }) => total + rise, 0),
    soft,
    hard: kinks.filter(({ rise }) => rise >= HARD),
  };
}

test('a pass reaches the optimum that HiGHS finds', async () => {
  const highs = await loadHighs();
  for (const seed of seeds(12)) {
    const { picture, containers } = pictureOf(await stock.layout(randomPage(seed)));
    const structure = structureOf(picture, containers, () => false);
    const { program } = passFor(picture, structure, AIM, seed % 2 ? 'x' : 'y', 'middle');
    const rows = program.rows.map((row) => ({ ...row, ...termsOf(row, program.start) }));
    const signed = (factor, name) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`;
    const text = [
      'Minimize',
      ...rows.flatMap(({ slope, soft }, r) => [
        signed(slope, `r${r}`),
        ...soft.map(({ rise }, k) => signed(rise, `k${r}_${k}`)),
      ]),
      'Subject To',
      ...rows.flatMap(({ sum, soft, hard }, r) => [
        `${sum} - r${r} = 0`,
        ...soft.map(({ at }, k) => `r${r} - k${r}_${k} <= ${at}`),
        ...hard.map(({ at, isFloor }) => `r${r} ${isFloor ? '>=' : '<='} ${at}`),
      ]),
      'Bounds',
      ...[...program.start.map((_, v) => `x${v}`), ...rows.map((_, r) => `r${r}`)].map((name) => `${name} free`),
      'End',
    ].join('\n');
    const { Status, ObjectiveValue } = highs.solve(text);

    expect(program.solve(AIM.mustStop)).toBe(true);
    let cost = 0;
    for (const { variables, factors, slope, soft, hard } of rows) {
      const value = program.solvedFor({ variables, factors, offset: 0 });
      cost += slope * value + soft.reduce((sum, { at, rise }) => sum + rise * Math.max(0, value - at), 0);
      for (const { at, isFloor } of hard) expect(isFloor ? value - at : at - value).toBeGreaterThan(-1e-6);
    }
    expect(Status, `seed ${seed}`).toBe('Optimal');
    expect(cost, `seed ${seed}`).toBeCloseTo(ObjectiveValue, 2);
  }
});
