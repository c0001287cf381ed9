// Leaves at the ports on a flank of a node, like the tools under an agent. ELK is told of an outside label in their
// place, and they are put into its room as one row.
import { maxOf, sumOf } from '../core/lists.ts';
import {
  type Container,
  type Edge,
  type Element,
  HUBS,
  hasFixedSides,
  isHorizontal,
  type Json,
  type Node,
  type Port,
  readRules,
  setOption,
  spacingOf,
} from '../elk/index.ts';
import {
  type Axis,
  type Box,
  centreOf,
  endOf,
  moved,
  OPPOSITE,
  OTHER,
  pointAt,
  SIDES,
  SIZE,
  type Side,
  sideAt,
} from '../picture/geometry.ts';
import { boxesOf, type Picture } from '../picture/picture.ts';
import { STEM } from '../picture/style.ts';
import type { Draft } from './draft.ts';

export interface Attachments {
  container: Container;
  owner: Node;
  side: Side;
  leaves: Leaf[];
}

/** A node that hangs by one edge. Nothing else but leaves may hang from its far side. */
interface Leaf {
  node: Node;
  edge: Edge;
  /** Of the node, its ports and its labels, from its corner. */
  boxes: Map<Element, Box>;
  leaves: Leaf[];
}

/** The most levels of leaves. */
const DEEPEST = 4;

const allOf = (leaves: Leaf[]): Leaf[] => leaves.flatMap((leaf) => [leaf, ...allOf(leaf.leaves)]);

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

  const leavesAt = (owner: Node, side: Side, depth: number): Leaf[] | undefined => {
    const leaves: Leaf[] = [];
    for (const edge of owner.ports.filter((port) => sideOf(port) === side).flatMap(({ edges }) => edges)) {
      const { node, port } = edge.source.node === owner ? edge.target : edge.source;
      const isPlain = node.parent === owner.parent && node.children.length + edge.labels.length === 0;
      if (!isPlain || ruled.has(node) || ruled.has(edge) || (port && sideOf(port) !== OPPOSITE[side])) return undefined;
      const own = hasFixedSides(node) && depth < DEEPEST ? leavesAt(node, side, depth + 1) : [];
      if (own?.length !== node.edges.length - 1) return undefined;
      leaves.push({ node, edge, boxes: boxesOf(picture, node), leaves: own });
    }
    return leaves;
  };
  const flanks = (Object.keys(SIDES) as Side[]).filter((side) => SIDES[side][0] !== along);
  // Of two nodes that have nothing but each other, neither is the owner.
  const all = container.members
    .filter((owner) => hasFixedSides(owner) && owner.children.length === 0 && owner.edges.length > 1)
    .flatMap((owner) => flanks.map((side) => ({ container, owner, side, leaves: leavesAt(owner, side, 1) ?? [] })));
  const taken = new Set<Node>();
  const owners = new Set<Node>();
  return all
    .sort((a, b) => allOf(b.leaves).length - allOf(a.leaves).length)
    .filter(({ owner, leaves }) => {
      const nodes = allOf(leaves).map(({ node }) => node);
      if (nodes.length === 0 || taken.has(owner) || nodes.some((node) => owners.has(node))) return false;
      owners.add(owner);
      for (const node of nodes) taken.add(node);
      return true;
    });
}

export function writeAttachments(draft: Draft, { container, owner, side, leaves }: Attachments): void {
  const [across, isFar] = SIDES[side];
  const along = OTHER[across];
  const { nodeNode, edgeEdge } = spacingOf(container);
  const sizeOf = ({ node, boxes }: Leaf, axis: Axis) => (boxes.get(node) as Box)[SIZE[axis]];
  // The edges to the outer leaves step sideways, each on a track of its own.
  const gapTo = (row: Leaf[]) => Math.max(nodeNode, 2 * STEM + edgeEdge * Math.floor(row.length / 2));
  const placeFor = (leaf: Leaf) => Math.max(sizeOf(leaf, along), lengthOf(leaf.leaves));
  const lengthOf = (row: Leaf[]): number => sumOf(row, (leaf) => placeFor(leaf) + nodeNode) - nodeNode;
  const reachOf = (row: Leaf[]): number =>
    maxOf(row, (leaf) => gapTo(row) + sizeOf(leaf, across) + reachOf(leaf.leaves));
  const room = draft.add(draft.twinOf(owner), 'labels', {
    text: 'attachments',
    [SIZE[along]]: lengthOf(leaves),
    [SIZE[across]]: reachOf(leaves),
  });
  setOption(room, 'nodeLabelPlacement', PLACEMENTS[side]);
  for (const { node, edge } of allOf(leaves)) {
    for (const element of [node, edge]) draft.remove(element);
    draft.routed.add(edge);
    draft.patterned.add(edge);
    draft.standIns.set(node, draft.twinOf(owner));
  }

  draft.restores.push((picture, drawn) => {
    const way = isFar ? 1 : -1;
    /** Puts a row in the order of its hub's ports, centred on `middle`, at its gap from `border`. */
    const put = (hub: Node, row: Leaf[], middle: number, border: number) => {
      const portOf = ({ edge: { source, target } }: Leaf) =>
        picture.boxOf((source.node === hub ? source : target).port as Port)[along];
      let start = middle - lengthOf(row) / 2;
      for (const leaf of [...row].sort((a, b) => portOf(a) - portOf(b))) {
        const [centre, near] = [start + placeFor(leaf) / 2, border + way * gapTo(row)];
        const far = near + way * sizeOf(leaf, across);
        picture.put(leaf.boxes, pointAt(along, centre - sizeOf(leaf, along) / 2, Math.min(near, far)));
        put(leaf.node, leaf.leaves, centre, far);
        start += placeFor(leaf) + nodeNode;
      }
    };
    const box = moved(drawn(room) as Json & Box, picture.boxOf(owner));
    put(owner, leaves, centreOf(box)[along], isFar ? box[across] : endOf(box, across));
  });
}

/** The leaves that are in no layer: their row is so long that a node of another layer lies between them and their hub. */
export function leavesAside(
  { container, side, leaves }: Attachments,
  picture: Picture,
  layers: Map<Node, number>,
): Node[] {
  const along = OTHER[SIDES[side][0]];
  return allOf(leaves).flatMap(({ node, edge }) => {
    const [first, last] = HUBS.map((hub) => picture.boxOf(edge[hub].node)).sort((a, b) => a[along] - b[along]);
    const isBetween = (box: Box) => endOf(first, along) <= box[along] && endOf(box, along) <= last[along];
    return container.members.some((other) => layers.get(other) !== layers.get(node) && isBetween(picture.boxOf(other)))
      ? node
      : [];
  });
}
