import { expect, test } from 'vitest';
import { Bounds } from '../../src/core/bounds.ts';
import { range } from '../../src/core/lists.ts';
import { makeArc, makeVertex, NO_SIZE_GOAL } from '../../src/core/problem.ts';
import { Random } from '../../src/core/random.ts';
import { shortRanks } from '../../src/core/ranks.ts';
import { score } from '../../src/core/score.ts';
import { solveLayering } from '../../src/core.ts';
import { randomDag } from '../bench/graphs.mjs';
import { bruteForce, pick, seeds } from '../support/problems.ts';

function acyclicProblem(seed, reversalCosts) {
  const random = new Random(seed);
  const arcs = range(1, 3 + random.below(7)).map(() => {
    const head = 1 + random.below(4);
    return makeArc(random.below(head), head, {
      minLength: head === 3 ? pick(random, [1, 2]) : 1,
      lengthCost: pick(random, [0, 0.3, 1, 1, 4]),
      reversalCost: pick(random, reversalCosts),
    });
  });
  return {
    vertices: range(0, 4).map(() => makeVertex()),
    arcs,
    maxLayers: 6,
    maxPerLayer: Infinity,
    size: NO_SIZE_GOAL,
  };
}

test('the ranks are as short as brute force finds, and the bound knows it', () => {
  for (const seed of seeds(80)) {
    const problem = acyclicProblem(seed, [Infinity]);
    const [{ cost }] = bruteForce(problem);
    const { ranks, isShortest } = shortRanks(problem.arcs, range(0, 4));
    const found = { isShortest, ...score(problem, ranks), bound: new Bounds(problem).cost() };
    const least = expect.closeTo(cost, 9);
    expect(found, `seed ${seed}`).toMatchObject({ isShortest: true, valid: true, cost: least, bound: least });
  }
});

test('the bound holds where a reversal can save length', () => {
  for (const seed of seeds(80)) {
    const problem = acyclicProblem(seed, [0.2, 1, 5, Infinity]);
    expect(new Bounds(problem).cost(), `seed ${seed}`).toBeLessThan(bruteForce(problem)[0].cost + 1e-9);
  }
});

test('on larger graphs, the length is that of the direct model', async () => {
  for (const seed of seeds(5)) {
    const { vertices, arcs } = randomDag(18, 30, seed);
    const [found, direct] = await Promise.all(
      [{ effort: 'FAST' }, { method: 'direct', formulation: 'CGL' }].map((options) =>
        solveLayering({ vertices, arcs }, { problem: 'DLP', ...options }),
      ),
    );
    expect([found.status, found.length], `seed ${seed}`).toEqual(['optimal', direct.length]);
  }
});

test('DLP on 500 vertices is proven with no solver', async () => {
  const { vertices, arcs } = randomDag(500, 900, 1, 30);
  const result = await solveLayering({ vertices, arcs }, { problem: 'DLP' });
  expect(result).toMatchObject({ status: 'optimal', formulation: 'search' });
});
