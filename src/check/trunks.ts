// Faults of edges that run on one line: a reader must not be able to trace a link that the diagram does not have.
import { groupBy } from '../core/lists.ts';
import { type Edge, HUBS, hasSplines, OTHER_END, routerOf } from '../elk/index.ts';
import { alongside, axisOf, boundsOf, distance, forNeighbours, segmentsOf, simplified } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import type { Fault } from './faults.ts';

/** Lines that are nearer look like one, if they run together for `SHARED` pixels. */
const [ONE_LINE, SHARED] = [0.6, 4];

/** A stretch of an edge that another shares, as distances from its start. `shift` turns those into the other's. */
interface Join {
  edge: Edge;
  onto: Edge;
  first: number;
  last: number;
  shift: number;
}

export function trunkFaults({ lines }: Picture): Fault[] {
  const pieces = [...lines].flatMap(([edge, line]) => {
    let end = 0;
    return (hasSplines(routerOf(edge)) ? [] : segmentsOf(simplified(line))).map((ends) => {
      const [start, axis] = [end, axisOf(ends)];
      end += distance(...ends);
      return { edge, ends, start, end, axis, way: Math.sign(ends[1][axis] - ends[0][axis]), box: boundsOf(ends) };
    });
  });
  const faults: Fault[] = [];
  const joins: Join[] = [];
  forNeighbours(pieces, ONE_LINE, (a, b) => {
    const run = a.edge !== b.edge && alongside(a.ends, b.ends);
    if (!run || run.apart > ONE_LINE || run.length < SHARED) return;
    const [one, other] = [a.edge, b.edge];
    // Two edges that start at one port may run together. Only one that ends there may run against them.
    const sharesPort = HUBS.some(
      (hub) => one[hub].port && one[hub].port === other[a.way === b.way ? hub : OTHER_END[hub]].port,
    );
    const isParallel = HUBS.every((hub) => (one[hub].port ?? one[hub].node) === (other[hub].port ?? other[hub].node));
    if (!sharesPort && (a.way !== b.way || isParallel))
      faults.push([a.way === b.way ? 'parallelMerged' : 'opposed', one, other]);
    for (const [p, q] of a.way === b.way
      ? [
          [a, b],
          [b, a],
        ]
      : []) {
      const ahead = p.way * (q.ends[0][p.axis] - p.ends[0][p.axis]);
      const first = p.start + Math.max(0, ahead);
      joins.push({ edge: p.edge, onto: q.edge, first, last: first + run.length, shift: q.start - ahead - p.start });
    }
  });
  return [...faults, ...phantomLinks(groupBy(joins, ({ edge }) => edge))];
}

function* phantomLinks(joins: Map<Edge, Join[]>): Generator<Fault> {
  // A trunk on which all edges have one source, or one target, shows only links that exist.
  const isMixed = (edge: Edge) =>
    HUBS.every((hub) => joins.get(edge)?.some(({ onto }) => onto[hub].node !== edge[hub].node));
  if (![...joins.keys()].some(isMixed)) return;
  for (const edge of joins.keys()) {
    const earliest = new Map([[edge, 0]]);
    const queue = [edge];
    for (const on of queue) {
      for (const { onto, first, last, shift } of joins.get(on) ?? []) {
        const at = Math.max(earliest.get(on) as number, first);
        if (at > last - SHARED / 2 || (earliest.get(onto) ?? Infinity) <= at + shift + 0.01) continue;
        earliest.set(onto, at + shift);
        queue.push(onto);
      }
    }
    const { node } = edge.source;
    const targets = new Set(node.edges.flatMap(({ source, target }) => (source.node === node ? target.node : [])));
    for (const { target } of earliest.keys()) if (!targets.has(target.node)) yield ['phantomLink', node, target.node];
  }
}
