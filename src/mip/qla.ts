import { range } from '../core/lists.ts';
import { type Arc, costOfSpan, type Lane } from '../core/problem.ts';
import { copiesOf, type Formulated, type Frame, layersFor, maySpan } from './frame.ts';
import { Model, ONE, Sum, type Variable, ZERO } from './model.ts';
import { addExtensions, lanesOf, pricesHeight, type Size, sizeOf } from './size.ts';

/** p[u,k,v,l] = x[u,k]·x[v,l] for an arc from u to v. */
interface Product {
  k: number;
  l: number;
  p: Variable;
}

interface Qla {
  frame: Frame;
  model: Model;
  /** x[v,k] says that v is in layer k. */
  x(v: number, k: number): Variable;
  products: Map<Arc, Product[]>;
}

/** Quadratic layer assignment. */
export function formulateQla(frame: Frame): Formulated {
  const qla = variables(frame);
  const { model, x } = qla;
  const size = sizeOf(model, frame);
  assignmentRows(qla);
  productRows(qla);
  for (const lane of size ? lanesOf(model, frame, size) : []) widthRows(qla, lane, lane.width);
  if (size && pricesHeight(frame)) (frame.heightForm === 'perLayer' ? heightPerLayer : heightAsSum)(qla, size);

  const formulated: Formulated = {
    model,
    inLayer: (v, k) => new Sum().add(x(v, k)),
    lengthOf: (arc) =>
      (qla.products.get(arc) ?? []).reduce((sum, { k, l, p }) => sum.add(p, Math.abs(k - l)), new Sum()),
    ladderOf: (v) => ({ meaning: 'in', variables: layersFor(frame, v).map((k) => x(v, k)) }),
  };
  addExtensions(frame, formulated, size);
  return formulated;
}

function variables(frame: Frame): Qla {
  const { vertices, arcs } = frame.problem;
  const model = new Model();
  const assignments = vertices.map((_, v) => {
    const layers = layersFor(frame, v);
    return layers.length === 1 && copiesOf(frame, v) === 1
      ? [ONE]
      : layers.map(() => model.integer(copiesOf(frame, v)));
  });
  const x = (v: number, k: number) => assignments[v][k - frame.windows.earliest[v]] ?? ZERO;

  const productsOf = (arc: Arc): Product[] => {
    const { tail: u, head: v } = arc;
    const copies = copiesOf(frame, u) * copiesOf(frame, v);
    const products: Product[] = [];
    const headLayers = layersFor(frame, v);
    for (const k of layersFor(frame, u)) {
      for (const l of headLayers) {
        if (!maySpan(frame, arc, l - k)) continue;
        const p = x(u, k) === ONE ? x(v, l) : x(v, l) === ONE ? x(u, k) : model.continuous(copies);
        model.pay(p, costOfSpan(arc, l - k));
        products.push({ k, l, p });
      }
    }
    return products;
  };
  return { frame, model, x, products: new Map(arcs.map((arc) => [arc, productsOf(arc)])) };
}

/** Σk x[v,k] = 1 */
function assignmentRows({ frame, model, x }: Qla): void {
  frame.problem.vertices.forEach((_, v) => {
    const sum = new Sum();
    for (const k of layersFor(frame, v)) sum.add(x(v, k));
    model.equal(sum, copiesOf(frame, v));
  });
}

/** Σl p[u,k,v,l] = x[u,k] and Σk p[u,k,v,l] = x[v,l] */
function productRows({ frame, model, x, products }: Qla): void {
  const { earliest } = frame.windows;
  for (const [{ tail: u, head: v }, ofArc] of products) {
    const fromLayer = layersFor(frame, u).map((k) => new Sum().add(x(u, k), -copiesOf(frame, v)));
    const toLayer = layersFor(frame, v).map((l) => new Sum().add(x(v, l), -copiesOf(frame, u)));
    for (const { k, l, p } of ofArc) {
      fromLayer[k - earliest[u]].add(p);
      toLayer[l - earliest[v]].add(p);
    }
    for (const sum of [...fromLayer, ...toLayer]) model.equal(sum, 0);
  }
}

/** Σv x[v,m] + Σ p[u,k,v,l] over all with m strictly between k and l ≤ rW·S̄ */
function widthRows({ frame, model, x, products }: Qla, lane: Lane, limit: Sum): void {
  const widths = range(1, frame.height).map(() => new Sum());
  lane.vertices.forEach((breadth, v) => {
    for (const m of layersFor(frame, v)) widths[m].add(x(v, m), breadth);
  });
  for (const [i, ofArc] of [...products.values()].entries()) {
    for (const { k, l, p } of ofArc) {
      for (let m = Math.min(k, l) + 1; m < Math.max(k, l); m++) widths[m].add(p, lane.arcs[i]);
    }
  }
  for (const width of widths) model.atMost(width.addSum(limit, -1), 0);
}

/** (20): Σk k·x[v,k] ≤ rH·S̄ */
function heightAsSum({ frame, model, x }: Qla, { variable }: Size): void {
  frame.problem.vertices.forEach((_, v) => {
    const sum = new Sum().add(variable, -frame.problem.size.areaDepth);
    for (const k of layersFor(frame, v)) sum.add(x(v, k), k + 1);
    model.atMost(sum, 0);
  });
}

/** (22): k·x[v,k] ≤ rH·S̄ */
function heightPerLayer({ frame, model, x }: Qla, { variable }: Size): void {
  frame.problem.vertices.forEach((_, v) => {
    for (const k of layersFor(frame, v)) {
      model.atMost(new Sum().add(x(v, k), k + 1).add(variable, -frame.problem.size.areaDepth), 0);
    }
  });
}
