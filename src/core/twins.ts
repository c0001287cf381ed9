import { incidence } from './graph.ts';
import { groupBy } from './lists.ts';
import { type Arc, isUndirected, otherEnd, type Problem } from './problem.ts';
import type { Windows } from './windows.ts';

/** The vertices in sets of twins: those that are alike, and have the same arcs to the same neighbours. */
export function twinsOf({ vertices, arcs }: Problem, { earliest, latest }: Windows): number[][] {
  const touching = incidence(vertices.length, arcs);
  const arcKey = (arc: Arc, v: number) => {
    const side = isUndirected(arc) ? 'either' : arc.tail === v;
    return [otherEnd(arc, v), side, arc.breadth, arc.minLength, arc.lengthCost, arc.returnShare, arc.reversalCost];
  };
  const key = (v: number) =>
    earliest[v] === latest[v]
      ? v
      : [Object.values(vertices[v]), earliest[v], latest[v], touching[v].map((arc) => arcKey(arc, v)).sort()].join();
  // Most vertices are told apart by their neighbours alone, which is far cheaper.
  const hash = (v: number) => touching[v].reduce((sum, arc) => sum + (otherEnd(arc, v) + 1) ** 2, 0);
  return [...groupBy(vertices.keys(), hash).values()].flatMap((alike) =>
    alike.length === 1 ? [alike] : [...groupBy(alike, key).values()],
  );
}
