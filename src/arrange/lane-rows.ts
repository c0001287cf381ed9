// Which members of a lane stand in one line along the flow.
import { groupBy, leastBy, maxOf, minOf, range, sumOf } from '../core/lists.ts';
import type { Container, Link, Node } from '../elk/index.ts';

/** What a row costs. */
const TOLLS = {
  /** For each row between it and the main path, and between it and a neighbour in the lane. */
  outwards: 1,
  fromNeighbour: 0.3,
  /** For lying on the other side than a neighbour's lane, or than ELK's order has it. */
  awayFromLane: 0.2,
  againstOrder: 0.1,
  /** For each node in the way of a level edge. */
  blocked: 3,
};

/**
 * The row of each member in its lane. The longest path gets row 0 in every lane that it visits, and each further path
 * a free row near it. `order` is where ELK put the members across the flow.
 */
export function rowsIn(pool: Container, layers: Map<Node, number>, order: (member: Node) => number): Map<Node, number> {
  const layerOf = (node: Node) => layers.get(node) as number;
  const lanes = new Map(pool.lanes.map((lane, i) => [lane as Node | undefined, i]));
  const laneOf = (node: Node) => lanes.get(node.parent) as number;
  const forward = pool.links.filter(({ tail, head }) => layerOf(tail) <= layerOf(head));
  const ends = pool.links.flatMap(({ tail, head }) => [
    [tail, head],
    [head, tail],
  ]);
  const neighbours = groupBy(ends, ([node]) => node);
  const columns = groupBy(pool.members, layerOf);
  const rows = new Map<Node, number>();
  const taken = new Set<string>();

  /** The placed nodes that stand between the ends of a level edge in a layer. */
  const countBlocking = (layer: number) => {
    const placed = (columns.get(layer) ?? []).filter((node) => rows.has(node));
    placed.sort((a, b) => laneOf(a) - laneOf(b) || (rows.get(a) as number) - (rows.get(b) as number));
    return sumOf(placed.entries(), ([i, node]) =>
      sumOf(neighbours.get(node) ?? [], ([, other]) => Math.max(0, placed.indexOf(other) - i - 1)),
    );
  };

  for (const run of pathsOf(pool.members, forward, layerOf).flatMap((path) => runsOf(path, layerOf))) {
    const lane = laneOf(run[0]);
    const others = run.flatMap((node) => neighbours.get(node) ?? []).filter(([, other]) => rows.has(other));
    // The edges from its fork and to its join run in its row too.
    const near = others.flatMap(([, other]) => (laneOf(other) === lane ? layerOf(other) : []));
    const [first, last] = [layerOf(run[0]), layerOf(run[run.length - 1])];
    const span = range(Math.min(first, minOf(near, Number) + 1), Math.max(last, maxOf(near, Number) - 1));
    const cellsIn = (row: number) => span.map((layer) => `${lane} ${row} ${layer}`);
    const tollOf = (row: number) => {
      if (cellsIn(row).some((cell) => taken.has(cell))) return Infinity;
      for (const node of run) rows.set(node, row);
      const pulls = sumOf(others, ([node, other]) =>
        laneOf(other) === lane
          ? TOLLS.fromNeighbour * Math.abs(row - (rows.get(other) as number)) -
            TOLLS.againstOrder * Math.sign(row * (order(node) - order(other)))
          : TOLLS.awayFromLane * Math.sign(row * (lane - laneOf(other))),
      );
      return (
        TOLLS.outwards * Math.abs(row) + pulls + TOLLS.blocked * sumOf(run, (node) => countBlocking(layerOf(node)))
      );
    };
    const used = [...rows].flatMap(([node, row]) => (laneOf(node) === lane ? row : []));
    const row = leastBy(
      range(
        Math.min(0, minOf(used, Number) - 1),
        maxOf(used, (each) => each + 1),
      ).reverse(),
      tollOf,
    );
    for (const node of run) rows.set(node, row);
    for (const cell of cellsIn(row)) taken.add(cell);
  }
  return rows;
}

/** The stretches of a path that stay in one lane and move on from layer to layer. */
function runsOf(path: Node[], layerOf: (node: Node) => number): Node[][] {
  const runs: Node[][] = [];
  path.forEach((node, i) => {
    if (path[i - 1]?.parent !== node.parent || layerOf(path[i - 1]) === layerOf(node)) runs.push([]);
    runs[runs.length - 1].push(node);
  });
  return runs;
}

/** Paths that cover the members, the longest first. Among equals, a path stays in its lane. */
function pathsOf(members: Node[], links: Link[], layerOf: (node: Node) => number): Node[][] {
  const leaving = groupBy(links, ({ tail }) => tail);
  const left = new Set([...members].sort((a, b) => layerOf(b) - layerOf(a)));
  const paths: Node[][] = [];
  while (left.size > 0) {
    const best = new Map<Node, { length: number; next?: Node }>();
    // A level hand-over may lead to a node that has not had its turn, so there are two rounds.
    for (const node of [...left, ...left]) {
      const ways = (leaving.get(node) ?? []).flatMap(({ head }) => {
        const rest = best.get(head);
        return rest && rest.next !== node
          ? { length: rest.length + (head.parent === node.parent ? 1 : 0.9), next: head }
          : [];
      });
      best.set(
        node,
        leastBy([{ length: 0 }, ...ways], ({ length }) => -length),
      );
    }
    const path: Node[] = [];
    let node: Node | undefined = leastBy([...left].reverse(), (each) => -(best.get(each)?.length ?? 0));
    for (; node && left.delete(node); node = best.get(node)?.next) path.push(node);
    paths.push(path);
  }
  return paths;
}
