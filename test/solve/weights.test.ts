import { expect, test } from 'vitest';
import { PROBLEM_NAMES } from '../../src/core/paper.ts';
import { Random } from '../../src/core/random.ts';
import { solveLayering } from '../../src/core.ts';
import { exactObjective } from '../support/paper.ts';
import { assignments, pick, randomGraph, seeds } from '../support/problems.ts';

const graphOf = (vertices, text) => ({ vertices, arcs: text.split(' ').map((arc) => arc.split('>').map(Number)) });
const ROUTES = [{}, { effort: 'FAST' }, { formulation: 'CGL' }, { method: 'direct' }];

test.each([{}, { formulation: 'CGL' }])('a width that costs a millionth of a length counts under %j', async (route) => {
  const graph = graphOf(18, '5>6 0>7 7>9 14>15 1>5 15>16 10>16 11>16 3>7 3>17 7>10 10>11 8>17');
  const result = await solveLayering(graph, { problem: 'GLP-W', weights: { length: 1e6, width: 1 }, ...route });
  expect(result).toMatchObject({ status: 'optimal', objective: 14_000_003 });
});

test.each([1e-12, 1e-9, 1, 1e12])('DLP finds the shortest layering where a length costs %d', async (length) => {
  const result = await solveLayering(graphOf(4, '1>3 2>0 0>3'), { problem: 'DLP', weights: { length } });
  expect(result).toMatchObject({ status: 'optimal', length: 3 });
});

test('weights that are too far apart for a proof give feasible', async () => {
  const weights = { length: 1e-12, reversal: 1e12 };
  const result = await solveLayering(graphOf(4, '0>1 1>2 2>3 3>0 0>2'), { problem: 'GLP', weights });
  expect(result.status).toBe('feasible');
  expect(result.solveGap).toBeLessThan(1e-9);
});

test.each(PROBLEM_NAMES)('%s says optimal only of the optimum, with weights from 1e-12 to 1e12', async (problem) => {
  let [proofs, solves] = [0, 0];
  for (const seed of seeds(25)) {
    const random = new Random(seed * 11 + problem.length);
    const graph = randomGraph(random, 5, problem.startsWith('DLP'));
    const [centre, spread] = [random.below(25) - 12, pick(random, [0, 3, 7, 24])];
    const weight = () => {
      const exponent = centre + random.below(2 * spread + 1) - spread;
      return Math.min(1e12, pick(random, [1, 1, 2.5]) * 10 ** Math.max(-12, exponent));
    };
    const weights = { length: weight(), reversal: weight(), width: weight(), scale: weight() };
    const options = { problem, weights, maxLayers: graph.vertices };
    const optimum = [...assignments(graph.vertices, graph.vertices)]
      .flatMap((layers) => exactObjective(graph, layers, options) ?? [])
      .reduce((a, b) => (b.exact < a.exact ? b : a));
    for (const route of ROUTES) {
      const label = JSON.stringify({ graph, options, route });
      const { layers, status, bound } = await solveLayering(graph, { ...options, ...route });
      expect(bound, label).toBeLessThanOrEqual(optimum.value + 1e-13 * optimum.magnitude);
      // Weights such as 3 · 0.1 and 0.3 differ in their last bit, which is no difference of layerings.
      const excess = exactObjective(graph, layers, options).value - optimum.value;
      const isOptimum = exactObjective(graph, layers, options).exact - optimum.exact < optimum.grain;
      if (status === 'optimal') expect(isOptimum, `${excess} too dear: ${label}`).toBe(true);
      proofs += Number(status === 'optimal');
      solves++;
    }
  }
  expect(proofs).toBeGreaterThan(0.6 * solves);
});
