import { isOrder, type Problem } from '../core/problem.ts';

/** A problem as flat arrays. The arcs at vertex `v` are the entries from `start[v]` to `start[v + 1]`. */
export class Adjacency {
  readonly size: number;
  readonly start: Int32Array;
  readonly other: Int32Array;
  /** 1 where the vertex is the tail, -1 where it is the head. */
  readonly sign: Int8Array;
  readonly minLength: Int32Array;
  readonly lengthCost: Float64Array;
  /** The same, for each layer that a reversed arc spans beyond its least length. */
  readonly returnCost: Float64Array;
  /** -1 for a forced arc. */
  readonly reversalCost: Float64Array;
  readonly arcBreadth: Float64Array;

  readonly breadth: Float64Array;
  readonly count: Int32Array;
  readonly pin: Int32Array;
  readonly pull: Float64Array;
  readonly anchor: Int32Array;
  readonly anchorCost: Float64Array;
  readonly maxPerLayer: number;
  /** Typical values among the drawn arcs, which set the scale of the search's temperature. */
  readonly typicalLengthCost: number;
  readonly typicalReversalCost: number;

  constructor({ vertices, arcs, maxPerLayer }: Problem) {
    this.size = vertices.length;
    this.maxPerLayer = Math.min(maxPerLayer, 2 ** 30);
    this.start = new Int32Array(this.size + 1);
    for (const { tail, head } of arcs) {
      this.start[tail + 1]++;
      this.start[head + 1]++;
    }
    for (let v = 0; v < this.size; v++) this.start[v + 1] += this.start[v];

    const entries = 2 * arcs.length;
    this.other = new Int32Array(entries);
    this.sign = new Int8Array(entries);
    this.minLength = new Int32Array(entries);
    this.lengthCost = new Float64Array(entries);
    this.returnCost = new Float64Array(entries);
    this.reversalCost = new Float64Array(entries);
    this.arcBreadth = new Float64Array(entries);
    const next = this.start.slice();
    for (const arc of arcs) {
      for (const sign of [1, -1]) {
        const entry = next[sign > 0 ? arc.tail : arc.head]++;
        this.other[entry] = sign > 0 ? arc.head : arc.tail;
        this.sign[entry] = sign;
        this.minLength[entry] = arc.minLength;
        this.lengthCost[entry] = arc.lengthCost;
        this.returnCost[entry] = arc.lengthCost * arc.returnShare;
        this.reversalCost[entry] = arc.reversalCost === Infinity ? -1 : arc.reversalCost;
        this.arcBreadth[entry] = arc.breadth;
      }
    }

    this.breadth = Float64Array.from(vertices, (vertex) => vertex.breadth);
    this.count = Int32Array.from(vertices, (vertex) => vertex.count);
    this.pin = Int32Array.from(vertices, (vertex) => vertex.pin);
    this.pull = Float64Array.from(vertices, (vertex) => vertex.pull);
    this.anchor = Int32Array.from(vertices, (vertex) => vertex.anchor);
    this.anchorCost = Float64Array.from(vertices, (vertex) => vertex.anchorCost);

    const drawn = arcs.filter((arc) => !isOrder(arc));
    const lowerQuartile = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 2] ?? 0;
    this.typicalLengthCost = lowerQuartile(drawn.map((arc) => arc.lengthCost));
    this.typicalReversalCost = lowerQuartile(drawn.map((arc) => arc.reversalCost).filter(Number.isFinite));
  }
}
