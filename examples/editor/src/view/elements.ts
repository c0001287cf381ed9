// The diagram as React Flow's nodes and edges.
import { type Edge, MarkerType, type Node, Position, type XYPosition } from '@xyflow/react';
import type { WithElk } from 'elkjs-compact/react-flow';
import { type Scene, type Shape, shapeOf, type Wire } from '../layout/scene.ts';
import { type Content, nameOf, optionOf } from '../model/diagram.ts';
import { classOf, strokeOf } from './Figures.tsx';

export type ShapeNode = WithElk<Node<Shape>>;
export type WireEdge = WithElk<Edge<{ wire?: Wire }>>;

/** The sides on which edges enter and leave. */
const SIDES: Record<string, Position[]> = {
  RIGHT: [Position.Left, Position.Right],
  LEFT: [Position.Right, Position.Left],
  DOWN: [Position.Top, Position.Bottom],
  UP: [Position.Bottom, Position.Top],
};

/** The room that a dragged member leaves to the border and the title of its group, in pixels. */
const PADDING = 12;

export const byId = <T extends { id: string }>(items: T[] = []) => new Map(items.map((item) => [item.id, item]));

/** The diagram says what there is. Where the layout has put it, and how large a group is, comes from the nodes `before`. */
export function nodesOf({ nodes, root }: Content, before: ShapeNode[], scene?: Scene, selected?: string): ShapeNode[] {
  const [targetPosition, sourcePosition] = SIDES[optionOf(root, 'elk.direction')?.toUpperCase() ?? ''] ?? SIDES.RIGHT;
  const [olds, shapes] = [byId(before), byId(scene?.shapes)];
  const groups = new Set(nodes.map(({ parentId }) => parentId));
  return nodes.map((node) => {
    const { id, parentId, elk } = node;
    const [old, shape] = [olds.get(id), shapes.get(id)];
    const { width, height } = (groups.has(id) && old) || node;
    return {
      position: { x: 0, y: 0 },
      ...old,
      ...(node.position && !old?.dragging && { position: node.position }),
      ...{ id, parentId, elk, width, height, targetPosition, sourcePosition },
      type: 'shape',
      data: shape ?? shapeOf(node, { id, width, height }),
      className: shape ? undefined : 'unplaced',
      ariaLabel: nameOf(node),
      selected: id === selected,
      zIndex: groups.has(id) ? -1 : 1,
    };
  });
}

/** The nearest position at which a member lies inside its group, and below the title. */
export function keptInside({ position, width = 0, height = 0 }: ShapeNode, group?: ShapeNode): XYPosition {
  if (!group) return position;
  const { captions, ...size } = group.data;
  const titles = captions.filter(({ y }) => y < size.height / 2).map(({ y, height }) => y + height);
  const within = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));
  return {
    x: within(position.x, PADDING, size.width - width - PADDING),
    y: within(position.y, Math.max(0, ...titles) + PADDING, size.height - height - PADDING),
  };
}

export function edgesOf({ nodes, edges }: Content, scene?: Scene, selected?: string): WireEdge[] {
  const wires = byId(scene?.wires);
  const names = new Map(nodes.map((node) => [node.id, nameOf(node)]));
  return edges.map((edge) => {
    const wire = wires.get(edge.id);
    const style = strokeOf(wire);
    return {
      ...edge,
      type: 'wire',
      data: { wire },
      style,
      markerEnd: { type: MarkerType.ArrowClosed, color: style.stroke, width: 16, height: 16 },
      interactionWidth: 10,
      className: wire ? classOf(wire) : 'unplaced',
      ariaLabel: `${names.get(edge.source)} to ${names.get(edge.target)}`,
      selected: edge.id === selected,
    };
  });
}
