import { incidence, sortedBy, strongComponents } from './graph.ts';
import { isForced, type Problem } from './problem.ts';

/** Whether two vertices never share a layer, as far as arcs and paths of forced arcs show. */
export type Apart = (u: number, v: number) => boolean;

/** Paths are followed only in a graph of up to this many vertices. */
const MOST_VERTICES = 2_000;

export function apartOf({ vertices: { length }, arcs }: Problem): Apart {
  if (length > MOST_VERTICES) return () => false;
  const isApart = new Uint8Array(length * length);
  const spanning = arcs.filter(({ minLength }) => minLength > 0);
  const forced = spanning.filter(isForced);
  const touching = incidence(length, forced);
  for (const v of sortedBy(strongComponents(length, forced))) {
    for (const { tail } of touching[v]) {
      if (tail === v) continue;
      isApart[v * length + tail] = 1;
      for (let u = 0; u < length; u++) isApart[v * length + u] |= isApart[tail * length + u];
    }
  }
  for (const { tail, head } of spanning) isApart[head * length + tail] = 1;
  return (u, v) => isApart[u * length + v] + isApart[v * length + u] > 0;
}

/** The vertices that have a depth. */
export const deepestFirst = ({ vertices }: Problem): number[] =>
  sortedBy(vertices.map(({ depth }) => -depth)).filter((v) => vertices[v].depth > 0);
