import { maxOf } from '../../core/lists.ts';
import type { Layering } from '../../core/problem.ts';
import type { Extent } from '../../elk/direction.ts';
import type { Part } from '../../elk/model/parts.ts';
import type { Node } from '../../elk/read/diagram.ts';
import type { Dock, Shapes } from './shapes.ts';

/** A node, or an edge where it passes a column. */
export interface Item {
  index: number;
  column: number;
  position: number;
  /** Its place among the part's members, or -1. */
  member: number;
  /** The room for a label on a passing edge. */
  label: Extent | undefined;
  /** The node around which this edge turns, since its port faces the other way. */
  beside: Item | undefined;
  /** The segments to the column before, and to the column after. */
  sides: [Segment[], Segment[]];
  /** What it is sorted by. At first, its place in the input. */
  key: number;
}

/** A piece of an edge between neighbouring columns. */
export interface Segment {
  ends: [Item, Item];
  /** Where it meets each end, as a share of the breadth. It is 0.5 at a free port until the order is known. */
  at: [number, number];
  isFree: [boolean, boolean];
}

interface Anchor {
  member: number;
  vertex: number;
  dock: Dock | undefined;
  port: object | undefined;
}

/** What all sketches of one part share. An edge to the border has only one anchor. */
export interface Outline {
  vertices: number[];
  wires: { from?: Anchor; to?: Anchor; label?: Extent }[];
}

export function outlineOf({ members, skeleton, exits }: Part, shapes: Shapes): Outline {
  const index = new Map(members.map((node, i) => [node, i]));
  const vertices = members.map((node) => skeleton.vertexOf.get(node) ?? 0);
  const anchor = (node: Node, end: Parameters<Shapes['dock']>[0]): Anchor => {
    const member = index.get(node) ?? 0;
    return { member, vertex: vertices[member], dock: shapes.dock(end, node), port: end.port };
  };
  const links = skeleton.links.map(({ edge, tail, head }) => ({
    from: anchor(tail, edge.source),
    to: anchor(head, edge.target),
    label: edge.centreLabels.length > 0 ? shapes.label(edge.centreLabels) : undefined,
  }));
  const borders = exits.map(({ edge, member, isOutgoing }) =>
    isOutgoing ? { from: anchor(member, edge.source) } : { to: anchor(member, edge.target) },
  );
  return { vertices, wires: [...links, ...borders] };
}

/** The columns that ELK makes of a layering: its layers, and one between two of them where labels need it. */
export function columnsOf({ vertices, wires }: Outline, layers: Layering): Item[][] {
  const height = maxOf(vertices, (v) => layers[v] + 1);
  const columnOf = new Int32Array(height + 1);
  for (const { from, to, label } of wires) {
    if (!from || !to || !label || Math.abs(layers[from.vertex] - layers[to.vertex]) > 1) continue;
    columnOf[Math.max(layers[from.vertex], layers[to.vertex])] = 1;
  }
  for (let k = 1; k <= height; k++) columnOf[k] += columnOf[k - 1] + 1;

  const columns = Array.from({ length: columnOf[height] }, (): Item[] => []);
  let count = 0;
  let wireKey = 0;
  const add = (column: number, member = -1, beside?: Item): Item => {
    const position = columns[column].length;
    const key = member < 0 ? wireKey : member;
    const item: Item = { index: count++, column, position, member, label: undefined, beside, sides: [[], []], key };
    columns[column].push(item);
    return item;
  };
  const join = (first: Item, second: Item, firstDock?: Dock, secondDock?: Dock) => {
    const segment: Segment = {
      ends: [first, second],
      at: [firstDock?.at ?? 0.5, secondDock?.at ?? 0.5],
      isFree: [!firstDock && first.member >= 0, !secondDock && second.member >= 0],
    };
    first.sides[1].push(segment);
    second.sides[0].push(segment);
  };
  const nodes = vertices.map((v, member) => add(columnOf[layers[v]], member));

  // Edges from one port run together for as long as they can.
  const trunks = new Map<object, Item[]>();
  for (const { from, to, label } of wires) {
    const isBackward = from && to && layers[from.vertex] > layers[to.vertex];
    wireKey = ((from ?? to)?.member ?? 0) + 0.5;
    const [early, late] = isBackward ? [to, from] : [from, to];
    const endAt = (anchor: Anchor, wrongSide: Dock['side']) => {
      const node = nodes[anchor.member];
      return anchor.dock?.side === wrongSide ? add(node.column, -1, node) : node;
    };
    const trunk = (early?.port && !label && trunks.get(early.port)) || [early ? endAt(early, 'back') : add(0)];
    if (early?.port && !label) trunks.set(early.port, trunk);
    const last = late ? endAt(late, 'front') : undefined;
    const first = trunk[0].column;
    const end = last?.column ?? columns.length;
    const dockOf = (item: Item, anchor?: Anchor) => (item.member >= 0 ? anchor?.dock : undefined);
    while (first + trunk.length < end) {
      const [previous, next] = [trunk[trunk.length - 1], add(first + trunk.length)];
      join(previous, next, dockOf(previous, early));
      trunk.push(next);
    }
    if (label) trunk[(end - first) >> 1].label = label;
    const before = trunk[end - first - 1];
    if (last && before) join(before, last, dockOf(before, early), dockOf(last, late));
  }
  return columns;
}
