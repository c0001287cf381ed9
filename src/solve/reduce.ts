import type { Bounds } from '../core/bounds.ts';
import { disjointCycles } from '../core/cycles.ts';
import { sumOf } from '../core/lists.ts';
import { type Arc, isForced, isOrder, isUndirected, type Problem } from '../core/problem.ts';
import { firstHalf } from '../core/windows.ts';
import type { Formulation, Frame } from '../mip/frame.ts';
import { mergeTwins, type Reduced, unreduced } from './twins.ts';

/** Makes a model smaller and tighter. Some best layering that costs less than `cutoff` is still in it. */
export function reduce(frame: Frame, formulation: Formulation, bounds: Bounds, cutoff: number): Reduced {
  const narrowed = { ...breakMirror(frame), keepsSpan: spanFilter(frame, bounds, cutoff) };
  const { frame: merged, members } =
    formulation === 'QLA' && !frame.problem.lanes ? mergeTwins(narrowed) : unreduced(narrowed);
  const { vertices, arcs } = merged.problem;
  const short = arcs.filter((arc) => !isOrder(arc) && arc.minLength === 1);
  const oddCycles = disjointCycles(vertices.length, short, 'odd');
  return { members, frame: { ...merged, oddCycles } };
}

/** The problem with lengths as its only cost, for asking whether anything fits at all. Short arcs leave room. */
export const lengthsOnly = (problem: Problem): Problem => ({
  ...problem,
  vertices: problem.vertices.map((vertex) => ({ ...vertex, pull: 0, anchor: -1, anchorCost: 0 })),
  arcs: problem.arcs.map((arc) => ({
    ...arc,
    lengthCost: 1,
    returnShare: 1,
    reversalCost: isForced(arc) ? Infinity : 0,
  })),
});

/** Rules out the spans for which the box has no room, or which would reach the cutoff by themselves. */
function spanFilter({ problem, width, height }: Frame, bounds: Bounds, cutoff: number): Frame['keepsSpan'] {
  const needed = sumOf(problem.vertices, (v) => v.breadth) + sumOf(problem.arcs, (a) => a.breadth * (a.minLength - 1));
  const room = width === undefined || problem.size.kind === 'none' ? Infinity : width * height - needed;
  const reversals = bounds.reversalCost(height);
  const allowance = cutoff - bounds.baseCost - (width === undefined ? bounds.sizeCost(height) : 0);
  return (arc: Arc, span: number) => {
    const stretch = Math.abs(span) - arc.minLength;
    const cost =
      stretch * arc.lengthCost * (span < 0 ? arc.returnShare : 1) +
      Math.max(reversals, span < 0 ? arc.reversalCost : 0);
    return stretch * arc.breadth <= room && cost <= allowance + 1e-9 * Math.abs(cutoff);
  };
}

/** Where direction counts for nothing, a layering is as good upside down: one vertex can keep to the first half. */
function breakMirror(frame: Frame): Frame {
  const { problem, windows, height } = frame;
  const { vertices, arcs, size } = problem;
  const symmetric =
    (frame.width !== undefined || size.kind === 'none') &&
    arcs.every(isUndirected) &&
    vertices.every(
      (v, i) => v.pull + v.anchorCost === 0 && windows.earliest[i] === 0 && windows.latest[i] === height - 1,
    );
  return symmetric ? { ...frame, windows: firstHalf(problem, windows, height) } : frame;
}
