// Faults in where nodes, ports and labels are.
import { type Edge, type Element, hasFixedSides, isLane, isLoop, lineageOf, type Node } from '../elk/index.ts';
import {
  type Box,
  centreOf,
  contains,
  distanceTo,
  forNeighbours,
  grown,
  hasArea,
  overlap,
  type Side,
  sideAt,
} from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import type { Fault } from './faults.ts';

/** A node or a label that takes room. `owner` is the node or edge that a message names. */
export interface Thing {
  kind: 'node' | 'label' | 'title' | 'port';
  box: Box;
  owner: Element;
  node?: Node;
  edge?: Edge;
}

/** Less than a pixel of overlap does not show. */
const SLACK = 1;
/** An end label that is further than this many pixels from its end, and twice as near to the other, misleads. */
const AT_END = 60;
const SIDES: Record<string, Side> = { NORTH: 'top', EAST: 'right', SOUTH: 'bottom', WEST: 'left' };

/** A leaf's label counts only if it is outside, and a title only if ELK was told to place it. */
export function thingsIn(picture: Picture): Thing[] {
  const things: Thing[] = [];
  const add = (kind: Thing['kind'], element: Element, owner: Element, holder: Pick<Thing, 'node' | 'edge'>) => {
    const box = picture.boxes.get(element);
    const margin = 'end' in element && element.end ? (picture.style.habits.endLabelMargin ?? 0) : 0;
    if (box && (hasArea(box) || kind === 'port')) things.push({ kind, box: grown(box, -margin), owner, ...holder });
  };
  for (const node of picture.diagram.nodes) {
    if (lineageOf(node).some(({ elk }) => elk.flag('noLayout'))) continue;
    if (node.parent) add('node', node, node, { node });
    for (const label of node.parent ? node.labels : []) {
      const placement = label.elk.text('nodeLabelPlacement') ?? node.elk.text('nodeLabelPlacement');
      if (placement && node.children.length > 0) add('title', label, node, { node });
      else if (placement?.includes('OUTSIDE')) add('label', label, node, { node });
    }
    for (const port of node.ports) {
      add('port', port, port, { node });
      for (const label of port.labels) add('label', label, port, { node });
    }
  }
  for (const edge of picture.lines.keys()) for (const label of edge.labels) add('label', label, edge, { edge });
  return things;
}

/** Whether the group is around the node. */
export const holds = (group: Node, node: Node | undefined): boolean =>
  node !== undefined && lineageOf(node).includes(group, 1);

export function placeFaults(picture: Picture, things: Thing[]): Fault[] {
  const faults: Fault[] = [];
  const [root] = picture.diagram.nodes;
  const isInside = (box: Box, parent: Node) => contains(grown(picture.boxOf(parent), SLACK), box);
  const placed = things.filter(({ kind }) => kind !== 'port');
  for (const { kind, box, owner, node } of placed) {
    if (!isInside(box, root)) faults.push(['offCanvas', owner]);
    else if (kind === 'node' && !isInside(box, node?.parent as Node)) faults.push(['outsideParent', owner]);
  }
  forNeighbours(placed, 0, (a, b) => {
    const kind = overlap(grown(a.box, -SLACK), b.box) && (a.kind === 'node' ? overlapOf(b, a) : overlapOf(a, b));
    if (kind) faults.push(a.kind === 'node' ? [kind, b.owner, a.owner] : [kind, a.owner, b.owner]);
  });
  for (const [edge, line] of picture.lines) {
    for (const label of isLoop(edge) ? [] : edge.labels) {
      const box = label.end && picture.boxes.get(label);
      const gaps = box ? [line[0], line[line.length - 1]].map((point) => distanceTo(box, point)) : [0, 0];
      const [own, far] = label.end === edge.source ? gaps : gaps.reverse();
      if (own > AT_END && far < own / 2) faults.push(['labelAtWrongEnd', edge]);
    }
  }
  for (const node of picture.diagram.nodes.filter(hasFixedSides)) {
    for (const port of node.ports) {
      const side = SIDES[port.elk.text('portSide') ?? ''];
      if (side && side !== sideAt(picture.boxOf(node), centreOf(picture.boxOf(port)))) faults.push(['portSide', port]);
    }
  }
  return faults;
}

/** If one of the two is a label, it is the first. */
function overlapOf(a: Thing, b: Thing): Fault[0] | undefined {
  if (a.kind === 'node') return a.node?.parent === b.node?.parent ? 'nodeOnNode' : undefined;
  if (b.kind !== 'node') return 'labelOnLabel';
  const homes = [a.node, a.edge?.source.node, a.edge?.target.node];
  return a.node === b.node || isLane(b.node as Node) || homes.some((home) => holds(b.node as Node, home))
    ? undefined
    : 'labelOnNode';
}
