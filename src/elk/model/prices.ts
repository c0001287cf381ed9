import { usefulHeight } from '../../core/boxes.ts';
import { LIMITS } from '../../core/limits.ts';
import { clamp, sumOf } from '../../core/lists.ts';
import { type Arc, isForced, type Problem } from '../../core/problem.ts';
import { sizeCost } from '../../core/score.ts';
import type { Link } from '../read/containers.ts';
import type { Part } from './parts.ts';
import { linksOf, returnLinks } from './returns.ts';

/** At `compact.stability: 1`, moving one node must bring this share of the scale. */
export const SCALE_PER_MOVE = 0.03;

/** The factor that one of the edge's priorities puts on the price of turning it, or of its length. */
export const priorityFactor = ({ edge }: Link, priority: 'directionPriority' | 'shortnessPriority'): number =>
  1 + clamp(edge.elk.integer(priority) ?? 0, 0, LIMITS.price);

/** The skeleton's arcs, with each edge's priorities as factors on its prices. */
export function prioritisedArcs({ skeleton }: Part): Arc[] {
  return skeleton.problem.arcs.map((arc, i) => {
    const link = skeleton.links[i];
    if (!link) return arc;
    const reversalCost = arc.reversalCost * priorityFactor(link, 'directionPriority');
    return { ...arc, lengthCost: priorityFactor(link, 'shortnessPriority'), reversalCost };
  });
}

/**
 * Under `CYCLES_ONLY`, as few edges as possible are turned, and among equal choices the return edges. Each of the two
 * costs more than all that comes after it.
 */
export function withFewestReversals(problem: Problem, part: Part): Problem {
  if (part.container.options.reversals !== 'CYCLES_ONLY') return problem;
  const { vertices, arcs, size } = problem;
  const height = usefulHeight(problem);
  const widest = sumOf([...vertices, ...arcs], ({ breadth }) => breadth);
  const deepest = (size.layerDepth + size.routingDepth * arcs.length) * height + sumOf(vertices, ({ depth }) => depth);
  const rest =
    sizeCost(size, widest, deepest) +
    sumOf(arcs, (arc) => arc.lengthCost * height + (isForced(arc) ? 0 : arc.reversalCost)) +
    sumOf(vertices, ({ pull, anchorCost }) => pull * height + anchorCost);
  const links = linksOf(part);
  const returns = returnLinks(part.members.length, links);
  const extra = (i: number) => (Math.ceil(rest) + 1) * (returns.size + (returns.has(links[i]) ? 1 : 2));
  return { ...problem, arcs: arcs.map((arc, i) => ({ ...arc, reversalCost: arc.reversalCost + extra(i) })) };
}
