import { expect, test } from 'vitest';
import { Bounds } from '../../src/core/bounds.ts';
import { Clock } from '../../src/core/clock.ts';
import { Incumbent } from '../../src/core/incumbent.ts';
import { Random } from '../../src/core/random.ts';
import { runWithPauses } from '../../src/core/steps.ts';
import { findStart } from '../../src/search/start.ts';
import { PartSolver } from '../../src/solve/parts.ts';
import { bruteForce, largerProblem, pick, randomProblem, seeds } from '../support/problems.ts';
import { ENGINES, proveFrom } from './starts.ts';

const known = new Map();

/** Tiny problems, each with the second best layering and with a random one. */
function* starts(count) {
  for (const seed of seeds(count)) {
    const problem = randomProblem(seed);
    if (!known.has(seed)) {
      const all = bruteForce(problem);
      const secondBest = all.find(({ objective }) => objective > all[0].objective + 1e-9) ?? all[0];
      known.set(seed, all.length > 0 ? [all[0], secondBest, pick(new Random(seed), all)] : []);
    }
    const [best, ...others] = known.get(seed);
    for (const { layers } of others) yield { label: `seed ${seed}`, problem, optimum: best.objective, layers };
  }
}

test.each([
  ['elimination', 600],
  ['QLA', 150],
  ['CGL', 150],
])('%s reaches and proves the optimum from a worse start', async (name, count) => {
  for (const { label, problem, optimum, layers } of starts(count)) {
    const { objective, bound, highest } = await proveFrom(problem, layers, name);
    expect(objective, label).toBeCloseTo(optimum, 6);
    expect(bound, label).toBe(objective);
    expect(highest, label).toBeLessThanOrEqual(optimum + 1e-9);
  }
});

test('a tolerance leaves a gap of at most that, around the optimum', async () => {
  let open = 0;
  for (const { label, problem, optimum, layers } of starts(600)) {
    if (problem.size.kind !== 'fit') continue;
    const { objective, bound, highest } = await proveFrom(problem, layers, 'elimination', { tolerance: 4 });
    expect(highest, label).toBeLessThanOrEqual(optimum + 1e-9);
    expect(objective - bound, label).toBeLessThanOrEqual(4 + 1e-9);
    open += Number(objective > optimum + 1e-9);
  }
  expect(open).toBeGreaterThan(0);
});

test('elimination and HiGHS agree on problems with twins and mixed sizes that are too large for brute force', async () => {
  let [problems, confirmed] = [0, 0];
  for (const seed of seeds(45)) {
    const problem = largerProblem(seed);
    const start = findStart(problem);
    if (typeof start === 'string') continue;
    const own = await proveFrom(problem, start, 'elimination');
    // HiGHS finds any better layering that elimination cut off. A few of these would take it minutes.
    const other = await proveFrom(problem, own.scored.layers, 'QLA', { work: 3e7 });
    expect(own.bound, `seed ${seed}`).toBe(own.objective);
    expect(own.highest, `seed ${seed}`).toBeLessThanOrEqual(other.objective + 1e-9);
    problems++;
    confirmed += Number(other.bound === other.objective);
  }
  expect(confirmed).toBeGreaterThan(0.75 * problems);
});

test.each(['elimination', 'QLA'])('solving parts by %s improves most layerings, and claims no bound', async (name) => {
  let [worse, improved] = [0, 0];
  for (const { label, problem, optimum, layers } of starts(60)) {
    const best = new Incumbent(problem, layers);
    const before = best.scored.objective;
    await runWithPauses(new PartSolver(best, ENGINES[name](best, new Bounds(problem))).solveOne(new Clock()));
    expect(best.bound, label).toBe(-Infinity);
    worse += Number(before > optimum + 1e-6);
    improved += Number(best.scored.objective < before);
  }
  expect(improved).toBeGreaterThan(0.6 * worse);
});
