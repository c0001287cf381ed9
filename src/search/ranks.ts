import { components, incidence } from '../core/graph.ts';
import { sumOf } from '../core/lists.ts';
import type { Arc, Layering, Problem } from '../core/problem.ts';

/** The arcs, each turned to run forward in `order`. */
export function orient(arcs: readonly Arc[], order: readonly number[]): Arc[] {
  const position = new Int32Array(order.length);
  order.forEach((v, i) => {
    position[v] = i;
  });
  return arcs.map((arc) =>
    position[arc.tail] < position[arc.head] ? arc : { ...arc, tail: arc.head, head: arc.tail },
  );
}

/** The classic layering: every arc runs forward in `order`, and arcs are short. Pins and limits are ignored. */
export function shortRanks({ vertices, arcs }: Problem, order: readonly number[]): Layering {
  const forward = orient(arcs, order);
  const touching = incidence(vertices.length, forward);
  const rank = new Int32Array(vertices.length);
  for (const v of order) {
    for (const arc of touching[v])
      if (arc.tail === v) rank[arc.head] = Math.max(rank[arc.head], rank[v] + arc.minLength);
  }

  const slack = (arc: Arc) => rank[arc.head] - rank[arc.tail] - arc.minLength;
  const gain = touching.map((list, v) => sumOf(list, (arc) => (arc.tail === v ? arc.lengthCost : -arc.lengthCost)));
  const inGroup = new Int32Array(vertices.length);
  let stamp = 0;
  let work = 200 * (vertices.length + arcs.length);

  /** Moves a vertex, with all that it would run into, as far as that shortens arcs. */
  const slide = (start: number, step: 1 | -1): boolean => {
    const group = [start];
    const ahead = (arc: Arc) => (step > 0 ? arc.head : arc.tail);
    inGroup[start] = ++stamp;
    const join = (v: number) => {
      if (inGroup[v] !== stamp) group.push(v);
      inGroup[v] = stamp;
    };
    let total = 0;
    for (const v of group) {
      total += step * gain[v];
      work -= touching[v].length;
      if (group.length > 64) return false;
      for (const arc of touching[v]) {
        if (slack(arc) > 0) continue;
        const behind = step > 0 ? arc.tail : arc.head;
        if (behind === v) join(ahead(arc));
        else if (touching[behind].length === 1) join(behind);
      }
    }
    if (total < 1e-9) return false;
    let room = Infinity;
    for (const v of group)
      for (const arc of touching[v]) if (inGroup[ahead(arc)] !== stamp) room = Math.min(room, slack(arc));
    if (room === Infinity) return false;
    for (const v of group) rank[v] += step * room;
    return true;
  };

  for (let moved = true; moved && work > 0; ) {
    moved = false;
    for (let i = order.length - 1; i >= 0; i--) if (gain[order[i]] > 0 && slide(order[i], 1)) moved = true;
    for (const v of order) if (gain[v] < 0 && slide(v, -1)) moved = true;
  }

  const component = components(vertices.length, arcs);
  const first = rank.slice();
  rank.forEach((layer, v) => {
    first[component[v]] = Math.min(first[component[v]], layer);
  });
  return rank.map((layer, v) => layer - first[component[v]]);
}
