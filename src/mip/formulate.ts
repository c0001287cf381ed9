import { sumOf } from '../core/lists.ts';
import type { Arc } from '../core/problem.ts';
import { formulateCgl } from './cgl.ts';
import { copiesOf, type Formulated, type Formulation, type Frame, layersFor, maySpan } from './frame.ts';
import type { Sum } from './model.ts';
import { formulateQla } from './qla.ts';
import type { Ladder } from './splits.ts';

export const formulate = (formulation: Formulation, frame: Frame): Formulated =>
  formulation === 'QLA' ? formulateQla(frame) : formulateCgl(frame);

/** About how many entries the model's matrix would have. Counting stops past `limit`. */
export function entriesOf(formulation: Formulation, frame: Frame, limit: number): number {
  const { vertices, arcs, size } = frame.problem;
  const { earliest, latest } = frame.windows;
  const ofCgl = ({ tail, head }: Arc) =>
    14 * (Math.max(latest[tail], latest[head]) - Math.min(earliest[tail], earliest[head]) + 1);
  const ofQla = (arc: Arc) => {
    const { tail, head } = arc;
    let entries = 0;
    for (let span = earliest[head] - latest[tail]; span <= latest[head] - earliest[tail]; span++) {
      if (!maySpan(frame, arc, span)) continue;
      const pairs = Math.min(latest[tail], latest[head] - span) - Math.max(earliest[tail], earliest[head] - span) + 1;
      entries += pairs * (3 + (size.kind === 'none' || arc.breadth === 0 ? 0 : Math.abs(span) - 1));
    }
    return entries;
  };
  let entries = 6 * sumOf(vertices.keys(), (v) => latest[v] - earliest[v] + 1);
  for (let i = 0; i < arcs.length && entries <= limit; i++) entries += (formulation === 'QLA' ? ofQla : ofCgl)(arcs[i]);
  return entries;
}

const evaluate = ({ constant, variables, factors }: Sum, values: Float64Array): number =>
  variables.reduce((total, variable, i) => total + factors[i] * Math.round(values[variable]), constant);

/** For each vertex, the layers of its copies in a solution. */
export const readLayers = (frame: Frame, { inLayer }: Formulated, values: Float64Array): number[][] =>
  frame.problem.vertices.map((_, v) =>
    layersFor(frame, v).flatMap((k) => Array<number>(Math.max(0, evaluate(inLayer(v, k), values))).fill(k)),
  );

/** The ladders of the single vertices that are free to move. */
export function laddersOf(frame: Frame, { ladderOf }: Formulated): Ladder[] {
  const { vertices, arcs } = frame.problem;
  const weights = vertices.map(() => 0.3);
  for (const { tail, head } of arcs) {
    weights[tail] += copiesOf(frame, head);
    weights[head] += copiesOf(frame, tail);
  }
  const isFree = (v: number) => copiesOf(frame, v) === 1 && frame.windows.earliest[v] < frame.windows.latest[v];
  return weights.flatMap((weight, v) => (isFree(v) ? [{ ...ladderOf(v), weight }] : []));
}
