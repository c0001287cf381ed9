import { incidence } from '../core/graph.ts';
import { otherEnd } from '../core/problem.ts';
import { twinsOf } from '../core/twins.ts';
import type { Frame } from '../mip/frame.ts';

/** A frame, and for each of its vertices those of the whole problem that it stands for. */
export interface Reduced {
  frame: Frame;
  members: number[][];
}

export const unreduced = (frame: Frame): Reduced => ({ frame, members: frame.problem.vertices.map((_, v) => [v]) });

/**
 * Merges twins. The model then only counts
 * how many are in each layer, which makes it smaller and removes their symmetry. Of two neighbouring sets of twins
 * only one can be merged, since the product of two counts is not linear.
 */
export function mergeTwins(frame: Frame): Reduced {
  const { problem, windows } = frame;
  const { vertices, arcs } = problem;
  const touching = incidence(vertices.length, arcs);

  const merged = new Uint8Array(vertices.length);
  const members: number[][] = [];
  for (const twins of twinsOf(problem, windows).sort((a, b) => b.length - a.length)) {
    const [first] = twins;
    // The deepest vertex of a layer is not linear in a count.
    if (
      twins.length > 1 &&
      vertices[first].depth === 0 &&
      !touching[first].some((arc) => merged[otherEnd(arc, first)])
    ) {
      for (const v of twins) merged[v] = 1;
      members.push(twins);
    } else for (const v of twins) members.push([v]);
  }
  members.sort((a, b) => a[0] - b[0]);

  const kept = members.map(([first]) => first);
  const index = new Int32Array(vertices.length).fill(-1);
  kept.forEach((v, i) => {
    index[v] = i;
  });
  const keptArcs = arcs
    .filter(({ tail, head }) => index[tail] >= 0 && index[head] >= 0)
    .map((arc) => ({ ...arc, tail: index[arc.tail], head: index[arc.head] }));
  const ofKept = (values: Int32Array) => Int32Array.from(kept, (v) => values[v]);
  return {
    members,
    frame: {
      ...frame,
      problem: { ...problem, vertices: kept.map((v) => vertices[v]), arcs: keptArcs },
      windows: { earliest: ofKept(windows.earliest), latest: ofKept(windows.latest) },
      copies: Int32Array.from(members, (twins) => twins.length),
    },
  };
}
