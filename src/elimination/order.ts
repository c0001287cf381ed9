import { Random } from '../core/random.ts';
import type { Pair } from './plan.ts';

/** An order of elimination, with what it takes for the layers that are left. */
export interface Order {
  vertices: Int32Array;
  /** The additions of one pass. */
  total: number;
  /** For each vertex, the additions of the eliminations that it has a part in. */
  ofVertex: number[];
}

/** Finds orders that suit the number of layers that each vertex has left. A vertex with one joins nothing. */
export class Orderer {
  /** Visits to a pair of vertices so far. */
  work = 0;
  private readonly random = new Random(1);
  private readonly isJoined: Uint8Array;
  /** The neighbours of `v` are the `degrees[v]` entries from `v * size`. */
  private readonly neighbours: Int32Array;
  private readonly degrees: Int32Array;
  private readonly ranks: Float64Array;
  private readonly size: number;

  constructor(
    private readonly pairs: readonly Pair[],
    private readonly counts: Int32Array,
  ) {
    const size = counts.length;
    this.size = size;
    this.isJoined = new Uint8Array(size * size);
    this.neighbours = new Int32Array(size * size);
    this.degrees = new Int32Array(size);
    this.ranks = new Float64Array(size);
  }

  /** What a given order takes. */
  measure(vertices: Int32Array): Order {
    const order = this.begin(vertices);
    for (let i = 0; i < vertices.length; i++) this.eliminate(vertices[i], order);
    return order;
  }

  /** A min-fill order with random ties that starts like `known`, and may do better. */
  vary(known: Order): Order {
    const { size, ranks, neighbours, degrees } = this;
    const order = this.begin(known.vertices.slice());
    const { vertices } = order;
    const kept = Math.floor(size * (this.random.next() * 1.2 - 0.3));
    let next = 0;
    for (; next < kept; next++) this.eliminate(vertices[next], order);
    for (let i = next; i < size; i++) ranks[vertices[i]] = this.rankOf(vertices[i]);
    for (; next < size && order.total < known.total; next++) {
      let best = next;
      for (let i = next + 1; i < size; i++) if (ranks[vertices[i]] < ranks[vertices[best]]) best = i;
      const v = vertices[best];
      vertices[best] = vertices[next];
      vertices[next] = v;
      this.eliminate(v, order);
      for (let i = v * size, end = i + degrees[v]; i < end; i++) ranks[neighbours[i]] = this.rankOf(neighbours[i]);
      this.work += size - next;
    }
    return order.total < known.total ? order : known;
  }

  private begin(vertices: Int32Array): Order {
    const { counts, pairs } = this;
    this.isJoined.fill(0);
    this.degrees.fill(0);
    for (const { first, second } of pairs) if (counts[first] > 1 && counts[second] > 1) this.join(first, second);
    this.work += 4 * (pairs.length + this.size);
    return { vertices, total: 0, ofVertex: Array<number>(this.size).fill(0) };
  }

  private join(u: number, v: number): void {
    const { size, isJoined, neighbours, degrees } = this;
    if (isJoined[u * size + v]) return;
    isJoined[u * size + v] = isJoined[v * size + u] = 1;
    neighbours[u * size + degrees[u]++] = v;
    neighbours[v * size + degrees[v]++] = u;
  }

  /** Low where the vertex leaves a small table, and joins few neighbours that were apart. */
  private rankOf(v: number): number {
    const { size, isJoined, neighbours, counts } = this;
    const start = v * size;
    const degree = this.degrees[v];
    let cells = 1;
    let missing = 0;
    for (let i = start; i < start + degree; i++) {
      const u = neighbours[i];
      cells *= counts[u];
      for (let j = start; j < i; j++) missing += 1 - isJoined[u * size + neighbours[j]];
    }
    this.work += 4 + degree * degree;
    return (cells / counts[v]) * (0.3 + missing) ** 2 * (0.3 + this.random.next());
  }

  private eliminate(v: number, order: Order): void {
    const { size, neighbours, degrees, counts } = this;
    const start = v * size;
    const end = start + degrees[v];
    let steps = counts[v] + CELL;
    for (let i = start; i < end; i++) {
      const u = neighbours[i];
      steps *= counts[u];
      let at = u * size;
      while (neighbours[at] !== v) at++;
      neighbours[at] = neighbours[u * size + --degrees[u]];
      for (let j = start; j < i; j++) this.join(u, neighbours[j]);
    }
    for (let i = start; i < end; i++) order.ofVertex[neighbours[i]] += steps;
    order.ofVertex[v] += steps;
    order.total += steps;
    this.work += 4 + (end - start) ** 2;
  }
}

/** What a cell of a table takes before its first addition. */
export const CELL = 2;
