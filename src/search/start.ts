import { usefulHeight } from '../core/boxes.ts';
import { leastBy } from '../core/lists.ts';
import type { Layering, Problem } from '../core/problem.ts';
import { Random } from '../core/random.ts';
import { heightOf, score } from '../core/score.ts';
import { Adjacency } from './adjacency.ts';
import { anneal } from './anneal.ts';
import { Builder } from './construct.ts';
import { backtrack, type Feasibility } from './feasible.ts';

/** A valid layering to start from: constructed if possible, else found by backtracking or by annealing. */
export function findStart(problem: Problem, builder = new Builder(problem), effort = 1): Feasibility {
  const height = usefulHeight(problem);
  const anchored = problem.vertices.some(({ anchor }) => anchor >= 0);
  const constructed = [builder.ranks, ...(anchored ? [builder.anchored(height)] : [])]
    .map((layers) => score(problem, layers))
    .filter(({ valid }) => valid);
  if (constructed.length > 0) return leastBy(constructed, ({ objective }) => objective).layers;

  const work = effort * (1_000_000 + 50 * (problem.vertices.length + problem.arcs.length));
  const found = backtrack(problem, builder.order, work);
  return found === 'unknown' ? (repair(problem, builder, height, 4 * work) ?? found) : found;
}

/** Anneals on the number of broken constraints alone. */
function repair(problem: Problem, builder: Builder, height: number, work: number): Layering | undefined {
  const graph = new Adjacency(problem);
  const random = new Random(1);
  const prices = { cost: 0, length: 0, overflow: 0, violation: 1 };
  for (const hot of [0.2, 0.35, 0.5]) {
    const start = builder.build(height, heightOf(builder.ranks) > height ? 'snake' : 'wrap', random);
    const schedule = { height, capacity: Infinity, prices, hot, cold: 0.12, mostPressure: 1, work, firstFit: true };
    const { fitting } = anneal(graph, start, schedule, random, () => false);
    if (fitting) return fitting;
  }
  return undefined;
}
