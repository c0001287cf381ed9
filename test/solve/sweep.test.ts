import { expect, test } from 'vitest';
import { Random } from '../../src/core/random.ts';
import { score } from '../../src/core/score.ts';
import { findStart } from '../../src/search/start.ts';
import { canSweep, Sweep } from '../../src/sweep/sweep.ts';
import { bruteForce, pick, randomProblem, seeds } from '../support/problems.ts';
import { boxedProblem } from './boxed.ts';
import { proveFrom } from './starts.ts';

const tiny = new Map();

/** A tiny problem, with all of its layerings. */
function tinyProblem(seed) {
  if (!tiny.has(seed)) {
    const problem = boxedProblem(seed, 5 + (seed % 2), 4 + (seed % 5), 5 - (seed % 2));
    tiny.set(seed, { problem, all: bruteForce(problem) });
  }
  return tiny.get(seed);
}

/** The cost of the cheapest layering in a box, or `Infinity`. */
function sweptCost(problem, width, height, funnelFrom) {
  const sweep = new Sweep(problem, width, height, funnelFrom);
  while (!sweep.isDone) sweep.advance(500, Infinity);
  const layers = sweep.cheapest();
  if (!layers) return Infinity;
  const scored = score(problem, layers);
  expect(scored.valid && scored.width <= width && scored.height <= height).toBe(true);
  return scored.cost;
}

const expectNear = (value, wanted, label) =>
  expect(value === wanted || Math.abs(value / wanted - 1) < 1e-12, `${label}: ${value} for ${wanted}`).toBe(true);

test.each([
  ['without', Infinity],
  ['with', 0],
])('a sweep %s a funnel finds the cheapest layering of each box', (_, funnelFrom) => {
  for (const seed of seeds(135)) {
    const { problem, all } = tinyProblem(seed);
    for (let width = 1; width <= 6; width++) {
      for (let height = 2; height <= problem.maxLayers; height++) {
        const inside = all.filter((each) => each.width <= width && each.height <= height);
        const least = inside.reduce((cost, each) => Math.min(cost, each.cost), Infinity);
        expectNear(sweptCost(problem, width, height, funnelFrom), least, `seed ${seed}, ${width} by ${height}`);
      }
    }
  }
});

test('a funnel changes no result, whenever it is found', () => {
  let fitting = 0;
  for (const seed of seeds(54)) {
    const problem = boxedProblem(seed, 11, 18, 8);
    for (const width of [5, 6, 7, 9]) {
      const plain = sweptCost(problem, width, 8, Infinity);
      for (const from of [0, 60]) expectNear(sweptCost(problem, width, 8, from), plain, `seed ${seed}, width ${width}`);
      fitting += Number(plain < Infinity);
    }
  }
  expect(fitting).toBeGreaterThan(10);
});

test('a sweep fills all 32 bits of a set', () => {
  const { vertices, arcs, ...rest } = boxedProblem(9, 4, 3, 32);
  const arc = { ...arcs[0], reversalCost: Infinity };
  const path = {
    ...rest,
    vertices: Array.from({ length: 32 }, () => ({ ...vertices[0], breadth: 1 })),
    arcs: Array.from({ length: 31 }, (_, tail) => ({ ...arc, tail, head: tail + 1 })),
  };
  expect([32, 31].map((height) => sweptCost(path, 1, height, 0))).toEqual([31, Infinity]);
});

test.each(['sweep', 'elimination'])('%s proves the optimum under extreme weights', async (name) => {
  for (const seed of seeds(135)) {
    const { problem, all } = tinyProblem(seed);
    if (all.length === 0) continue;
    const { objective, bound, highest } = await proveFrom(problem, pick(new Random(seed), all).layers, name);
    const optimum = all[0].objective;
    expectNear(objective, optimum, `seed ${seed}`);
    expectNear(bound, optimum, `seed ${seed}`);
    expect(highest, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-13 * Math.abs(optimum));
  }
});

test('a sweep takes only problems that it solves exactly', async () => {
  let taken = 0;
  for (const seed of seeds(300)) {
    const problem = randomProblem(seed, ['none', 'width', 'scale', 'inverseScale']);
    const all = canSweep(problem) ? bruteForce(problem) : [];
    if (all.length === 0) continue;
    const { objective, bound } = await proveFrom(problem, all.at(-1).layers, 'sweep');
    expect(objective, `seed ${seed}`).toBeCloseTo(all[0].objective, 6);
    expect(bound, `seed ${seed}`).toBe(objective);
    taken++;
  }
  expect(taken).toBeGreaterThan(10);
});

test('the engines agree on graphs so tangled that elimination needs mini-buckets', async () => {
  for (const seed of seeds(9)) {
    const problem = boxedProblem(9 * seed, 15, 36, 9);
    const start = findStart(problem);
    if (typeof start === 'string') continue;
    const swept = await proveFrom(problem, start, 'sweep');
    for (const name of ['elimination', 'race']) {
      const { objective, bound } = await proveFrom(problem, start, name);
      expect([objective, bound], `seed ${seed}, ${name}`).toEqual([swept.objective, swept.objective]);
    }
  }
});
