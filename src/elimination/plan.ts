import { groupBy, sumOf } from '../core/lists.ts';
import type { Arc, Problem } from '../core/problem.ts';
import type { Windows } from '../core/windows.ts';

/** All arcs between two vertices. `first` is eliminated before `second`. */
export interface Pair {
  first: number;
  second: number;
  arcs: Arc[];
}

/** An order in which to eliminate the vertices. */
export interface Plan {
  order: number[];
  /** For each vertex: the later ones that its best layer depends on, in order. None of them is fixed. */
  scopes: number[][];
  pairs: Pair[];
}

/** No table over more vertices than this is small enough. */
const LARGEST_SCOPE = 9;

/** The min-fill order. Vertices with only one layer to take tie nothing together. Nothing, if a scope is too large. */
export function planOf({ vertices, arcs }: Problem, isFixed: readonly boolean[]): Plan | undefined {
  const neighbours = vertices.map(() => new Set<number>());
  const join = (u: number, v: number) => {
    neighbours[u].add(v);
    neighbours[v].add(u);
  };
  for (const { tail, head } of arcs) if (!isFixed[tail] && !isFixed[head]) join(tail, head);
  const fillOf = (v: number): number => {
    const { size } = neighbours[v];
    if (size < 3 || size > LARGEST_SCOPE) return size < 3 ? size : Infinity;
    let missing = 0;
    for (const a of neighbours[v]) for (const b of neighbours[v]) if (a < b && !neighbours[a].has(b)) missing++;
    return size + 2 * missing;
  };

  const fill = vertices.map((_, v) => (isFixed[v] ? Infinity : fillOf(v)));
  const order: number[] = [];
  const scopes = vertices.map((): number[] => []);
  for (let left = sumOf(isFixed, (fixed) => Number(!fixed)); left > 0; left--) {
    let v = 0;
    for (let u = 1; u < fill.length; u++) if (fill[u] < fill[v]) v = u;
    if (fill[v] === Infinity) return undefined;
    fill[v] = Infinity;
    order.push(v);
    scopes[v] = [...neighbours[v]];
    for (const a of scopes[v]) {
      neighbours[a].delete(v);
      for (const b of scopes[v]) if (a < b) join(a, b);
    }
    for (const a of scopes[v]) fill[a] = fillOf(a);
  }
  for (const v of vertices.keys()) if (isFixed[v]) order.push(v);

  const position = vertices.map(() => 0);
  for (const [i, v] of order.entries()) position[v] = i;
  const inOrder = (list: number[]) => list.sort((a, b) => position[a] - position[b]);
  scopes.forEach(inOrder);
  const parallel = groupBy(arcs, ({ tail, head }) => Math.min(tail, head) * order.length + Math.max(tail, head));
  const pairs = [...parallel.values()].map((arcs) => {
    const [first, second] = inOrder([arcs[0].tail, arcs[0].head]);
    return { first, second, arcs };
  });
  return { order, scopes, pairs };
}

/** The additions that one elimination of all vertices takes. */
export function stepsOf({ scopes, pairs }: Plan, { earliest, latest }: Windows): number {
  const layers = (v: number) => latest[v] - earliest[v] + 1;
  return (
    sumOf(scopes.keys(), (v) => scopes[v].reduce((product, u) => product * layers(u), layers(v))) +
    sumOf(pairs, ({ first, second }) => layers(first) * layers(second))
  );
}
