import { apartOf, deepestFirst } from '../core/apart.ts';
import { range } from '../core/lists.ts';
import { costOfPlace, isOrder, type Lane } from '../core/problem.ts';
import { copiesOf, type Formulated, type Frame, layersFor } from './frame.ts';
import { type Model, ONE, Sum, type Variable, ZERO } from './model.ts';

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

/** The room that is counted in one family of width rows, with their right-hand side. In a pool, Σ W[lane] ≤ rW·S̄. */
export function lanesOf(model: Model, { problem }: Frame, { width }: Size): (Lane & { width: Sum })[] {
  const [vertices, arcs] = [problem.vertices, problem.arcs].map((items) => items.map(({ breadth }) => breadth));
  if (!problem.lanes) return [{ vertices, arcs, least: 0, width }];
  const lanes = problem.lanes.map((lane) => ({ ...lane, width: new Sum(lane.least).add(model.continuous(Infinity)) }));
  model.atMost(lanes.reduce((sum, lane) => sum.addSum(lane.width), new Sum()).addSum(width, -1), 0);
  return lanes;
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

/** Depth ≤ rH·S̄, with all Y layers counted as used. */
function realDepth(frame: Frame, formulated: Formulated, { variable }: Size): void {
  const { model, lengthOf } = formulated;
  const { arcs, size } = frame.problem;
  const depth = deepestVertices(frame, formulated).add(ONE, size.layerDepth * frame.height);
  for (const arc of arcs) if (!isOrder(arc)) depth.addSum(lengthOf(arc), size.routingDepth);
  model.atMost(depth.add(variable, -size.areaDepth), 0);
}

/**
 * The sum of each layer's deepest vertex. z[k,c] says that layer k is as deep as class c:
 * z[k,c] ≥ z[k,c+1], and z[k,c] ≥ Σ x[v,k] over vertices of class c or deeper that never share a layer.
 */
function deepestVertices(frame: Frame, { model, inLayer }: Formulated): Sum {
  const { vertices } = frame.problem;
  const deep = deepestFirst(frame.problem);
  const isApart = apartOf(frame.problem);
  const classes = [...new Set(deep.map((v) => vertices[v].depth))].reverse();
  const cliques = deep.map((v) => {
    const clique = [v];
    for (const u of deep)
      if (vertices[u].depth >= vertices[v].depth && clique.every((w) => isApart(u, w))) clique.push(u);
    return clique;
  });
  const total = new Sum();
  for (let k = 0; k < frame.height; k++) {
    const z = classes.map(() => model.continuous());
    classes.forEach((depth, c) => {
      total.add(z[c], depth - (classes[c - 1] ?? 0));
      if (c > 0) model.atMost(new Sum().add(z[c]).subtract(z[c - 1]), 0);
    });
    for (const clique of cliques) {
      const row = new Sum().subtract(z[classes.indexOf(vertices[clique[0]].depth)]);
      for (const v of clique) row.addSum(inLayer(v, k));
      model.atMost(row, 0);
    }
  }
  return total;
}
