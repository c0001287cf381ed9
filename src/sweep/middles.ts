import { range } from '../core/lists.ts';
import { type BitGraph, Family, lowest } from './bits.ts';

/** The sets that can come before the middle layer, which has at most half of the vertices' weight on either side. */
export interface Funnel {
  /** Those that can come right before it, and all their subsets. */
  lasts: Family;
  subsets: Family;
}

/** A funnel for this many vertices takes 128 MB. */
const MOST_VERTICES = 29;
/** The work between two yields. */
const STRIDE = 1e5;
const [BEFORE, MIDDLE, AFTER] = [0, 1, 2];

/** Yields its work. In a dense graph, the middle layer is the widest, and few sets leave it narrow enough. */
export function* funnelOf(graph: BitGraph, width: number): Generator<number, Funnel | undefined> {
  if (graph.size > MOST_VERTICES) return undefined;
  const search = new MiddleSearch(graph, width);
  while (!search.isDone) yield search.advance(STRIDE);
  const subsets = new Family(graph.size);
  subsets.words.set(search.lasts.words);
  for (let v = 0; v < graph.size; v++) {
    subsets.addWithout(v);
    yield subsets.words.length;
  }
  return { lasts: search.lasts, subsets };
}

/** Branch and bound on the side of each vertex: before the middle layer, in it, or after it. */
class MiddleSearch {
  readonly lasts: Family;
  /** Vertices with many arcs come first, and twins in their order. */
  private readonly order: number[];
  /** For each vertex, one of a cover by cliques. A layer holds at most one vertex of each. */
  private readonly cliqueOf: Int32Array;
  private readonly savings: Float64Array;
  /** For each vertex, the breadth that its arcs add to the middle layer if it is before it, and if it is after it. */
  private readonly ifBefore: Float64Array;
  private readonly ifAfter: Float64Array;
  /** The set on each side and its weight, and the side that each vertex of the order has, or -1. */
  private readonly sets = new Int32Array(3);
  private readonly weights = new Float64Array(3);
  private readonly sides: Int32Array;
  private breadth = 0;
  private depth = 0;

  constructor(
    private readonly graph: BitGraph,
    private readonly width: number,
  ) {
    const { size, weights, neighbours } = graph;
    this.order = range(0, size - 1).sort((a, b) => weights[b] - weights[a]);
    this.lasts = new Family(size);
    this.cliqueOf = new Int32Array(size);
    const cliques: number[] = [];
    for (const v of [...this.order].reverse()) {
      const known = cliques.findIndex((clique) => (clique & ~neighbours[v]) === 0);
      this.cliqueOf[v] = known < 0 ? cliques.push(0) - 1 : known;
      cliques[this.cliqueOf[v]] |= 1 << v;
    }
    this.savings = new Float64Array(cliques.length);
    this.ifBefore = new Float64Array(size);
    this.ifAfter = new Float64Array(size);
    this.sides = new Int32Array(size).fill(-1);
  }

  get isDone(): boolean {
    return this.depth < 0;
  }

  /** Goes on for about `steps` additions, and returns how many it took. */
  advance(steps: number): number {
    const { graph, order, sides, sets } = this;
    let work = 0;
    for (; work < steps && !this.isDone; work += graph.size) {
      const v = order[this.depth];
      let side = sides[this.depth];
      if (side >= 0) this.move(v, side, -1);
      do side++;
      while (side <= AFTER && !this.allows(v, side));
      if (side > AFTER) {
        sides[this.depth--] = -1;
        continue;
      }
      sides[this.depth] = side;
      this.move(v, side, 1);
      if (this.leastBreadth() > this.width) continue;
      if (this.depth + 1 < graph.size) this.depth++;
      else this.lasts.add(sets[BEFORE]);
    }
    return work;
  }

  private allows(v: number, side: number): boolean {
    const { graph, sets, weights } = this;
    for (let later = side + 1; later <= AFTER; later++) if (sets[later] & graph.elder[v]) return false;
    if (side === MIDDLE) return (graph.neighbours[v] & sets[MIDDLE]) === 0;
    return weights[side] + graph.weights[v] <= graph.half;
  }

  /** Puts a vertex on a side, or with a `sign` of -1 takes it off again. */
  private move(v: number, side: number, sign: number): void {
    const { size, neighbours, arcBreadth, breadths } = this.graph;
    this.sets[side] ^= 1 << v;
    this.weights[side] += sign * this.graph.weights[v];
    if (side === MIDDLE) {
      this.breadth += sign * breadths[v];
      return;
    }
    this.breadth += sign * (side === BEFORE ? this.ifBefore : this.ifAfter)[v];
    const across = side === BEFORE ? this.ifAfter : this.ifBefore;
    const open = ~(this.sets[BEFORE] | this.sets[MIDDLE] | this.sets[AFTER]);
    for (let rest = neighbours[v] & open; rest !== 0; rest &= rest - 1)
      across[lowest(rest)] += sign * arcBreadth[v * size + lowest(rest)];
  }

  /** Each vertex that has no side yet adds at least its cheaper one, but for one of each clique. */
  private leastBreadth(): number {
    const { graph, order, savings, sets, weights } = this;
    let least = this.breadth;
    for (let i = 0; i < savings.length; i++) savings[i] = 0;
    for (let i = this.depth + 1; i < order.length; i++) {
      const v = order[i];
      const before = this.ifBefore[v];
      const after = this.ifAfter[v];
      const aside =
        weights[BEFORE] + graph.weights[v] > graph.half ||
        (after < before && weights[AFTER] + graph.weights[v] <= graph.half)
          ? after
          : before;
      const saving = graph.neighbours[v] & sets[MIDDLE] ? 0 : aside - graph.breadths[v];
      least += aside;
      if (saving <= savings[this.cliqueOf[v]]) continue;
      least -= saving - savings[this.cliqueOf[v]];
      savings[this.cliqueOf[v]] = saving;
    }
    return least;
  }
}
