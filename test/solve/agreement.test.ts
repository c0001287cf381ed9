import { describe, expect, test } from 'vitest';
import { Clock } from '../../src/core/clock.ts';
import { PROBLEM_NAMES } from '../../src/core/paper.ts';
import { Random } from '../../src/core/random.ts';
import { score } from '../../src/core/score.ts';
import { runWithPauses } from '../../src/core/steps.ts';
import { solveLayering } from '../../src/core.ts';
import { NoLayering } from '../../src/solve/first.ts';
import { solve } from '../../src/solve/solve.ts';
import { paperObjective, paperOptimum } from '../support/paper.ts';
import { bruteForce, pick, randomGraph, randomProblem, seeds } from '../support/problems.ts';

const ROUTES = [
  {},
  { formulation: 'QLA' },
  { formulation: 'CGL' },
  { method: 'direct', formulation: 'QLA' },
  { method: 'direct', formulation: 'CGL' },
];
const OTHER_HEIGHT_FORMS = [
  { method: 'direct', formulation: 'QLA', heightForm: 'sum' },
  { method: 'direct', formulation: 'CGL', heightForm: 'sum' },
  { method: 'direct', formulation: 'CGL', heightForm: 'perLayer' },
];

function randomOptions(random, problem, vertices) {
  const odd = () => pick(random, [0, 0.3, 1, 2, 7.25]);
  return {
    problem,
    area: { width: pick(random, [1, 1.6, 2, 3]), height: pick(random, [1, 1, 2, 0.7]) },
    weights: pick(random, [
      {},
      { length: odd(), reversal: odd(), width: odd(), scale: 5 * odd() },
      { reversal: odd() },
    ]),
    maxLayers: problem === 'GLP-W' || random.next() < 0.3 ? 1 + random.below(vertices + 1) : undefined,
  };
}

describe.each(PROBLEM_NAMES)('%s', (problem) => {
  test('brute force, QLA, CGL and auto agree on random multigraphs', async () => {
    for (const seed of seeds(14)) {
      const random = new Random(seed * 7 + problem.length);
      const graph = randomGraph(random, 5, problem.startsWith('DLP'));
      const options = randomOptions(random, problem, graph.vertices);
      const optimum = paperOptimum(graph, options);
      for (const route of problem === 'GLP-MS*' ? [...ROUTES, ...OTHER_HEIGHT_FORMS] : ROUTES) {
        const label = JSON.stringify({ graph, options, route });
        const solving = solveLayering(graph, { ...options, ...route });
        if (optimum === Infinity) {
          await expect(solving, label).rejects.toThrow(/no layering within maxLayers/);
          continue;
        }
        const { layers, status, objective, bound, height } = await solving;
        expect({ status, bound }, label).toEqual({ status: 'optimal', bound: objective });
        expect(objective, label).toBeCloseTo(optimum, 6);
        expect(paperObjective(graph, layers, options), label).toBeCloseTo(optimum, 6);
        expect(new Set(layers).size, label).toBe(height);
      }
    }
  });
});

test.each(['FAST', 'BALANCED', 'EXACT'])('%s brackets the optimum under any constraints', async (effort) => {
  for (const seed of seeds(150)) {
    const problem = randomProblem(seed);
    const [best] = bruteForce(problem);
    const solving = runWithPauses(solve(problem, { effort, formulation: 'auto', clock: new Clock() }));
    if (!best) {
      await expect(solving, `seed ${seed}`).rejects.toEqual(new NoLayering(true));
      continue;
    }
    const { scored, bound, isProven } = await solving;
    expect(score(problem, scored.layers), `seed ${seed}`).toMatchObject({ valid: true, objective: scored.objective });
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(best.objective + 1e-6);
    if (effort === 'EXACT') expect(isProven, `seed ${seed}`).toBe(true);
  }
});
