import { expect, test } from 'vitest';
import { Random } from '../../src/core/random.ts';
import { score } from '../../src/core/score.ts';
import { solveLayering } from '../../src/core.ts';
import { Adjacency } from '../../src/search/adjacency.ts';
import { Moves } from '../../src/search/moves.ts';
import { findStart } from '../../src/search/start.ts';
import { State } from '../../src/search/state.ts';
import { bruteForce, randomProblem, seeds } from '../support/problems.ts';

test('the running totals follow the true score through any moves', () => {
  const prices = { cost: 1, length: 0.3, overflow: 1, violation: 5 };
  for (const seed of seeds(150)) {
    const problem = randomProblem(seed);
    const random = new Random(seed);
    const start = findStart(problem);
    if (typeof start === 'string') continue;
    const capacity = score(problem, start).width - 1;
    const state = new State(new Adjacency(problem), start, problem.maxLayers, capacity);
    const moves = new Moves(state, random);
    for (let i = 0; i < 150; i++) {
      moves.propose();
      state.attempt(prices, 8 * random.next());
      const fresh = new State(state.graph, state.layer, state.height, capacity);
      const scored = score(problem, state.layer);
      const differences = [
        state.overflow - fresh.overflow,
        state.violations - fresh.violations,
        Number(state.violations === 0) - Number(scored.valid),
        scored.valid ? Math.max(...state.load) - scored.width : 0,
        scored.valid ? state.cost - (scored.cost - score(problem, start).cost) : 0,
      ];
      if (differences.some((difference) => Math.abs(difference) > 1e-9))
        expect.fail(`seed ${seed}, move ${i}: ${differences}`);
    }
  }
});

test('a start is found exactly when a layering exists', () => {
  for (const seed of seeds(600)) {
    const problem = randomProblem(seed);
    const start = findStart(problem);
    if (bruteForce(problem).length === 0) expect(start, `seed ${seed}`).toBe('impossible');
    else expect(score(problem, start).valid, `seed ${seed}`).toBe(true);
  }
});

test('a chain is folded into a square with few reversals', async () => {
  const arcs = Array.from({ length: 35 }, (_, i) => [i, i + 1]);
  const { width, height, reversedArcs } = await solveLayering({ vertices: 36, arcs }, { effort: 'FAST' });
  expect(Math.max(width, height)).toBeLessThanOrEqual(7);
  expect(reversedArcs.length).toBeLessThan(18);
});

test('a chain of 20,000 vertices does not overflow the stack', async () => {
  const arcs = Array.from({ length: 20_000 }, (_, i) => [i, (i + 1) % 20_000]);
  const { reversedArcs } = await solveLayering(
    { vertices: 20_000, arcs },
    { problem: 'GLP', effort: 'FAST', timeLimit: 300 },
  );
  expect(reversedArcs).toHaveLength(1);
});
