import { apartOf } from '../core/apart.ts';
import { sortedBy } from '../core/graph.ts';
import type { Layering, Problem } from '../core/problem.ts';

/** Σk deepest[k] ≥ constant + Σv weight[v, L(v)] */
export interface DepthRow {
  constant: number;
  /** `height` entries for each vertex. Empty where all are 0. */
  weights: number[];
}

export function depthUnder({ constant, weights }: DepthRow, layers: Layering, height: number): number {
  let depth = constant;
  if (weights.length > 0) for (let v = 0; v < layers.length; v++) depth += weights[v * height + layers[v]];
  return depth;
}

/** A mean of rows is a row. */
export function blend(rows: readonly DepthRow[], shares: readonly number[]): DepthRow {
  const total = shares.reduce((sum, share) => sum + share, 0);
  const mean: DepthRow = { constant: 0, weights: [] };
  rows.forEach(({ constant, weights }, r) => {
    const share = shares[r] / total;
    if (share === 0) return;
    mean.constant += share * constant;
    if (mean.weights.length < weights.length) mean.weights = weights.map(() => 0);
    for (let i = 0; i < weights.length; i++) mean.weights[i] += share * weights[i];
  });
  return mean;
}

/**
 * Finds rows under the sum of each layer's deepest vertex. A layer is as deep as a class if it holds a vertex of that
 * class. Of vertices that never share a layer it holds at most one, so their shares of it add up.
 */
export class DepthRows {
  /** The vertices that have a depth, deepest first. */
  readonly deep: number[];
  private readonly depths: number[];
  private readonly isApart: ReturnType<typeof apartOf>;

  constructor(problem: Problem) {
    this.depths = problem.vertices.map(({ depth }) => depth);
    this.deep = sortedBy(this.depths.map((depth) => -depth)).filter((v) => this.depths[v] > 0);
    this.isApart = this.deep.length > 1 ? apartOf(problem) : () => false;
  }

  /** A row that is high where each vertex has these `shares` of the layers, and exact if they are whole. */
  rowFor(shares: Float64Array, alive: Uint8Array, leastDepths: readonly number[]): DepthRow {
    const { deep, depths, isApart } = this;
    const height = leastDepths.length;
    const weights = deep.length > 0 ? Array<number>(alive.length).fill(0) : [];
    let constant = 0;
    leastDepths.forEach((least, k) => {
      constant += least;
      // A member is charged for the classes from its own down to the one at which it leaves.
      let members: number[] = [];
      for (const v of deep) {
        if (depths[v] <= least) break;
        if (!alive[v * height + k]) continue;
        let [rivals, rivalShare] = [0, 0];
        for (const u of members) {
          if (isApart(u, v)) continue;
          rivals++;
          rivalShare += shares[u * height + k];
        }
        if (rivals > 0 && rivalShare >= shares[v * height + k]) continue;
        if (rivals > 0) {
          for (const u of members) if (!isApart(u, v)) weights[u * height + k] -= depths[v] - least;
          members = members.filter((u) => isApart(u, v));
        }
        members.push(v);
        weights[v * height + k] = depths[v] - least;
      }
    });
    return { constant, weights };
  }
}
