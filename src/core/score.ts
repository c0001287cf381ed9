import { maxOf, sumOf } from './lists.ts';
import {
  allowsSpan,
  costOfPlace,
  costOfSpan,
  isOrder,
  type Lane,
  type Layering,
  type Problem,
  type SizeGoal,
  ZOOM_COST,
} from './problem.ts';

export interface Score {
  /** Whether every constraint holds. The other fields mean nothing otherwise. */
  valid: boolean;
  objective: number;
  /** The objective without the price of size. */
  cost: number;
  width: number;
  height: number;
  depth: number;
  length: number;
  reversed: number;
}

export interface Scored extends Score {
  layers: Layering;
}

/** The best layering so far, and a bound on all others. */
export interface Standing {
  scored: Scored;
  bound: number;
}

/** S̄: the factor by which the area must grow to hold this width and depth. */
export const inverseScale = (goal: SizeGoal, width: number, depth: number): number =>
  Math.max(width / goal.areaWidth, depth / goal.areaDepth, goal.least);

export function sizeCost(goal: SizeGoal, width: number, depth: number): number {
  if (goal.kind === 'none' || depth === 0) return 0;
  if (goal.kind === 'width') return goal.weight * width;
  const inverse = inverseScale(goal, width, depth);
  return goal.kind === 'scale' ? -goal.weight / inverse : goal.weight * inverse;
}

export function heightOf(layers: Layering): number {
  let height = 0;
  for (let v = 0; v < layers.length; v++) if (layers[v] >= height) height = layers[v] + 1;
  return height;
}

/** A 0 for each layer. Searches score thousands of layerings, and a typed array takes far longer to make. */
const zeros = (length: number): number[] => Array<number>(length).fill(0);

/** The one definition of what a layering is worth. Every result is checked and scored here. */
export function score(problem: Problem, layers: Layering): Scored {
  const height = heightOf(layers);
  const [breadth, deepest, count, passingChange] = [zeros(height), zeros(height), zeros(height), zeros(height + 1)];
  let valid = height <= problem.maxLayers;
  let [cost, length, reversed] = [0, 0, 0];

  for (let v = 0; v < problem.vertices.length; v++) {
    const vertex = problem.vertices[v];
    const layer = layers[v];
    breadth[layer] += vertex.breadth;
    deepest[layer] = Math.max(deepest[layer], vertex.depth);
    count[layer] += vertex.count;
    cost += costOfPlace(vertex, layer);
    valid &&= layer >= 0 && (vertex.pin < 0 || vertex.pin === layer) && count[layer] <= problem.maxPerLayer;
  }
  for (const arc of problem.arcs) {
    const from = layers[arc.tail];
    const to = layers[arc.head];
    valid &&= allowsSpan(arc, to - from);
    cost += costOfSpan(arc, to - from);
    if (isOrder(arc)) continue;
    length += Math.abs(to - from);
    if (to < from) reversed++;
    passingChange[Math.min(from, to) + 1] += arc.breadth;
    passingChange[Math.max(from, to)] -= arc.breadth;
  }

  let [width, passing] = [0, 0];
  let depth = problem.size.layerDepth * height + problem.size.routingDepth * length;
  for (let layer = 0; layer < height; layer++) {
    passing += passingChange[layer];
    width = Math.max(width, breadth[layer] + passing);
    depth += deepest[layer];
  }
  if (problem.lanes) width = sumOf(problem.lanes, (lane) => breadthOf(lane, problem, layers));
  const objective = cost + sizeCost(problem.size, width, depth);
  return { layers, valid, objective, cost, width, height, depth, length, reversed };
}

function breadthOf({ vertices, arcs, least }: Lane, problem: Problem, layers: Layering): number {
  const breadths = zeros(heightOf(layers));
  for (let v = 0; v < layers.length; v++) breadths[layers[v]] += vertices[v];
  problem.arcs.forEach(({ tail, head }, i) => {
    const last = arcs[i] > 0 ? Math.max(layers[tail], layers[head]) : 0;
    for (let layer = Math.min(layers[tail], layers[head]) + 1; layer < last; layer++) breadths[layer] += arcs[i];
  });
  return maxOf(breadths, Number, least);
}

/** The same order of layers, with none empty. Nothing, if none is. */
function withoutEmptyLayers({ layers, height }: Scored): Layering | undefined {
  const rank = zeros(height + 1);
  for (let v = 0; v < layers.length; v++) rank[layers[v] + 1] = 1;
  for (let layer = 1; layer <= height; layer++) rank[layer] += rank[layer - 1];
  return rank[height] === height ? undefined : layers.map((layer) => rank[layer]);
}

/** Scores a layering after dropping its empty layers, unless a pin, an anchor or a long arc needs them. */
export function normalise(problem: Problem, layers: Layering): Scored {
  const given = score(problem, layers);
  const dense = withoutEmptyLayers(given);
  if (!dense) return given;
  const first = given.height - maxOf(layers, (layer) => given.height - layer);
  for (const shorter of [dense, layers.map((layer) => layer - first)]) {
    const scored = score(problem, shorter);
    if (scored.valid && (!given.valid || !isBelow(given.objective, scored.objective))) return scored;
  }
  return given;
}

/** Whether `a` is less than `b` by more than rounding. */
export const isBelow = (a: number, b: number): boolean => a < b - 1e-14 * Math.min(Math.abs(a), Math.abs(b));

/**
 * How far a layering may be from the optimum, as a share of zoom; 0 when it is proven. In units, that is the gap over
 * the price of size plus the other costs.
 */
export function gapOf({ size }: Problem, { scored: { objective, cost }, bound }: Standing): number {
  if (!isBelow(bound, objective)) return 0;
  const whole = size.kind === 'fit' ? ZOOM_COST : Math.max(cost + Math.abs(objective - cost), -bound);
  return (objective - bound) / whole;
}
