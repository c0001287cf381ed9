import type { Clock } from '../../core/clock.ts';
import { maxOf, sumOf } from '../../core/lists.ts';
import type { Problem } from '../../core/problem.ts';
import { gapOf, isBelow, normalise, type Scored } from '../../core/score.ts';
import type { Steps } from '../../core/steps.ts';
import { NoLayering } from '../../solve/first.ts';
import { solvePool } from '../../solve/pool.ts';
import type { Settings, Solution, Standing } from '../../solve/settings.ts';
import { solve } from '../../solve/solve.ts';
import type { Container, Link } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import type { LayeredReport, Progress } from '../types.ts';
import { conflictError } from './conflicts.ts';
import type { Part } from './parts.ts';
import { withTightBoundaries } from './skeleton.ts';

/** A part with its problem solved, and the layering that is to be drawn. */
export interface SolvedPart {
  part: Part;
  problem: Problem;
  solution: Solution;
  chosen: Scored;
}

/** Solves the parts of one call in turn. Each gets a share of the time that is left, by its size. */
export class PartQueue {
  private readonly began = performance.now();
  private readonly callElements: number;
  private weightLeft: number;

  constructor(
    parts: readonly Part[],
    private readonly warnings: Set<string>,
    private readonly onProgress: ((progress: Progress) => void) | undefined,
  ) {
    this.callElements = sumOf(parts, ({ members, skeleton }) => members.length + skeleton.links.length);
    this.weightLeft = sumOf(parts, weightOf);
  }

  *solve(
    part: Part,
    problem: Problem,
    clock: Clock,
    aids: Partial<Pick<Settings, 'hints' | 'tolerance' | 'effort'>> = {},
  ): Steps<SolvedPart> {
    const { container, skeleton, rules } = part;
    const tell = ({ scored: { objective, height, width }, bound }: Standing) =>
      this.onProgress?.({
        id: container.node.id,
        objective,
        bound,
        layers: height,
        width,
        elapsed: performance.now() - this.began,
      });
    const share = clock.share(weightOf(part) / this.weightLeft);
    this.weightLeft -= weightOf(part);
    try {
      const { formulation, options } = container;
      const solution = yield* (problem.lanes ? solvePool : solve)(problem, {
        effort: options.effort,
        formulation,
        clock: share,
        callElements: this.callElements,
        ...aids,
        onProgress: tell,
      });
      for (const warning of solution.warnings) this.warnings.add(warning);
      return {
        part,
        problem,
        solution,
        chosen: normalise(problem, withTightBoundaries(skeleton, solution.scored.layers)),
      };
    } catch (error) {
      throw error instanceof NoLayering ? conflictError(container, rules, error.isProven) : error;
    }
  }
}

/** How hard a part is to solve, next to others. */
export const weightOf = ({ members, rules }: Part): number => (members.length + rules.length) ** 2;

/** The layer of each member. */
export const layersOf = ({ part, chosen }: SolvedPart): Map<Node, number> =>
  new Map([...part.skeleton.vertexOf].map(([node, v]) => [node, chosen.layers[v]]));

/** Objectives and bounds add up over the parts of a container. */
export function reportOf(container: Container, parts: readonly SolvedPart[], reversed: Link[]): LayeredReport {
  const isProven = parts.every(({ solution, chosen }) => !isBelow(solution.bound, chosen.objective));
  const objective = sumOf(parts, ({ chosen }) => chosen.objective);
  const used = parts.find(({ solution }) => solution.formulation)?.solution.formulation;
  return {
    id: container.node.id,
    status: isProven ? 'optimal' : 'feasible',
    direction: container.direction,
    goal: container.options.objective,
    objective,
    bound: isProven ? objective : sumOf(parts, ({ solution }) => solution.bound),
    solveGap: sumOf(parts, ({ problem, solution }) => gapOf(problem, solution)),
    drawnGap: sumOf(parts, ({ problem, solution, chosen }) => gapOf(problem, { ...solution, scored: chosen })),
    layers: maxOf(parts, ({ chosen }) => chosen.height),
    width: maxOf(parts, ({ chosen }) => chosen.width),
    reversedEdges: reversed.map(({ edge }) => edge.id),
    formulation: container.formulation === 'auto' ? (used ?? 'search') : container.formulation,
  };
}
