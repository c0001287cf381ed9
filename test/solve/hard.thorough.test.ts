import { expect, test } from 'vitest';
import { allowsSpan } from '../../src/core/problem.ts';
import { score } from '../../src/core/score.ts';
import { solveLayering } from '../../src/core.ts';
import { randomDag } from '../bench/graphs.mjs';
import { seeds, tangledProblem } from '../support/problems.ts';
import { proveFrom } from './starts.ts';

/** Every valid layering that begins with `layers`. */
function* completions(problem, layers = []) {
  const v = layers.length - 1;
  const fits = (arc) => Math.max(arc.tail, arc.head) !== v || allowsSpan(arc, layers[arc.head] - layers[arc.tail]);
  if (!problem.arcs.every(fits)) return;
  if (layers.length === problem.vertices.length) yield score(problem, Int32Array.from(layers));
  else for (let k = 0; k < problem.maxLayers; k++) yield* completions(problem, [...layers, k]);
}

test('elimination proves the optimum of tangled problems from the worst start', async () => {
  for (const seed of seeds(25)) {
    const problem = tangledProblem(seed);
    const all = [...completions(problem)].sort((a, b) => a.objective - b.objective);
    const { objective, bound, highest } = await proveFrom(problem, all.at(-1).layers, 'elimination');
    expect(objective, `seed ${seed}`).toBeCloseTo(all[0].objective, 6);
    expect(bound, `seed ${seed}`).toBe(objective);
    expect(highest, `seed ${seed}`).toBeLessThanOrEqual(all[0].objective + 1e-9);
  }
});

test.each(['GLP-MS*', 'GLP-W'])('elimination and CGL prove one optimum of %s on 16 vertices', async (problem) => {
  for (const seed of seeds(6)) {
    const graph = randomDag(16, 25, seed);
    const [own, other] = [
      await solveLayering(graph, { problem }),
      await solveLayering(graph, { problem, formulation: 'CGL' }),
    ];
    expect([own.status, other.status, own.objective], `seed ${seed}`).toEqual(['optimal', 'optimal', other.objective]);
  }
});
