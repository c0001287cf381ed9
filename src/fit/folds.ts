import { incidence, sortedBy } from '../core/graph.ts';
import { groupBy, maxOf, range, sumOf } from '../core/lists.ts';
import { allowsSpan, isForced, type Layering, otherEnd, type Problem, ZOOM_COST } from '../core/problem.ts';
import { heightOf, inverseScale, score } from '../core/score.ts';
import { Builder } from '../search/construct.ts';
import { PRICES } from './prices.ts';
import type { Reference } from './reference.ts';

/** Layerings that a person would try: the usual one with its cycles broken well, folded into rows, or with its layers split. */
export function proposalsOf(
  { vertices, links, layering, geometry, hasWrongReturn }: Reference,
  problem: Problem,
): Layering[] {
  const arcs = problem.arcs.map((arc, i) =>
    !isForced(arc) && links[i].isReturn ? { ...arc, tail: arc.head, head: arc.tail } : arc,
  );
  const base = layering && !hasWrongReturn ? layering : new Builder({ ...problem, arcs }).ranks;
  const sequence = sortedBy(geometry.across).map((v) => vertices[v]);
  return [base, ...foldsOf(problem, base), ...splitsOf(problem, base, sequence)];
}

/** Folds of a layering into rows, for the few numbers of rows that suit the pane. Some may be invalid. */
function foldsOf(problem: Problem, base: Layering): Layering[] {
  const { width, depth, height } = score(problem, base);
  const { areaWidth, areaDepth } = problem.size;
  const enough = inverseScale(problem.size, 0, depth) + 1;
  const ideal = Math.min(enough, Math.sqrt((depth * areaWidth) / (0.7 * width * areaDepth)));
  const counts = new Set([0.6, 0.8, 1, 1.25, 1.5].map((factor) => Math.max(2, Math.round(ideal * factor))));
  const lengths = new Set([...counts].flatMap((rows) => range(0, 2).map((more) => Math.ceil(height / rows) + more)));
  const cuts = cutCosts(problem, base);
  return [...lengths]
    .filter((length) => length >= 2 && length < height)
    .map((length) => inRows(problem, base, breakRows(cuts, length)));
}

/** The layering with its broadest layers split into two, three or more rows. `sequence` is the order across the flow. */
function splitsOf({ vertices, size }: Problem, base: Layering, sequence: number[]): Layering[] {
  const layers = [...groupBy(sequence, (v) => base[v])].sort(([a], [b]) => a - b).map(([, layer]) => layer);
  const breadthOf = (layer: number[]) => sumOf(layer, (v) => vertices[v].breadth);
  const broadest = maxOf(layers, breadthOf);
  const most = Math.min(Math.ceil(broadest / size.areaWidth) + 1, 8);
  return range(2, broadest > size.areaWidth / 2 ? most : 1).flatMap((count) =>
    // Neighbours either fill one row after the other, or take turns, which lets their edges pass between them.
    [true, false].map((isFilled) => {
      const split = base.slice();
      let first = 0;
      for (const layer of layers) {
        const rows = Math.min(layer.length, Math.ceil((count * breadthOf(layer)) / broadest) || 1);
        layer.forEach((v, i) => {
          split[v] = first + (isFilled ? Math.floor(i / Math.ceil(layer.length / rows)) : i % rows);
        });
        first = 1 + maxOf(layer, (v) => split[v]);
      }
      return split;
    }),
  );
}

/** For each layer, the cost of turning all arcs that cross from the layers before it. */
function cutCosts({ arcs }: Problem, base: Layering): Float64Array {
  const costs = new Float64Array(heightOf(base) + 1);
  for (const arc of arcs) {
    const [from, to] = [base[arc.tail], base[arc.head]];
    const cost = isForced(arc) ? ZOOM_COST : from < to ? arc.reversalCost : 0;
    costs[Math.min(from, to) + 1] += cost;
    costs[Math.max(from, to) + 1] -= cost;
  }
  for (let k = 1; k < costs.length; k++) costs[k] += costs[k - 1];
  return costs;
}

/** For each layer, the first layer of its row. As in Knuth and Plass's line breaking, short rows and wide cuts cost. */
function breakRows(cuts: Float64Array, longest: number): Int32Array {
  const height = cuts.length - 1;
  const least = new Float64Array(height + 1).fill(Infinity, 1);
  const rowStart = new Int32Array(height + 1);
  for (let end = 1; end <= height; end++) {
    for (let start = Math.max(0, end - longest); start < end; start++) {
      const ragged = end === height ? 0 : (1 - (end - start) / longest) ** 2;
      const cost = least[start] + cuts[start] + ZOOM_COST * PRICES.row * (1 + ragged);
      if (cost < least[end]) [least[end], rowStart[end]] = [cost, start];
    }
  }
  const firsts = new Int32Array(height);
  for (let end = height; end > 0; end = rowStart[end]) firsts.fill(rowStart[end], rowStart[end], end);
  return firsts;
}

/** Starts every row in the first layer. A vertex moves on where it would share a layer with a neighbour. */
function inRows({ arcs }: Problem, base: Layering, firsts: Int32Array): Layering {
  const touching = incidence(base.length, arcs);
  const layers = new Int32Array(base.length).fill(-1);
  for (const v of sortedBy(base)) {
    const placed = touching[v].filter((arc) => layers[otherEnd(arc, v)] >= 0);
    layers[v] = base[v] - firsts[base[v]];
    for (const arc of placed) {
      const u = otherEnd(arc, v);
      if (firsts[base[u]] === firsts[base[v]] || (isForced(arc) && arc.head === v))
        layers[v] = Math.max(layers[v], layers[u] + arc.minLength);
    }
    while (placed.some((arc) => !isForced(arc) && !allowsSpan(arc, layers[arc.head] - layers[arc.tail]))) layers[v]++;
  }
  return layers;
}
