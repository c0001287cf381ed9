import { groupBy, sumOf } from '../core/lists.ts';
import type { Arc, Problem } from '../core/problem.ts';
import { Random } from '../core/random.ts';
import type { Windows } from '../core/windows.ts';

/** All arcs between two vertices. `first` is eliminated before `second`. */
export interface Pair {
  first: number;
  second: number;
  arcs: Arc[];
}

interface Ordering {
  order: number[];
  /** For each vertex: the later ones that its best layer depends on, in order. None of them is fixed. */
  scopes: number[][];
}

/** An order in which to eliminate the vertices. */
export interface Plan extends Ordering {
  pairs: Pair[];
}

/** No table over more vertices than this is small enough. */
const LARGEST_SCOPE = 11;
/** Orders are compared at this many layers. */
const USUAL_HEIGHT = 10;
/** Finding an order takes about this many additions for each pair of vertices. */
const STEPS_PER_PAIR = 100;
const MOST_TRIES = 24;
/** No other order would mend one that takes this many. */
const HOPELESS = 1e10;

/**
 * The best of a few min-fill orders. Vertices with only one layer to take tie nothing
 * together. Nothing, if a scope is too large.
 */
export function planOf(problem: Problem, isFixed: readonly boolean[]): Plan | undefined {
  const random = new Random(1);
  const stepsFor = ({ scopes }: Ordering) => sumOf(scopes, ({ length }) => USUAL_HEIGHT ** (length + 1));
  let best = minFill(problem, isFixed, () => 1);
  if (!best) return undefined;
  const first = stepsFor(best);
  const tries = first > HOPELESS ? 0 : Math.min(first, 2e7) / (STEPS_PER_PAIR * isFixed.length ** 2);
  for (let i = 1; i < Math.min(tries, MOST_TRIES); i++) {
    const other = minFill(problem, isFixed, () => 1 + 0.7 * random.next());
    if (other && stepsFor(other) < stepsFor(best)) best = other;
  }

  const { order, scopes } = best;
  for (const v of isFixed.keys()) if (isFixed[v]) order.push(v);
  const position = order.map(() => 0);
  for (const [i, v] of order.entries()) position[v] = i;
  const inOrder = (list: number[]) => list.sort((a, b) => position[a] - position[b]);
  scopes.forEach(inOrder);
  const parallel = groupBy(
    problem.arcs,
    ({ tail, head }) => Math.min(tail, head) * order.length + Math.max(tail, head),
  );
  const pairs = [...parallel.values()].map((arcs) => {
    const [first, second] = inOrder([arcs[0].tail, arcs[0].head]);
    return { first, second, arcs };
  });
  return { order, scopes, pairs };
}

/** Always takes a vertex whose neighbours have few pairs that are not joined yet. `noise` gives factors on that count. */
function minFill({ arcs }: Problem, isFixed: readonly boolean[], noise: () => number): Ordering | undefined {
  const { length } = isFixed;
  const scopes = isFixed.map((): number[] => []);
  const isJoined = new Uint8Array(length * length);
  const join = (u: number, v: number) => {
    if (isJoined[u * length + v]) return;
    isJoined[u * length + v] = isJoined[v * length + u] = 1;
    scopes[u].push(v);
    scopes[v].push(u);
  };
  for (const { tail, head } of arcs) if (!isFixed[tail] && !isFixed[head]) join(tail, head);
  const fillOf = (v: number): number => {
    const scope = scopes[v];
    if (scope.length > LARGEST_SCOPE) return Infinity;
    if (scope.length < 3) return scope.length;
    let missing = 0;
    for (let i = 1; i < scope.length; i++)
      for (let j = 0; j < i; j++) missing += 1 - isJoined[scope[i] * length + scope[j]];
    return (scope.length + 2 * missing) * noise();
  };

  const fill = isFixed.map((fixed, v) => (fixed ? Infinity : fillOf(v)));
  const order: number[] = [];
  for (let left = sumOf(isFixed, (fixed) => Number(!fixed)); left > 0; left--) {
    let v = 0;
    for (let u = 1; u < length; u++) if (fill[u] < fill[v]) v = u;
    if (fill[v] === Infinity) return undefined;
    fill[v] = Infinity;
    order.push(v);
    for (const a of scopes[v]) {
      scopes[a].splice(scopes[a].indexOf(v), 1);
      for (const b of scopes[v]) if (a < b) join(a, b);
    }
    for (const a of scopes[v]) fill[a] = fillOf(a);
  }
  return { order, scopes };
}

/** The additions that one elimination of all vertices takes. */
export function stepsOf({ scopes, pairs }: Plan, { earliest, latest }: Windows): number {
  const layers = (v: number) => latest[v] - earliest[v] + 1;
  return (
    sumOf(scopes.keys(), (v) => scopes[v].reduce((product, u) => product * layers(u), layers(v))) +
    sumOf(pairs, ({ first, second }) => layers(first) * layers(second))
  );
}
