// Groups as boxes. ELK gives a parent its own direction only if no edge crosses its border, so each such edge is cut
// there, at a port of no size, and its pieces are joined again in the drawing.

import {
  type Container,
  type Direction,
  type Edge,
  type End,
  hasFixedSides,
  isHorizontal,
  isLaidOut,
  type Json,
  lineageOf,
  type Node,
  routerOf,
  setOption,
} from '../elk/index.ts';
import { simplified } from '../picture/geometry.ts';
import { type Arrangement, directionOf } from './arrangement.ts';
import type { Draft } from './draft.ts';

/** The side at which the flow enters a box, and the one at which it leaves. */
const SIDES: Record<Direction, [string, string]> = {
  RIGHT: ['WEST', 'EAST'],
  LEFT: ['EAST', 'WEST'],
  DOWN: ['NORTH', 'SOUTH'],
  UP: ['SOUTH', 'NORTH'],
};

/** The way from an end of an edge to the outermost border that it crosses. */
interface Way {
  outermost: Json;
  /** From the end outwards, each with the parent that routes it. */
  pieces: [Node, Json][];
  /** Whether the pieces reach all the way. */
  isWhole: boolean;
}

/** Tells each parent its direction, and whether it is laid out alone. */
export function writeDirections(draft: Draft, arrangement: Arrangement): void {
  const { directions, isBoxed, packing } = arrangement;
  for (const [container, direction] of directions) {
    const { node, parent, includesChildren, isIncluded } = container;
    const twin = draft.twinOf(node);
    if (direction !== container.direction || (isBoxed && includesChildren)) setOption(twin, 'direction', direction);
    if (isBoxed && includesChildren) {
      setOption(twin, 'hierarchyHandling', 'SEPARATE_CHILDREN');
      // Alone, a box has nothing but the input to take its order from.
      if (isIncluded && !node.elk.text('modelOrder')) setOption(twin, 'modelOrder', 'NODES_AND_EDGES');
      if (parent || packing === undefined) setOption(twin, 'separateComponents', false);
      else setOption(twin, 'aspectRatio', packing);
    }
    // ELK swaps the least width and height of an included parent that flows vertically. Those in effect stay.
    const wasSwapped = isIncluded && !isHorizontal(container.direction);
    const sides = node.elk.text('minimumSize')?.match(/[\d.]+(e[+-]?\d+)?/gi);
    if (sides?.length === 2 && wasSwapped !== (isIncluded && !isBoxed && !isHorizontal(direction)))
      setOption(twin, 'minimumSize', `(${sides[1]},${sides[0]})`);
  }
}

/** Cuts the edges that cross the border of a box, and turns round those in `swapped`. */
export function cutEdges(draft: Draft, arrangement: Arrangement, swapped: Set<Edge>): void {
  const containers = new Map([...arrangement.directions.keys()].map((container) => [container.node, container]));
  const directionIn = (node: Node) => directionOf(arrangement, containers.get(node) as Container);
  for (const edge of draft.diagram.edges) {
    if (!draft.has(edge) || !isLaidOut(edge)) continue;
    const parent = routerOf(edge);
    const crossedBy = ({ node }: End) => lineageOf(node).slice(1, node.depth - parent.depth);
    const crossed = [edge.source, edge.target].flatMap(crossedBy);
    const isCut =
      arrangement.isBoxed && crossed.length > 0 && crossed.every((node) => containers.get(node)?.isIncluded);
    // ELK refuses an edge from a box itself to what is inside it.
    const isInner = [edge.source, edge.target].some(({ node, port }) => node === parent && !port);
    if (arrangement.isBoxed && isInner && containers.get(parent)?.includesChildren) {
      draft.remove(edge);
      draft.routed.add(edge);
      continue;
    }
    const isSwapped = swapped.has(edge);
    if (!isCut && !isSwapped) continue;

    const [early, late] = (isSwapped ? [edge.target, edge.source] : [edge.source, edge.target]).map((end, i): Way => {
      const way: Way = { outermost: draft.twinOf(end.port ?? end.node), pieces: [], isWhole: true };
      for (const box of isCut ? crossedBy(end) : []) {
        const twin = draft.twinOf(box);
        // ELK would line up the ports of boxes that flow across, and draw a staircase. So for ELK the edge ends at
        // such a box, as it does at one whose ports are the caller's.
        const isAcross = isHorizontal(directionIn(box)) !== isHorizontal(directionIn(parent));
        const hasPorts = box.ports.length > 0 || hasFixedSides(box) || box.edges.some((each) => routerOf(each) === box);
        if (isAcross || hasPorts) {
          Object.assign(way, { outermost: twin, isWhole: false });
          continue;
        }
        const port = draft.add(twin, 'ports', { width: 0, height: 0 });
        setOption(port, 'portSide', SIDES[directionIn(parent)][1 - i]);
        setOption(twin, 'portConstraints', 'FIXED_SIDE');
        const [from, to] = i === 0 ? [way.outermost, port] : [port, way.outermost];
        way.pieces.push([box, draft.add(twin, 'edges', { sources: [from.id], targets: [to.id] })]);
        way.outermost = port;
      }
      return way;
    });
    draft.connect(edge, early.outermost, late.outermost, isSwapped);
    if (isCut) {
      draft.routed.add(edge);
      for (const label of edge.labels) if (label.end) draft.remove(label);
    }
    draft.restores.push((picture, drawn) => {
      const pieces = [...early.pieces, [parent, draft.twinOf(edge)] as const, ...[...late.pieces].reverse()];
      const line = pieces.flatMap(([node, piece]) => picture.lineIn(node, drawn(piece)));
      if (early.isWhole && late.isWhole && line.length > 1)
        picture.lines.set(edge, simplified(isSwapped ? line.reverse() : line));
      else picture.lines.delete(edge);
    });
  }
}

/** ELK puts a free port on the side at which the flow leaves only if it sees edges start there, and it does not see ours. */
export function keepPortSides(draft: Draft, { directions }: Arrangement): void {
  const ends = [...draft.routed].flatMap(({ source, target }) => [source, target]);
  const ported = new Set(ends.flatMap(({ node, port }) => (port && !hasFixedSides(node) ? node : [])));
  for (const [{ members }, direction] of directions) {
    for (const node of members.filter(
      (member) => ported.has(member) && member.children.length === 0 && draft.has(member),
    )) {
      setOption(draft.twinOf(node), 'portConstraints', 'FIXED_SIDE');
      for (const port of node.ports) {
        const isOutput = 2 * port.edges.filter(({ source }) => source.port === port).length > port.edges.length;
        setOption(draft.twinOf(port), 'portSide', SIDES[direction][Number(isOutput)]);
      }
    }
  }
}
