// Edges within a layer. ELK cannot draw one, so it is told to leave a gap, and the router draws the edge.
import { groupBy, maxOf } from '../core/lists.ts';
import {
  type Container,
  type Direction,
  type Edge,
  idOf,
  type Link,
  type Node,
  setOption,
  sizeOf,
  spacingOf,
  toExtent,
} from '../elk/index.ts';
import { STEM } from '../picture/style.ts';
import type { Draft } from './draft.ts';

/** The room that the edges between two neighbours in a layer need. */
export function gapFor(container: Container, links: Link[], direction: Direction): number {
  const { nodeNode, edgeEdge } = spacingOf(container);
  const labelled = ({ edge }: Link) => maxOf(edge.labels, ({ json }) => toExtent(sizeOf(json), direction).breadth);
  const isWinding = links.some(({ edge, tail, head }) => edge.source.node !== tail || edge.target.node !== head);
  return Math.max(nodeNode, 2 * STEM + maxOf(links, labelled) + (isWinding ? (links.length - 1) * edgeEdge : 0));
}

export function writeLevelLinks(draft: Draft, container: Container, links: Link[], direction: Direction): void {
  const ends = links.flatMap((link) => [link.tail, link.head].map((node) => ({ node, link })));
  for (const [node, own] of groupBy(ends, ({ node }) => node)) {
    const twin = draft.twinOf(node);
    const byOther = groupBy(
      own.map(({ link }) => link),
      ({ tail, head }) => (tail === node ? head : tail),
    );
    const gap = maxOf(byOther.values(), (parallel) => gapFor(container, parallel, direction));
    twin.individualSpacings = { [idOf('nodeNode')]: gap, ...(twin.individualSpacings as object) };
    if (!node.elk.text('nodeAlignment')) setOption(twin, 'nodeAlignment', 'CENTER');
  }
  for (const { edge } of links) {
    draft.remove(edge);
    draft.routed.add(edge);
  }
  draft.levelLinks.push(...links);
}

/**
 * Rows that follow each other across the flow. The edge from one row to the next lies within a layer, so every other
 * row runs back. Returns the edges of those rows.
 */
export function writeRows(draft: Draft, container: Container, rows: Map<Node, number>, direction: Direction): Edge[] {
  const rowOf = (node: Node) => rows.get(node) as number;
  const between = container.links.filter(({ tail, head }) => rowOf(tail) !== rowOf(head));
  const within = container.links.filter(({ tail, head }) => rowOf(tail) === rowOf(head));
  const parent = draft.twinOf(container.node);
  // The rows decide the layers. Anchors would only leave holes in them.
  draft.needs.set(parent, { stability: 0 });
  setOption(parent, 'semiInteractive', true);
  setOption(parent, 'modelOrder', 'NONE');
  setOption(parent, 'separateComponents', false);
  for (const [node, row] of rows) setOption(draft.twinOf(node), 'position', `(${row},${row})`);

  // A member that is a row by itself ends one joint and starts the next.
  const joints = between.filter(({ tail, head }) => rowOf(head) === rowOf(tail) + 1);
  const names = new Map<Node, string>();
  for (const { tail, head } of joints.sort((a, b) => rowOf(a.tail) - rowOf(b.tail))) {
    const name = names.get(tail) ?? `joint ${rowOf(tail)}`;
    names.set(tail, name).set(head, name);
  }
  for (const [node, name] of within.length > 0 ? names : []) draft.needs.set(draft.twinOf(node), { sameLayer: name });
  writeLevelLinks(draft, container, between, direction);
  return within.filter(({ tail }) => rowOf(tail) % 2 === 1).map(({ edge }) => edge);
}
