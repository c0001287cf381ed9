import { incidence } from './graph.ts';
import { type Arc, otherEnd } from './problem.ts';

/** Longer cycles add little to a bound, and looking for them is not linear. */
const REACH = 200;

/**
 * Short cycles that share no arc, found greedily. `directed` ones follow their arcs, and each needs a reversal.
 * `odd` ones ignore direction and have an odd number of arcs, so their arcs cannot all join neighbouring layers.
 */
export function disjointCycles(
  vertices: number,
  arcs: readonly Arc[],
  kind: 'directed' | 'odd',
  mustStop = () => false,
): Arc[][] {
  const touching = incidence(vertices, arcs);
  const used = new Set<Arc>();
  const cycles: Arc[][] = [];
  const reachedBy: Arc[] = [];
  const level = new Int32Array(vertices);
  const searchOf = new Int32Array(vertices).fill(-1);
  let search = 0;

  const closeCycle = (closing: Arc): Arc[] => {
    const cycle = [closing];
    let [a, b] = [closing.tail, closing.head];
    while (a !== b) {
      if (level[a] < level[b]) [a, b] = [b, a];
      cycle.push(reachedBy[a]);
      a = otherEnd(reachedBy[a], a);
    }
    return cycle;
  };
  const findCycle = (root: number, deepest: number): Arc[] | undefined => {
    const queue = [root];
    searchOf[root] = ++search;
    level[root] = 0;
    let steps = 0;
    for (const v of queue) {
      if (level[v] > deepest) break;
      for (const arc of touching[v]) {
        if (++steps > REACH) return undefined;
        if (used.has(arc) || (kind === 'directed' && arc.tail !== v)) continue;
        const next = otherEnd(arc, v);
        if (searchOf[next] !== search) {
          [searchOf[next], level[next], reachedBy[next]] = [search, level[v] + 1, arc];
          queue.push(next);
        } else if (kind === 'directed' ? next === root : level[next] === level[v]) return closeCycle(arc);
      }
    }
    return undefined;
  };

  for (const deepest of [1, REACH]) {
    for (let root = 0; root < vertices && !mustStop(); root++) {
      for (let cycle = findCycle(root, deepest); cycle; cycle = findCycle(root, deepest)) {
        for (const arc of cycle) used.add(arc);
        cycles.push(cycle);
      }
    }
  }
  return cycles;
}
