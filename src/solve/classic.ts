import {
  type Area,
  completeWeights,
  defaultMaxLayers,
  type ProblemName,
  sizeGoalOf,
  type Weights,
} from '../core/paper.ts';
import { isForced, isOrder, type Problem } from '../core/problem.ts';
import { heightOf } from '../core/score.ts';
import { Builder } from '../search/construct.ts';
import { findStart } from '../search/start.ts';

export interface Goal {
  name: ProblemName;
  area: Area;
  weights: Partial<Weights>;
  /** Y, if the user gave one. */
  maxLayers: number | undefined;
}

/**
 * One of the paper's problems on the given graph and constraints. The costs of `plain`'s drawn arcs are factors on
 * the weights.
 */
export function paperProblem(plain: Problem, { name, area, weights: given, maxLayers: wanted }: Goal): Problem {
  const fallback = Math.max(1, defaultMaxLayers(name, plain));
  const maxLayers = wanted ?? raisedToFit(plain, fallback);
  const drawn = plain.arcs.filter((arc) => !isOrder(arc));
  const weights = completeWeights(given, drawn.length, maxLayers);
  const arcs = plain.arcs.map((arc) => ({
    ...arc,
    lengthCost: arc.lengthCost * weights.length,
    reversalCost: isForced(arc) ? Infinity : arc.reversalCost * weights.reversal,
  }));
  return { ...plain, arcs, maxLayers, size: sizeGoalOf(name, weights, area) };
}

/** The least number of layers, from `least` on, within which a layering is found. */
function raisedToFit(problem: Problem, least: number): number {
  const builder = new Builder(problem);
  const heightWithin = (maxLayers: number) => {
    const found = findStart({ ...problem, maxLayers }, builder);
    return typeof found === 'string' ? Infinity : heightOf(found);
  };
  if (heightWithin(least) <= least) return least;
  let [tooFew, enough] = [least, Math.min(problem.maxLayers, heightWithin(problem.maxLayers))];
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (heightWithin(middle) <= middle) enough = middle;
    else tooFew = middle;
  }
  return Math.max(least, enough);
}
