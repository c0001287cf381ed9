import { incidence, strongComponents } from './graph.ts';
import { leastBy } from './lists.ts';
import { isForced, type Layering, type Problem } from './problem.ts';

/** The layers that each vertex can take. */
export interface Windows {
  earliest: Int32Array;
  latest: Int32Array;
}

/** Narrows the first `height` layers by pins and forced arcs. Returns nothing if they cannot all hold. */
export function windowsWithin(problem: Problem, height: number): Windows | undefined {
  const { vertices } = problem;
  const forced = problem.arcs.filter(isForced);
  // Vertices on a cycle of forced arcs share a layer, so each cycle is treated as one vertex.
  const group = strongComponents(vertices.length, forced);
  if (forced.some(({ tail, head, minLength }) => group[tail] === group[head] && minLength > 0)) return undefined;

  const earliest = new Int32Array(vertices.length);
  const latest = new Int32Array(vertices.length).fill(height - 1);
  vertices.forEach(({ pin }, v) => {
    if (pin < 0) return;
    earliest[group[v]] = Math.max(earliest[group[v]], pin);
    latest[group[v]] = Math.min(latest[group[v]], pin);
  });
  for (const { tail, head, minLength } of forced.sort((a, b) => group[a.tail] - group[b.tail])) {
    earliest[group[head]] = Math.max(earliest[group[head]], earliest[group[tail]] + minLength);
  }
  for (const { tail, head, minLength } of forced.reverse()) {
    latest[group[tail]] = Math.min(latest[group[tail]], latest[group[head]] - minLength);
  }
  if (group.some((g) => earliest[g] > latest[g])) return undefined;
  return { earliest: group.map((g) => earliest[g]), latest: group.map((g) => latest[g]) };
}

/** Whether a valid layering is valid upside down too. */
export const canMirror = ({ vertices, arcs }: Problem): boolean =>
  !arcs.some(isForced) && vertices.every(({ pin }) => pin < 0);

/** Keeps the vertex with the most arcs to the first half of the layers. A layering or its mirror image does. */
export function firstHalf({ vertices, arcs }: Problem, windows: Windows, height: number): Windows {
  const touching = incidence(vertices.length, arcs);
  const latest = windows.latest.slice();
  latest[leastBy([...vertices.keys()], (v) => -touching[v].length)] = (height - 1) >> 1;
  return { ...windows, latest };
}

/** Windows that hold every vertex in its layer, but those that are `free` to move by `reach` layers. */
export function windowsAround(within: Windows, layers: Layering, free: Iterable<number>, reach: number): Windows {
  const windows = { earliest: layers.slice(), latest: layers.slice() };
  for (const v of free) {
    windows.earliest[v] = Math.max(within.earliest[v], layers[v] - reach);
    windows.latest[v] = Math.min(within.latest[v], layers[v] + reach);
  }
  return windows;
}
