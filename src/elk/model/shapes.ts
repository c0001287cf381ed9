import { clamp } from '../../core/lists.ts';
import { type Extent, isHorizontal, isMirrored, type Size, sizeOf, toExtent } from '../direction.ts';
import { type Json, listOf, numberOf } from '../json.ts';
import type { Container } from '../read/containers.ts';
import { type End, type Node, portConstraintsOf } from '../read/diagram.ts';
import type { Spacing } from './spacing.ts';

/** The room that a node takes, with its ports, outside labels, self-loops and comments. */
export interface Shape extends Extent {
  /** The node's own breadth, and the room on its first side. */
  core: number;
  before: number;
}

/** Where an edge meets a node whose ports are fixed. */
export interface Dock {
  side: 'front' | 'back' | 'flank';
  /** The share of the node's breadth that lies before it. */
  at: number;
}

/** Measures the members of a container in a drawing, where ELK has already sized them and placed their labels. */
export class Shapes {
  private readonly measured = new Map<Node, Shape>();

  constructor(
    readonly container: Container,
    readonly spacing: Spacing,
    private readonly drawn: (element: Json) => Json,
  ) {
    const members = new Set(container.members);
    for (const node of members) this.measured.set(node, this.measure(node, members));
  }

  /** A node's shape, as drawn or for another size of the node itself. */
  of(node: Node, size?: Size): Shape {
    const shape = this.measured.get(node) as Shape;
    if (!size) return shape;
    const { direction } = this.container;
    const [was, is] = [toExtent(sizeOf(this.drawn(node.json)), direction), toExtent(size, direction)];
    const { before, breadth, depth } = shape;
    return {
      before,
      core: is.breadth,
      breadth: breadth + is.breadth - was.breadth,
      depth: depth + is.depth - was.depth,
    };
  }

  /** Nothing, if ELK may attach the edge wherever it suits. */
  dock({ node, port }: End, member: Node): Dock | undefined {
    const isFixed =
      portConstraintsOf(node).startsWith('FIXED') || (node.children.length > 0 && !this.container.includesChildren);
    if (!port || node !== member || !isFixed) return undefined;
    const { direction } = this.container;
    const json = this.drawn(port.json);
    const { width, height } = sizeOf(json);
    const centre = toExtent({ width: numberOf(json.x) + width / 2, height: numberOf(json.y) + height / 2 }, direction);
    const size = toExtent(sizeOf(this.drawn(node.json)), direction);
    const at = clamp(centre.breadth / (size.breadth || 1), 0, 1);
    if (centre.depth > 0 && centre.depth < size.depth) return { side: 'flank', at };
    return { side: centre.depth > 0 === isMirrored(direction) ? 'back' : 'front', at };
  }

  /** The room that an edge's centre labels take, stacked. */
  label(labels: readonly Json[]): Extent {
    const stack = { width: 0, height: 0 };
    for (const { width, height } of labels.map(sizeOf)) {
      stack.width = Math.max(stack.width, width);
      stack.height += height;
    }
    const { breadth, depth } = toExtent(stack, this.container.direction);
    return { breadth: breadth + 3, depth };
  }

  private measure(node: Node, members: Set<Node>): Shape {
    const { spacing, container } = this;
    const json = this.drawn(node.json);
    const size = sizeOf(json);
    const box = { left: 0, top: 0, right: size.width, bottom: size.height };
    const cover = (element: Json, dx = 0, dy = 0) => {
      const [x, y] = [numberOf(element.x) + dx, numberOf(element.y) + dy];
      box.left = Math.min(box.left, x);
      box.top = Math.min(box.top, y);
      box.right = Math.max(box.right, x + numberOf(element.width));
      box.bottom = Math.max(box.bottom, y + numberOf(element.height));
    };
    for (const label of listOf(json.labels)) cover(label);
    for (const port of listOf(json.ports)) {
      cover(port);
      for (const label of listOf(port.labels)) cover(label, numberOf(port.x), numberOf(port.y));
    }

    const { direction } = container;
    const outer = toExtent({ width: box.right - box.left, height: box.bottom - box.top }, direction);
    const shape = {
      ...outer,
      core: toExtent(size, direction).breadth,
      before: -(isHorizontal(direction) ? box.top : box.left),
    };
    const flanks = new Set<unknown>();
    for (const edge of new Set(node.edges)) {
      const [own, other] = edge.source.node === node ? [edge.source, edge.target] : [edge.target, edge.source];
      const dock = this.dock(own, node);
      let room = 0;
      if (other.node === node)
        room = spacing.edgeEdge + (edge.centreLabels.length > 0 ? this.label(edge.centreLabels).breadth : 0);
      else if (other.node.parent === node.parent && !members.has(other.node) && other.node.elk.flag('commentBox')) {
        room = spacing.edgeNode + toExtent(sizeOf(other.node.json), direction).breadth;
      } else if (dock?.side === 'flank' && !flanks.has(own.port)) room = spacing.edgeEdge;
      flanks.add(own.port);
      shape.breadth += room;
      if (!dock || dock.at < 0.5) shape.before += room;
    }
    return shape;
  }
}
