import { expect, test } from 'vitest';
import { Bounds } from '../../src/core/bounds.ts';
import { usefulHeight } from '../../src/core/boxes.ts';
import { makeArc, makeVertex, NO_SIZE_GOAL } from '../../src/core/problem.ts';
import { windowsWithin } from '../../src/core/windows.ts';
import { bruteForce, randomProblem, seeds } from '../support/problems.ts';

const cases = seeds(400).map((seed) => {
  const problem = randomProblem(seed);
  return { label: `seed ${seed}`, problem, all: bruteForce(problem) };
});
const feasible = cases.filter(({ all }) => all.length > 0);

test('no valid layering beats a bound', () => {
  for (const { label, problem, all } of feasible) {
    const bounds = new Bounds(problem);
    const beats = ({ width, height, cost, objective }) =>
      width < bounds.width(height) ||
      cost < bounds.cost(height) - 1e-9 ||
      objective - cost < bounds.sizeCost(height) - 1e-9;
    expect(all.find(beats), label).toBeUndefined();
  }
});

test('every valid layering keeps to the windows', () => {
  for (const { label, problem, all } of feasible) {
    const { earliest, latest } = windowsWithin(problem, problem.maxLayers);
    expect(
      all.find(({ layers }) => layers.some((k, v) => k < earliest[v] || k > latest[v])),
      label,
    ).toBeUndefined();
  }
});

test('some best layering keeps to the useful height', () => {
  for (const { label, problem, all } of feasible) {
    expect(all.find(({ height }) => height <= usefulHeight(problem))?.objective, label).toBeCloseTo(
      all[0].objective,
      9,
    );
  }
});

const boundsOf = (count, pairs) =>
  new Bounds({
    vertices: Array.from({ length: count }, () => makeVertex()),
    arcs: pairs.map(([tail, head]) => makeArc(tail, head, { reversalCost: 100 })),
    maxLayers: count,
    maxPerLayer: Infinity,
    size: NO_SIZE_GOAL,
  });

test('a hub needs half its degree in width', () => {
  expect(
    boundsOf(
      10,
      Array.from({ length: 9 }, (_, i) => [0, i + 1]),
    ).width(10),
  ).toBe(5);
});

test('a triangle needs three layers, a long arc and a reversal', () => {
  const bounds = boundsOf(3, [
    [0, 1],
    [1, 2],
    [2, 0],
  ]);
  expect([bounds.width(2), bounds.cost()]).toEqual([Infinity, 104]);
});

test('a path is reversed once for each time that it outruns the layers', () => {
  expect(
    boundsOf(
      10,
      Array.from({ length: 9 }, (_, i) => [i, i + 1]),
    ).reversalCost(3),
  ).toBe(300);
});
