import { expect, test } from 'vitest';
import { Bounds } from '../../src/core/bounds.ts';
import { Clock } from '../../src/core/clock.ts';
import { Incumbent } from '../../src/core/incumbent.ts';
import { Random } from '../../src/core/random.ts';
import { Exact } from '../../src/solve/exact.ts';
import { PartSolver } from '../../src/solve/parts.ts';
import { BoxProof, HeightProof } from '../../src/solve/proof.ts';
import { Runner } from '../../src/solve/runner.ts';
import { bruteForce, pick, randomProblem, seeds } from '../support/problems.ts';

// Search finds the optimum of a tiny problem by itself, which would hide a reduction that cuts it off.
// These tests start the exact solve from a worse layering instead.
function* starts(count, formulation) {
  for (const seed of seeds(count)) {
    const problem = randomProblem(seed);
    const all = bruteForce(problem);
    if (all.length === 0) continue;
    const secondBest = all.find(({ objective }) => objective > all[0].objective + 1e-9) ?? all[0];
    for (const start of [secondBest, pick(new Random(seed), all)]) {
      const best = new Incumbent(problem, start.layers);
      const bounds = new Bounds(problem);
      const exact = new Exact(best, bounds, new Runner(), formulation);
      yield { label: `seed ${seed}`, problem, optimum: all[0].objective, best, bounds, exact };
    }
  }
}

test.each(['QLA', 'CGL'])(
  '%s with every reduction reaches and proves the optimum from a worse start',
  async (formulation) => {
    for (const { label, problem, optimum, best, bounds, exact } of starts(250, formulation)) {
      const proof = new (problem.size.kind === 'fit' ? HeightProof : BoxProof)(best, bounds);
      proof.update();
      while (!best.isProven) {
        expect(best.bound, label).toBeLessThanOrEqual(optimum + 1e-6);
        expect(await proof.advance(exact, { clock: new Clock(), entries: Infinity, work: Infinity }), label).toBe(true);
      }
      expect(best.scored.objective, label).toBeCloseTo(optimum, 5);
    }
  },
);

test('solving parts improves most layerings, and never claims a bound', async () => {
  let [worse, improved] = [0, 0];
  for (const { label, optimum, best, exact } of starts(60, 'auto')) {
    const before = best.scored.objective;
    await new PartSolver(best, exact).solveOne(new Clock());
    expect(best.bound, label).toBe(-Infinity);
    worse += Number(before > optimum + 1e-6);
    improved += Number(best.scored.objective < before);
  }
  expect(improved).toBeGreaterThan(0.6 * worse);
});
