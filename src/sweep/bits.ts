import { incidence } from '../core/graph.ts';
import type { Problem } from '../core/problem.ts';
import { twinsOf } from '../core/twins.ts';

/** A set of vertices is the bits of one number. */
export const MOST_VERTICES = 32;

export const lowest = (set: number): number => 31 - Math.clz32(set & -set);

/** A small problem as sets and matrices. */
export class BitGraph {
  readonly size: number;
  readonly all: number;
  readonly neighbours: Int32Array;
  /** For each vertex, as a set: the twin that it may not come before. */
  readonly elder: Int32Array;
  readonly breadths: Float64Array;
  /** Whole numbers that grow with the arcs of a vertex, and half of their sum. */
  readonly weights: Float64Array;
  readonly half: number;
  /** At `u * size + v`: the breadth of their arcs, their cost for a layer, and their cost if `u` is the earlier. */
  readonly arcBreadth: Float64Array;
  readonly lengthCost: Float64Array;
  readonly reversalCost: Float64Array;
  /** The weight of each value of each byte of a set. */
  private readonly ofBytes = new Float64Array(1024);

  constructor(problem: Problem) {
    const size = problem.vertices.length;
    this.size = size;
    this.all = (2 ** size - 1) | 0;
    this.neighbours = new Int32Array(size);
    this.elder = new Int32Array(size);
    this.breadths = Float64Array.from(problem.vertices, ({ breadth }) => breadth);
    this.arcBreadth = new Float64Array(size * size);
    this.lengthCost = new Float64Array(size * size);
    this.reversalCost = new Float64Array(size * size);
    for (const { tail, head, breadth, lengthCost, reversalCost } of problem.arcs) {
      this.neighbours[tail] |= 1 << head;
      this.neighbours[head] |= 1 << tail;
      this.reversalCost[head * size + tail] += reversalCost;
      for (const pair of [tail * size + head, head * size + tail]) {
        this.arcBreadth[pair] += breadth;
        this.lengthCost[pair] += lengthCost;
      }
    }
    this.weights = Float64Array.from(incidence(size, problem.arcs), ({ length }) => 1 + length ** 2);
    for (let v = 0; v < size; v++)
      for (let byte = 0; byte < 256; byte++)
        if (byte & (1 << (v % 8))) this.ofBytes[256 * (v >> 3) + byte] += this.weights[v];
    this.half = this.weightOf(this.all) / 2;
    const open = { earliest: new Int32Array(size), latest: new Int32Array(size).fill(size) };
    for (const twins of twinsOf(problem, open))
      for (let i = 1; i < twins.length; i++) this.elder[twins[i]] = 1 << twins[i - 1];
  }

  weightOf(set: number): number {
    const { ofBytes } = this;
    return (
      ofBytes[set & 255] +
      ofBytes[256 + ((set >> 8) & 255)] +
      ofBytes[512 + ((set >> 16) & 255)] +
      ofBytes[768 + (set >>> 24)]
    );
  }
}

/** For each vertex below 5: the bits of a word that stand for sets with it. */
const WITH_VERTEX = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** Sets of vertices, with a bit for every set that there is. */
export class Family {
  readonly words: Int32Array;

  constructor(vertices: number) {
    this.words = new Int32Array(2 ** Math.max(0, vertices - 5));
  }

  has(set: number): boolean {
    return (this.words[set >>> 5] & (1 << set)) !== 0;
  }

  add(set: number): void {
    this.words[set >>> 5] |= 1 << set;
  }

  /** Adds each of its sets without the vertex. */
  addWithout(vertex: number): void {
    const { words } = this;
    if (vertex < 5) {
      for (let i = 0; i < words.length; i++) words[i] |= (words[i] & WITH_VERTEX[vertex]) >>> (1 << vertex);
      return;
    }
    const bit = 1 << (vertex - 5);
    for (let i = bit; i < words.length; i = (i + 1) | bit) words[i ^ bit] |= words[i];
  }
}
