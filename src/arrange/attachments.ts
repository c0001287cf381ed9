// Leaves at the ports on a flank of a node, like the tools under an agent. ELK is told of an outside label in their
// place, and they are put into its room as one row.
import { groupBy, maxOf, sumOf } from '../core/lists.ts';
import {
  type Container,
  type Edge,
  type Element,
  hasFixedSides,
  isHorizontal,
  type Json,
  type Node,
  type Port,
  readRules,
  setOption,
  spacingOf,
} from '../elk/index.ts';
import { type Box, centreOf, OPPOSITE, OTHER, SIDES, SIZE, type Side, sideAt } from '../picture/geometry.ts';
import { boxesOf, type Picture } from '../picture/picture.ts';
import { STEM } from '../picture/style.ts';
import type { Draft } from './draft.ts';

export interface Attachments {
  container: Container;
  owner: Node;
  side: Side;
  /** `boxes` are those of the leaf, its ports and its labels, from its corner. */
  leaves: { node: Node; edge: Edge; boxes: Map<Element, Box> }[];
}

const PLACEMENTS: Record<Side, string> = {
  top: 'OUTSIDE V_TOP H_CENTER',
  bottom: 'OUTSIDE V_BOTTOM H_CENTER',
  left: 'OUTSIDE V_CENTER H_LEFT',
  right: 'OUTSIDE V_CENTER H_RIGHT',
};

/** The flanks from which nothing but leaves hang. `picture` is ELK's own drawing. */
export function attachmentsIn(container: Container, picture: Picture): Attachments[] {
  const rules = readRules(container, picture.diagram.compact);
  if (container.reason || rules.some(({ kind }) => /^max|layerChoice|partition/.test(kind))) return [];
  const ruled = new Set(
    rules.map((rule) => ('node' in rule ? rule.node : 'link' in rule && rule.kind !== 'edge' && rule.link.edge)),
  );
  const along = isHorizontal(container.direction) ? 'x' : 'y';
  const sideOf = (port: Port) => sideAt(picture.boxOf(port.node), centreOf(picture.boxOf(port)));

  return container.members.filter(hasFixedSides).flatMap((owner) =>
    [...groupBy(owner.children.length > 0 ? [] : owner.ports, sideOf)].flatMap(([side, ports]) => {
      const ends = ports.flatMap(({ edges }) =>
        edges.map((edge) => ({ edge, ...(edge.source.node === owner ? edge.target : edge.source) })),
      );
      const hangs = ({ node, port, edge }: (typeof ends)[number]) =>
        node.parent === owner.parent &&
        node.edges.length === 1 &&
        node.children.length + edge.labels.length === 0 &&
        !ruled.has(node) &&
        !ruled.has(edge) &&
        (!port || sideOf(port) === OPPOSITE[side]);
      // Of two nodes that have nothing but each other, neither is the owner.
      if (SIDES[side][0] === along || ends.length === 0 || owner.edges.length === 1 || !ends.every(hangs)) return [];
      const leaves = ends.map(({ node, edge }) => ({ node, edge, boxes: boxesOf(picture, node) }));
      return { container, owner, side, leaves };
    }),
  );
}

export function writeAttachments(draft: Draft, { container, owner, side, leaves }: Attachments): void {
  const [across, isFar] = SIDES[side];
  const along = OTHER[across];
  const { nodeNode, edgeEdge } = spacingOf(container);
  const sizes = leaves.map(({ node, boxes }) => boxes.get(node) as Box);
  // The edges to the outer leaves step sideways, each on a track of its own.
  const gap = Math.max(nodeNode, 2 * STEM + edgeEdge * Math.floor(leaves.length / 2));
  const room = draft.add(draft.twinOf(owner), 'labels', {
    text: 'attachments',
    [SIZE[along]]: sumOf(sizes, (size) => size[SIZE[along]] + nodeNode) - nodeNode,
    [SIZE[across]]: gap + maxOf(sizes, (size) => size[SIZE[across]]),
  });
  setOption(room, 'nodeLabelPlacement', PLACEMENTS[side]);
  for (const { node, edge } of leaves) {
    for (const element of [node, edge]) draft.remove(element);
    draft.routed.add(edge);
    draft.patterned.add(edge);
    draft.standIns.set(node, draft.twinOf(owner));
  }

  draft.restores.push((picture, drawn) => {
    const [origin, box] = [picture.boxOf(owner), drawn(room) as Json & Box];
    const corner = { x: origin.x + box.x, y: origin.y + box.y };
    const start = corner[across];
    // ELK may put ports whose order is free anywhere on their side.
    const placeOf = ({ source, target }: Edge) =>
      picture.boxOf((source.node === owner ? source : target).port as Port)[along];
    for (const { node, boxes } of [...leaves].sort((a, b) => placeOf(a.edge) - placeOf(b.edge))) {
      const size = boxes.get(node) as Box;
      corner[across] = start + (isFar ? gap : box[SIZE[across]] - gap - size[SIZE[across]]);
      picture.put(boxes, corner);
      corner[along] += size[SIZE[along]] + nodeNode;
    }
  });
}
