import { expect, test } from 'vitest';
import { Clock } from '../../src/core/clock.ts';
import { Random } from '../../src/core/random.ts';
import { sizeCost } from '../../src/core/score.ts';
import { runWithPauses } from '../../src/core/steps.ts';
import { solvePool } from '../../src/solve/pool.ts';
import { bruteForce, randomProblem, seeds } from '../support/problems.ts';

/** A random problem whose vertices and arcs each lie in one of three lanes. */
function randomPool(seed) {
  const problem = randomProblem(seed, ['width', 'inverseScale', 'fit', 'fit']);
  const random = new Random(seed);
  const laneOf = problem.vertices.map(() => random.below(3));
  const lanes = [0, 1, 2].map((lane) => ({
    vertices: problem.vertices.map(({ breadth }, v) => (laneOf[v] === lane ? breadth : 0)),
    arcs: problem.arcs.map(({ breadth, tail }) => (laneOf[tail] === lane ? breadth : 0)),
    least: problem.size.kind === 'fit' ? 25 : 0,
  }));
  return { problem, lanes };
}

/** The least objective over all layerings, with the width counted here. */
function optimumOf({ problem, lanes }) {
  const objectives = bruteForce(problem).map(({ layers, height, cost, depth }) => {
    const passes = ({ tail, head }, k) => (layers[tail] - k) * (layers[head] - k) < 0;
    const breadthIn = ({ vertices, arcs }, k) =>
      [...vertices.filter((_, v) => layers[v] === k), ...arcs.filter((_, i) => passes(problem.arcs[i], k))].reduce(
        (a, b) => a + b,
        0,
      );
    const breadths = lanes.map((lane) =>
      Math.max(lane.least, ...Array.from({ length: height }, (_, k) => breadthIn(lane, k))),
    );
    return cost + sizeCost(problem.size, breadths[0] + breadths[1] + breadths[2], depth);
  });
  return Math.min(...objectives);
}

test.each([
  ['EXACT', 'auto'],
  ['EXACT', 'QLA'],
  ['EXACT', 'CGL'],
  ['BALANCED', 'auto'],
  ['FAST', 'auto'],
])('under %s with %s, the solve of a pool agrees with brute force', async (effort, formulation) => {
  let solved = 0;
  for (const seed of seeds(90)) {
    const { problem, lanes } = randomPool(seed);
    const optimum = optimumOf({ problem, lanes });
    if (optimum === Infinity) continue;
    const steps = solvePool({ ...problem, lanes }, { effort, formulation, clock: new Clock(Infinity) });
    const { scored, bound, isProven } = await runWithPauses(steps);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
    expect(scored.objective, `seed ${seed}`).toBeGreaterThanOrEqual(optimum - 1e-6);
    if (effort === 'EXACT') expect(isProven, `seed ${seed}`).toBe(true);
    if (isProven) expect(scored.objective, `seed ${seed}`).toBeCloseTo(optimum, 5);
    solved++;
  }
  expect(solved).toBeGreaterThan(10);
});
