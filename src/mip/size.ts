import { range } from '../core/lists.ts';
import { costOfPlace, isOrder } from '../core/problem.ts';
import { copiesOf, type Formulated, type Frame, layersFor } from './frame.ts';
import { type Model, Sum, type Variable, ZERO } from './model.ts';

/** The right-hand side of the width rows, and the variable behind it: W, S̄, or none in a fixed box. */
export interface Size {
  variable: Variable;
  width: Sum;
}

export function sizeOf(model: Model, { problem: { size }, width }: Frame): Size | undefined {
  if (size.kind === 'none') return undefined;
  if (width !== undefined) return { variable: ZERO, width: new Sum(width) };
  const variable = model.continuous(Infinity);
  model.pay(variable, size.weight);
  model.atLeast(new Sum().add(variable), size.least);
  return { variable, width: new Sum().add(variable, size.kind === 'width' ? 1 : size.areaWidth) };
}

/** Whether the model needs the paper's height rows. */
export const pricesHeight = ({ problem, width }: Frame): boolean =>
  width === undefined && problem.size.kind === 'inverseScale';

/** The rows and costs beyond the paper's. They read the same in both formulations. */
export function addExtensions(frame: Frame, formulated: Formulated, size: Size | undefined): void {
  placeCosts(frame, formulated);
  nodesPerLayer(frame, formulated);
  oddCycleCuts(frame, formulated);
  if (size && frame.problem.size.kind === 'fit') realDepth(frame, formulated, size);
}

function placeCosts(frame: Frame, { model, inLayer }: Formulated): void {
  frame.problem.vertices.forEach((vertex, v) => {
    if (vertex.pull === 0 && vertex.anchorCost === 0) return;
    for (const k of layersFor(frame, v)) model.paySum(inLayer(v, k), costOfPlace(vertex, k));
  });
}

function nodesPerLayer(frame: Frame, { model, inLayer }: Formulated): void {
  const { vertices, maxPerLayer } = frame.problem;
  if (maxPerLayer === Infinity) return;
  const nodes = range(1, frame.height).map(() => new Sum());
  vertices.forEach(({ count }, v) => {
    for (const k of layersFor(frame, v)) nodes[k].addSum(inLayer(v, k), count);
  });
  for (const sum of nodes) model.atMost(sum, maxPerLayer);
}

function oddCycleCuts(frame: Frame, { model, lengthOf }: Formulated): void {
  for (const cycle of frame.oddCycles ?? []) {
    if (cycle.some(({ tail, head }) => copiesOf(frame, tail) * copiesOf(frame, head) > 1)) continue;
    const length = new Sum();
    for (const arc of cycle) length.addSum(lengthOf(arc));
    model.atLeast(length, cycle.length + 1);
  }
}

/** Depth ≤ rH·S̄, with all Y layers counted as used. Each layer has a variable for its deepest vertex. */
function realDepth(frame: Frame, { model, inLayer, lengthOf }: Formulated, { variable }: Size): void {
  const { vertices, arcs, size } = frame.problem;
  const depth = new Sum(size.layerDepth * frame.height);
  const deepest = range(1, frame.height).map(() => model.continuous(Infinity));
  for (const layerDepth of deepest) depth.add(layerDepth);
  vertices.forEach((vertex, v) => {
    for (const k of layersFor(frame, v))
      model.atMost(new Sum().addSum(inLayer(v, k), vertex.depth).subtract(deepest[k]), 0);
  });
  for (const arc of arcs) if (!isOrder(arc)) depth.addSum(lengthOf(arc), size.routingDepth);
  model.atMost(depth.add(variable, -size.areaDepth), 0);
}
