import type { Link } from './graph.ts';

/** The layer of each vertex, from 0. */
export type Layering = Int32Array;

export interface Vertex {
  /** Room taken along its layer; a whole number. */
  breadth: number;
  /** Room taken in the direction of flow, beyond `SizeGoal.layerDepth`. */
  depth: number;
  /** How many nodes it stands for in `Problem.maxPerLayer`. */
  count: number;
  /** The only layer that it may take, or -1. */
  pin: number;
  /** Cost for each layer before its own. */
  pull: number;
  /** Any layer but this one costs `anchorCost`. */
  anchor: number;
  anchorCost: number;
}

export interface Arc {
  tail: number;
  head: number;
  /** Room taken in each layer that it passes; a whole number. */
  breadth: number;
  /** Layers to span at least. Only an order may have 0. */
  minLength: number;
  /** Cost for each layer spanned. */
  lengthCost: number;
  /** The share of `lengthCost`, from 0 to 1, that a reversed arc pays for each layer beyond its least length. */
  returnShare: number;
  /** `Infinity` forbids reversal. */
  reversalCost: number;
}

/**
 * How the size of a layering is priced. Its width is the largest breadth of a layer. Its depth is
 * `layerDepth` for each layer, plus each layer's deepest vertex, plus `routingDepth` for each unit of arc length.
 *
 * `width` costs W, `inverseScale` costs S̄ = max(W / rW, depth / rH), and `scale` costs -1 / S̄. Those count units.
 * `fit` is `inverseScale` in real sizes, and its S̄ is at least `least`.
 */
export interface SizeGoal {
  kind: 'none' | 'width' | 'scale' | 'inverseScale' | 'fit';
  weight: number;
  /** rW */
  areaWidth: number;
  /** rH */
  areaDepth: number;
  /** A drawing that is smaller than this S̄ gains nothing. */
  least: number;
  layerDepth: number;
  routingDepth: number;
}

/** The room that each vertex and each arc takes in one lane of a pool, and the least breadth of that lane. */
export interface Lane {
  vertices: readonly number[];
  arcs: readonly number[];
  least: number;
}

/** What every strategy solves. No arc is a self-loop. */
export interface Problem {
  vertices: readonly Vertex[];
  arcs: readonly Arc[];
  /** Y */
  maxLayers: number;
  maxPerLayer: number;
  size: SizeGoal;
  /** With these, the width is the sum of each lane's largest breadth. Only `solvePool` heeds them. */
  lanes?: readonly Lane[];
}

/** Under a `fit` goal, a cost of a hundredth of this is worth 1 % of zoom. */
export const ZOOM_COST = 1000;

export const makeVertex = (fields: Partial<Vertex> = {}): Vertex => ({
  breadth: 1,
  depth: 0,
  count: 1,
  pin: -1,
  pull: 0,
  anchor: -1,
  anchorCost: 0,
  ...fields,
});

export const makeArc = (tail: number, head: number, fields: Partial<Arc> = {}): Arc => ({
  tail,
  head,
  breadth: 1,
  minLength: 1,
  lengthCost: 1,
  returnShare: 1,
  reversalCost: 0,
  ...fields,
});

/** An arc that is not drawn: it only keeps `after` at least `gap` layers past `before`. */
export const makeOrder = (before: number, after: number, gap: number, lengthCost = 0): Arc =>
  makeArc(before, after, { breadth: 0, minLength: gap, lengthCost, reversalCost: Infinity });

export const isOrder = (arc: Arc): boolean => arc.breadth === 0;

export const isForced = (arc: Arc): boolean => arc.reversalCost === Infinity;

export const otherEnd = ({ tail, head }: Link, vertex: number): number => (tail === vertex ? head : tail);

/** Whether the arc may run from a layer to the one `span` further on. */
export const allowsSpan = (arc: Arc, span: number): boolean =>
  span >= arc.minLength || (-span >= arc.minLength && !isForced(arc));

export const costOfSpan = (arc: Arc, span: number): number =>
  span < 0
    ? arc.reversalCost + (arc.minLength - (span + arc.minLength) * arc.returnShare) * arc.lengthCost
    : span * arc.lengthCost;

/** The least that a layer beyond its least length can cost the arc. */
export const leastStretchCost = (arc: Arc): number => arc.lengthCost * (isForced(arc) ? 1 : arc.returnShare);

/** Whether the arc costs the same in both directions. */
export const isUndirected = (arc: Arc): boolean => arc.reversalCost === 0 && arc.returnShare === 1;

export const costOfPlace = (vertex: Vertex, layer: number): number =>
  vertex.pull * layer + (layer === vertex.anchor ? 0 : vertex.anchorCost);

export const NO_SIZE_GOAL: SizeGoal = {
  kind: 'none',
  weight: 0,
  areaWidth: 1,
  areaDepth: 1,
  least: 0,
  layerDepth: 1,
  routingDepth: 0,
};
