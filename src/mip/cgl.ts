import { range } from '../core/lists.ts';
import { type Arc, isForced, isOrder, type Lane } from '../core/problem.ts';
import { type Formulated, type Frame, layersFor } from './frame.ts';
import { Model, ONE, Sum, type Variable, ZERO } from './model.ts';
import { addExtensions, lanesOf, pricesHeight, type Size, sizeOf } from './size.ts';

interface ArcVariables {
  /** r[uv] says that the arc is reversed. */
  r: Variable;
  /** d[uv,k] says that the arc passes layer k. Where that costs less in reverse, each way has a variable. */
  passing: { k: number; d: Variable; way: 'forward' | 'reversed' | 'either' }[];
  /** The first and the last layer that either end can take. */
  first: number;
  last: number;
}

interface Cgl {
  frame: Frame;
  model: Model;
  /** y[k,v] says that v is in layer k or later. */
  y(k: number, v: number): Variable;
  arcs: Map<Arc, ArcVariables>;
}

const HEIGHT_ROWS = { sum: heightAsSum, perLayer: heightPerLayer, auxiliary: heightByAuxiliaryVertex };

/** Compact generalised layering. */
export function formulateCgl(frame: Frame): Formulated {
  const cgl = variables(frame);
  const { model, y } = cgl;
  const size = sizeOf(model, frame);
  orderRows(cgl);
  directionRows(cgl);
  passingRows(cgl);
  for (const lane of size ? lanesOf(model, frame, size) : []) widthRows(cgl, lane, lane.width);
  if (size && pricesHeight(frame)) HEIGHT_ROWS[frame.heightForm ?? 'sum'](cgl, size);
  for (const [arc, { r, passing }] of cgl.arcs) {
    const rebate = arc.lengthCost * (1 - arc.returnShare);
    model.paySum(lengthOf(cgl, arc), arc.lengthCost);
    model.pay(r, arc.reversalCost + rebate * (arc.minLength - 1));
    for (const { d, way } of passing) if (way === 'reversed') model.pay(d, -rebate);
  }

  const formulated: Formulated = {
    model,
    inLayer: (v, k) => inLayer(cgl, v, k),
    lengthOf: (arc) => lengthOf(cgl, arc),
    ladderOf: (v) => ({
      meaning: 'atOrAfter',
      variables: layersFor(frame, v)
        .slice(1)
        .map((k) => y(k, v)),
    }),
  };
  addExtensions(frame, formulated, size);
  return formulated;
}

function variables(frame: Frame): Cgl {
  const { earliest, latest } = frame.windows;
  const model = new Model();
  const later = frame.problem.vertices.map((_, v) => range(earliest[v] + 1, latest[v]).map(() => model.integer()));
  const y = (k: number, v: number) => (k <= earliest[v] ? ONE : (later[v][k - earliest[v] - 1] ?? ZERO));

  const variablesOf = (arc: Arc): ArcVariables => {
    const { tail: u, head: v } = arc;
    const [first, last] = [Math.min(earliest[u], earliest[v]), Math.max(latest[u], latest[v])];
    const r = isForced(arc) || latest[u] < earliest[v] ? ZERO : latest[v] < earliest[u] ? ONE : model.integer();
    const ways = arc.returnShare === 1 || r === ZERO ? (['either'] as const) : (['forward', 'reversed'] as const);
    const between = isOrder(arc) ? [] : range(first + 1, last - 1);
    const passing = between.flatMap((k) => ways.map((way) => ({ k, d: model.continuous(), way })));
    return { r, passing, first, last };
  };
  return { frame, model, y, arcs: new Map(frame.problem.arcs.map((arc) => [arc, variablesOf(arc)])) };
}

const inLayer = ({ y }: Cgl, v: number, k: number): Sum => new Sum().add(y(k, v)).subtract(y(k + 1, v));

/** L(v) = Σk y[k,v] */
const layerOf = ({ frame, y }: Cgl, v: number): Sum =>
  layersFor(frame, v).reduce((sum, k) => sum.add(y(k, v)), new Sum(frame.windows.earliest[v] - 1));

/** 1 + Σk d[uv,k] for a drawn arc */
function lengthOf(cgl: Cgl, arc: Arc): Sum {
  if (isOrder(arc)) return layerOf(cgl, arc.head).addSum(layerOf(cgl, arc.tail), -1);
  return (cgl.arcs.get(arc)?.passing ?? []).reduce((sum, { d }) => sum.add(d), new Sum(1));
}

/** y[k+1,v] ≤ y[k,v] */
function orderRows(cgl: Cgl): void {
  cgl.frame.problem.vertices.forEach((_, v) => {
    for (const k of layersFor(cgl.frame, v)) cgl.model.atLeast(inLayer(cgl, v, k), 0);
  });
}

/** y[k,u] - y[k+1,v] ≤ r[uv] and y[k,v] - y[k+1,u] ≤ 1 - r[uv], with the arc's least length in place of 1 */
function directionRows({ model, y, arcs }: Cgl): void {
  for (const [{ tail: u, head: v, minLength }, { r, first, last }] of arcs) {
    for (const k of range(first, last)) {
      model.atMost(
        new Sum()
          .add(y(k, u))
          .subtract(y(k + minLength, v))
          .subtract(r),
        0,
      );
      model.atMost(
        new Sum()
          .add(y(k, v))
          .subtract(y(k + minLength, u))
          .add(r),
        1,
      );
    }
  }
}

/** d[uv,k] ≥ y[k+1,v] - y[k,u], and the same with u and v swapped */
function passingRows({ model, y, arcs }: Cgl): void {
  for (const [{ tail: u, head: v }, { r, passing }] of arcs) {
    for (const { k, d, way } of passing) {
      if (r !== ONE && way !== 'reversed')
        model.atLeast(
          new Sum()
            .add(d)
            .subtract(y(k + 1, v))
            .add(y(k, u)),
          0,
        );
      if (r !== ZERO && way !== 'forward')
        model.atLeast(
          new Sum()
            .add(d)
            .subtract(y(k + 1, u))
            .add(y(k, v)),
          0,
        );
    }
  }
}

/** Σv (y[k,v] - y[k+1,v]) + Σuv d[uv,k] ≤ rW·S̄ */
function widthRows(cgl: Cgl, lane: Lane, limit: Sum): void {
  const { frame, model } = cgl;
  const widths = range(1, frame.height).map(() => new Sum());
  lane.vertices.forEach((breadth, v) => {
    for (const k of layersFor(frame, v)) widths[k].addSum(inLayer(cgl, v, k), breadth);
  });
  for (const [i, { passing }] of [...cgl.arcs.values()].entries())
    for (const { k, d } of passing) widths[k].add(d, lane.arcs[i]);
  for (const width of widths) model.atMost(width.addSum(limit, -1), 0);
}

/** (13): 1 + Σk y[k,v] ≤ rH·S̄ */
function heightAsSum(cgl: Cgl, { variable }: Size): void {
  const { vertices, size } = cgl.frame.problem;
  for (let v = 0; v < vertices.length; v++) cgl.model.atMost(layerOf(cgl, v).add(variable, -size.areaDepth), -1);
}

/** (21): (k+1)·y[k,v] ≤ rH·S̄ */
function heightPerLayer({ frame, model, y }: Cgl, { variable }: Size): void {
  frame.problem.vertices.forEach((_, v) => {
    for (const k of layersFor(frame, v)) {
      model.atMost(new Sum().add(y(k, v), k + 1).add(variable, -frame.problem.size.areaDepth), 0);
    }
  });
}

/** (23) to (25): y[k,v] ≤ y[k,t] and 1 + Σk y[k,t] ≤ rH·S̄. The paper's s is constant, so it needs no variables. */
function heightByAuxiliaryVertex({ frame, model, y }: Cgl, { variable }: Size): void {
  const height = new Sum(1).add(variable, -frame.problem.size.areaDepth);
  let before = ONE;
  for (const k of range(1, frame.height - 1)) {
    const t = model.integer();
    model.atMost(new Sum().add(t).subtract(before), 0);
    for (let v = 0; v < frame.problem.vertices.length; v++) model.atMost(new Sum().add(y(k, v)).subtract(t), 0);
    height.add(t);
    before = t;
  }
  model.atMost(height, 0);
}
