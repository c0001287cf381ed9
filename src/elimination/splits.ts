import { incidence } from '../core/graph.ts';
import type { Problem } from '../core/problem.ts';
import type { Column, Region } from './relaxation.ts';

/** One side of a split. */
export interface Side extends Region {
  /** The vertex or layer that was split, and how far the mix must move to obey it. */
  subject: number;
  distance: number;
}

/** The columns in the best mix of a region. */
export interface Mix {
  columns: Column[];
  weights: number[];
  /** For each vertex and layer: the share of the mix that has it there. */
  shares: Float64Array;
}

const WHOLE = 1e-6;

/** Chooses how to split a region, and learns which splits raise the bound. */
export class Splitter {
  private readonly weights: number[];
  private readonly gains = new Map<number, { total: number; count: number }>();
  private readonly overall = { total: 0, count: 0 };
  /** For each vertex, all its twins. Their layers can be taken to be in order. */
  readonly twins: number[][] = [];

  constructor(
    private readonly problem: Problem,
    readonly twinSets: number[][],
  ) {
    this.weights = incidence(problem.vertices.length, problem.arcs).map(({ length }) => (length + 0.3) ** 1.5);
    for (const twins of twinSets) for (const v of twins) this.twins[v] = twins;
  }

  learn({ subject, distance }: Side, gain: number): void {
    const own = this.gains.get(subject) ?? { total: 0, count: 0 };
    this.gains.set(subject, own);
    for (const record of [own, this.overall]) {
      record.total += Math.max(0, gain) / Math.max(distance, 0.1);
      record.count++;
    }
  }

  /** How a split of the subject has done, against the usual one. */
  private promise(subject: number): number {
    const own = this.gains.get(subject);
    const usual = this.overall.total / this.overall.count;
    const prior = 2;
    return own && usual > 0 ? (own.total / usual + prior) / (own.count + prior) : 1;
  }

  /**
   * Holds a vertex to its early or to its late layers, the nearer side first. Of twins, the same goes for those before
   * or after it. Nothing, if every vertex has one layer left.
   */
  splitVertex(region: Region, { shares }: Mix): { merit: number; sides: Side[] } | undefined {
    const { alive } = region;
    const height = region.leastDepths.length;
    let best = { merit: 0, vertex: -1, cut: 0, toEarly: 0, toLate: 0 };
    for (let v = 0; v < this.weights.length; v++) {
      const start = v * height;
      let [first, last] = [0, height - 1];
      while (!alive[start + first]) first++;
      while (!alive[start + last]) last--;
      if (first === last) continue;
      const twins = this.twins[v];
      const middle = twins.length > 1 ? 1 + 0.5 * Math.min(twins.indexOf(v) + 1, twins.length - twins.indexOf(v)) : 1;
      const promise = this.weights[v] * this.promise(v) * middle;
      let [early, toLate, toEarly] = [0, 0, 0];
      for (let k = first; k <= last; k++) toEarly += shares[start + k] * (k - first);
      for (let cut = first; cut < last; cut++) {
        early += shares[start + cut];
        toLate += early;
        const merit =
          promise *
          (early > WHOLE && early < 1 - WHOLE
            ? (toLate * toEarly) ** 0.35
            : 1e-9 * Math.min(cut + 1 - first, last - cut));
        if (merit > best.merit) best = { merit, vertex: v, cut, toEarly, toLate };
        toEarly -= 1 - early;
      }
    }
    const { merit, vertex, cut, toEarly, toLate } = best;
    if (vertex < 0) return undefined;
    const [early, late] = [toEarly, toLate].map((distance) => ({
      ...region,
      alive: alive.slice(),
      subject: vertex,
      distance,
    }));
    for (const v of this.twins[vertex]) {
      if (v <= vertex) early.alive.fill(0, v * height + cut + 1, (v + 1) * height);
      if (v >= vertex) late.alive.fill(0, v * height, v * height + cut + 1);
    }
    return { merit, sides: toEarly < toLate ? [early, late] : [late, early] };
  }

  /** Makes a layer shallow or deep. `charged` is the depth that the rows see in each, which falls short of the mix's. */
  splitDepth(
    region: Region,
    { columns, weights }: Mix,
    charged: number[],
    rate: number,
  ): { merit: number; sides: Side[] } | undefined {
    const { alive, leastDepths } = region;
    const { vertices } = this.problem;
    const height = leastDepths.length;
    let best = { merit: 0, layer: -1, cut: 0, share: 0 };
    leastDepths.forEach((least, layer) => {
      const depths = columns.map((column) => Math.max(least, column.depths[layer]));
      const promise = this.promise(-1 - layer);
      for (const cut of depths) {
        // The deep side pays for `cut`, and the shallow one loses the columns that reach it.
        const gain = cut - charged[layer];
        if (cut <= least || gain <= 0) continue;
        const share = depths.reduce((sum, depth, j) => sum + (depth >= cut ? weights[j] : 0), 0);
        const merit = promise * Math.sqrt(gain * rate) * share * 10;
        if (merit > best.merit) best = { merit, layer, cut, share };
      }
    });
    const { merit, layer, cut, share } = best;
    if (layer < 0) return undefined;
    const subject = -1 - layer;
    const shallow = { ...region, alive: alive.slice(), subject, distance: share };
    const deep = {
      ...region,
      leastDepths: leastDepths.map((least, k) => (k === layer ? cut : least)),
      subject,
      distance: 1 - share,
    };
    vertices.forEach(({ depth }, v) => {
      if (depth >= cut) shallow.alive[v * height + layer] = 0;
    });
    return { merit, sides: share > 0.5 ? [deep, shallow] : [shallow, deep] };
  }
}
