import { apartOf, deepestFirst } from '../core/apart.ts';
import type { Layering, Problem } from '../core/problem.ts';

/** Σk deepest[k] ≥ Σv row[v, L(v)]. It has `height` entries for each vertex, or none if all are 0. */
export type DepthRow = number[];

export function depthUnder(row: DepthRow, layers: Layering, height: number): number {
  let depth = 0;
  if (row.length > 0) for (let v = 0; v < layers.length; v++) depth += row[v * height + layers[v]];
  return depth;
}

/** A mean of rows is a row. The shares add up to 1. */
export function blend(rows: readonly DepthRow[], shares: readonly number[]): DepthRow {
  const mean = rows[0].map(() => 0);
  rows.forEach((row, r) => {
    if (shares[r] > 0) for (let i = 0; i < row.length; i++) mean[i] += shares[r] * row[i];
  });
  return mean;
}

/** Finds a row that is high where each vertex has these `shares` of the layers, and exact if they are whole. */
export type FindDepthRow = (shares: Float64Array, alive: Uint8Array) => DepthRow;

/**
 * A layer is as deep as a class if it holds a vertex of that class. Of vertices that never share a layer it holds at
 * most one, so their shares of it add up.
 */
export function depthRowsOf(problem: Problem, height: number): FindDepthRow {
  const deep = deepestFirst(problem);
  if (deep.length === 0) return () => [];
  const isApart = apartOf(problem);
  return (shares, alive) => {
    const row = Array<number>(alive.length).fill(0);
    for (let k = 0; k < height; k++) {
      // A member is charged for the classes from its own down to the one at which it leaves.
      let members: number[] = [];
      for (const v of deep) {
        if (!alive[v * height + k]) continue;
        let rivalShare = -1e-9;
        for (const u of members) if (!isApart(u, v)) rivalShare += shares[u * height + k] + 2e-9;
        if (rivalShare >= shares[v * height + k]) continue;
        const { depth } = problem.vertices[v];
        for (const u of members) if (!isApart(u, v)) row[u * height + k] -= depth;
        members = members.filter((u) => isApart(u, v));
        members.push(v);
        row[v * height + k] = depth;
      }
    }
    return row;
  };
}
