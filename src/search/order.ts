import { incidence, sortedBy, strongComponents } from '../core/graph.ts';
import { type Arc, isForced, leastStretchCost, otherEnd, type Problem } from '../core/problem.ts';
import { Random } from '../core/random.ts';

/**
 * An order of the vertices in which forced arcs run forward, and the arcs that run backward cost little.
 * Only arcs on a cycle run backward.
 */
export function flowOrder({ vertices, arcs }: Problem): number[] {
  const component = strongComponents(vertices.length, arcs);
  const cyclic = arcs.filter(({ tail, head }) => component[tail] === component[head]);
  if (cyclic.length === 0) return sortedBy(component);

  const touching = incidence(vertices.length, cyclic);
  const position = Float64Array.from(strongComponents(vertices.length, cyclic.filter(isForced)));
  const movable = touching.flatMap((list, v) => (list.length > 0 ? [v] : []));
  const backwardCost = () =>
    cyclic.reduce((total, arc) => total + (position[arc.tail] > position[arc.head] ? weightOf(arc) : 0), 0);
  const random = new Random(vertices.length);
  let best = { cost: Infinity, position };
  const rounds = Math.max(6, Math.min(60, 4 * movable.length, Math.floor(30_000 / cyclic.length)));
  for (let round = 0; round < rounds; round++) {
    // Every few rounds, some vertices go anywhere that is allowed, to leave a local optimum.
    const shake = round % 6 === 0 && round > 0 ? 0.4 : 0;
    for (const i of random.permutation(movable.length)) {
      reinsert(movable[i], touching[movable[i]], position, random, random.next() < shake);
    }
    sortedBy(position).forEach((v, rank) => {
      position[v] = rank;
    });
    const cost = backwardCost();
    if (cost < best.cost) best = { cost, position: position.slice() };
  }
  return sortedBy(best.position).sort((a, b) => component[a] - component[b]);
}

/** The arcs, each turned to run forward in `order`. */
export function orient(arcs: readonly Arc[], order: readonly number[]): Arc[] {
  const position = new Int32Array(order.length);
  order.forEach((v, i) => {
    position[v] = i;
  });
  return arcs.map((arc) =>
    position[arc.tail] < position[arc.head]
      ? arc
      : { ...arc, tail: arc.head, head: arc.tail, lengthCost: leastStretchCost(arc) },
  );
}

const weightOf = (arc: Arc): number => (isForced(arc) ? 0 : arc.reversalCost + arc.lengthCost || Number.MIN_VALUE);

/** Moves a vertex to the gap among its neighbours where its backward arcs cost least. */
function reinsert(v: number, arcs: Arc[], position: Float64Array, random: Random, anywhere: boolean): void {
  const at = (i: number) => position[otherEnd(arcs[i], v)];
  arcs.sort((a, b) => position[otherEnd(a, v)] - position[otherEnd(b, v)]);
  let broken = arcs.filter((arc) => arc.head === v && isForced(arc)).length;
  let [cost, least, ties] = [0, Infinity, 0];
  let chosen = position[v];
  for (let gap = 0; gap <= arcs.length; gap++) {
    const before = gap > 0 ? at(gap - 1) : at(0) - 2;
    const after = gap < arcs.length ? at(gap) : before + 2;
    if (broken === 0 && before < after && cost <= least) {
      ties = cost < least ? 1 : ties + 1;
      least = cost;
      if (random.below(ties) === 0) chosen = before + (after - before) * (0.05 + 0.9 * random.next());
    }
    if (gap === arcs.length) break;
    const sign = arcs[gap].tail === v ? 1 : -1;
    if (isForced(arcs[gap])) broken += sign;
    else if (!anywhere) cost += sign * weightOf(arcs[gap]);
  }
  position[v] = chosen;
}
