// The diagram as React Flow's nodes and edges.
import { type Edge, MarkerType, type Node, Position } from '@xyflow/react';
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

const byId = <T extends { id: string }>(items: T[] = []) => new Map(items.map((item) => [item.id, item]));

/** The diagram says what there is. Where it stands, and how large a group is, comes from the nodes `before`. */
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
