import { usefulHeight } from '../../core/boxes.ts';
import { LIMITS } from '../../core/limits.ts';
import { clamp, sumOf } from '../../core/lists.ts';
import { type Arc, isForced, type Problem } from '../../core/problem.ts';
import { sizeCost } from '../../core/score.ts';
import type { Part } from './parts.ts';

/** At `compact.stability: 1`, moving one node must bring this share of the scale. */
export const SCALE_PER_MOVE = 0.03;

/** The skeleton's arcs, with each edge's priorities as factors on its prices. */
export function prioritisedArcs({ skeleton }: Part): Arc[] {
  return skeleton.problem.arcs.map((arc, i) => {
    const options = skeleton.links[i]?.edge.elk;
    if (!options) return arc;
    const factor = (priority = 0) => 1 + clamp(priority, 0, LIMITS.price);
    return {
      ...arc,
      lengthCost: factor(options.integer('shortnessPriority')),
      reversalCost: arc.reversalCost * factor(options.integer('directionPriority')),
    };
  });
}

/** Under `CYCLES_ONLY`, one reversal costs more than all else together, so that there are as few as possible. */
export function withFewestReversals(problem: Problem, { container }: Part): Problem {
  if (container.options.reversals !== 'CYCLES_ONLY') return problem;
  const { vertices, arcs, size } = problem;
  const height = usefulHeight(problem);
  const widest = sumOf([...vertices, ...arcs], ({ breadth }) => breadth);
  const deepest = (size.layerDepth + size.routingDepth * arcs.length) * height + sumOf(vertices, ({ depth }) => depth);
  const rest =
    sizeCost(size, widest, deepest) +
    sumOf(arcs, (arc) => arc.lengthCost * height + (isForced(arc) ? 0 : arc.reversalCost)) +
    sumOf(vertices, ({ pull, anchorCost }) => pull * height + anchorCost);
  return { ...problem, arcs: arcs.map((arc) => ({ ...arc, reversalCost: arc.reversalCost + Math.ceil(rest) + 1 })) };
}
