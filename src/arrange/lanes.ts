// Puts the members of a pool on a grid of layers and rows, with room to spare for edges. Settling takes that back.
import { groupBy, maxOf, range, sumOf } from '../core/lists.ts';
import {
  type Container,
  type Direction,
  type Edge,
  type Element,
  type Extent,
  isLane,
  isMirrored,
  isPool,
  minimumSizeOf,
  type Node,
  type Spacing,
  sizeOf,
  toExtent,
  toSize,
} from '../elk/index.ts';
import { type Axis, centreOf, endOf, flowAxisOf, moved, OTHER, pointAt } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import { Piece } from '../picture/pieces.ts';
import { STEM } from '../picture/style.ts';
import { bandOf, marginsOf } from '../settle/lanes.ts';
import { rowsIn } from './lane-rows.ts';

/** The room that the members and lanes of a pool take, if it flows in `direction`. */
export class PoolShapes {
  readonly spacing: Spacing;

  constructor(
    readonly pool: Container,
    readonly picture: Picture,
    readonly direction: Direction,
  ) {
    this.spacing = picture.style.roomIn(pool.node).wishes;
  }

  /** With its ports, labels and loops, and as much again on the other side of its middle. */
  of(member: Node): Extent {
    const [{ bounds }, middle] = [new Piece(this.picture, [member]), centreOf(this.picture.boxOf(member))];
    const size = (axis: Axis) => 2 * Math.max(middle[axis] - bounds[axis], endOf(bounds, axis) - middle[axis]);
    return toExtent({ width: size('x'), height: size('y') }, this.direction);
  }

  /** An empty lane keeps the breadth that it was given. */
  leastBreadthOf(strip: Node): number {
    const sizes = [this.minimumOf(strip), ...(strip.children.length > 0 ? [] : [sizeOf(strip.json)])];
    const titles = sumOf(strip.labels, ({ json }) => toExtent(sizeOf(json), this.direction).breadth);
    return maxOf(sizes, (size) => toExtent(size, this.direction).breadth, Math.max(titles + STEM, 3 * STEM));
  }

  minimumOf(node: Node) {
    return minimumSizeOf({ ...this.pool, node, isIncluded: false });
  }
}

/** Where the pool is does not change. Its edges must have no routes. */
export function placePool(shapes: PoolShapes, layers: Map<Node, number>, order: (member: Node) => number): void {
  const { pool, picture, direction, spacing } = shapes;
  const [along, corner] = [flowAxisOf(direction), picture.boxOf(pool.node)];
  const layerOf = (node: Node) => layers.get(node) as number;
  const extents = new Map(pool.members.map((node) => [node, shapes.of(node)]));
  const extentOf = (node: Node) => extents.get(node) as Extent;
  const roomFor = (edges: Edge[], side: keyof Extent) =>
    maxOf(edges, ({ labels }) => sumOf(labels, ({ json }) => toExtent(sizeOf(json), direction)[side] + STEM / 2));
  const margins = (strip: Node) => marginsOf(strip, direction);

  // Along the flow, from its start.
  const startOf = (strip: Node): number => (isLane(strip) ? contentStartOf(strip.parent as Node) : 0);
  const contentStartOf = (strip: Node): number =>
    startOf(strip) + bandOf(picture, strip, direction) + margins(strip).start;
  const endMarginOf = (strip: Node): number =>
    margins(strip).end + (isLane(strip) ? endMarginOf(strip.parent as Node) : 0);
  const columns = groupBy(pool.members, layerOf);
  const edgesAt = (layer: number) => (columns.get(layer) ?? []).flatMap(({ edges }) => edges);
  const gapAt = (edges: Edge[]) =>
    spacing.nodeNodeBetweenLayers + (spacing.edgeEdge * edges.length) / 2 + roomFor(edges, 'depth');
  let length = maxOf(pool.lanes, contentStartOf);
  const middles = range(0, maxOf(pool.members, layerOf)).map((layer) => {
    const depth = maxOf(columns.get(layer) ?? [], (node) => extentOf(node).depth);
    length += gapAt([...edgesAt(layer - 1), ...edgesAt(layer)]) + depth;
    return length - depth / 2;
  });
  length += gapAt(edgesAt(middles.length - 1)) + maxOf(pool.lanes, endMarginOf);
  length = maxOf(
    [pool.node, ...pool.lanes],
    (strip) => startOf(strip) + toExtent(shapes.minimumOf(strip), direction).depth,
    length,
  );

  const put = (element: Element, start: number, side: number, extent: Extent) => {
    const at = pointAt(along, isMirrored(direction) ? length - start - extent.depth : start, side);
    picture.boxes.set(element, moved({ ...at, ...toSize(extent, direction) }, corner));
  };
  const rows = rowsIn(pool, layers, order);
  const rowOf = (node: Node) => rows.get(node) as number;

  /** Places a pool or lane from `side` on, and returns where it ends. */
  const place = (strip: Node, side: number): number => {
    let end = side + margins(strip).before;
    if (isPool(strip)) for (const lane of strip.children) end = place(lane, end);
    else {
      const members = strip.children.filter((node) => rows.has(node)).sort((a, b) => rowOf(a) - rowOf(b));
      const edges = members.flatMap((node) => node.edges);
      const returns = pool.links.filter(
        ({ tail, head }) => layerOf(tail) > layerOf(head) && [tail.parent, head.parent].includes(strip),
      );
      const gap = spacing.nodeNode + spacing.edgeEdge * (1 + returns.length) + roomFor(edges, 'breadth');
      for (const row of groupBy(members, rowOf).values()) {
        const breadth = maxOf(row, (node) => extentOf(node).breadth);
        for (const node of row) {
          const [from, middle] = [centreOf(picture.boxOf(node)), middles[layerOf(node)]];
          const to = moved(
            pointAt(along, isMirrored(direction) ? length - middle : middle, end + gap + breadth / 2),
            corner,
          );
          new Piece(picture, [node]).move({ x: to.x - from.x, y: to.y - from.y });
        }
        end += gap + breadth;
      }
      if (members.length > 0) end += gap;
    }
    const least = isPool(strip) ? 0 : leastOf(strip);
    const breadth = Math.max(end + margins(strip).after - side, least);
    const before = picture.boxOf(strip);
    put(strip, startOf(strip), side, {
      breadth,
      depth: length - startOf(strip) - (isLane(strip) ? endMarginOf(strip.parent as Node) : 0),
    });
    const after = picture.boxOf(strip);
    const left = isPool(strip) ? [] : strip.children.filter((node) => !rows.has(node));
    new Piece(picture, left).move({ x: after.x - before.x, y: after.y - before.y });

    const titles = strip.labels.map((label) => ({ label, extent: toExtent(sizeOf(label.json), direction) }));
    const spare = breadth - sumOf(titles, ({ extent }) => extent.breadth) - STEM;
    let next = side + STEM / 2 + spare * shareOf(strip, OTHER[along]);
    for (const { label, extent } of titles) {
      put(label, startOf(strip) + (bandOf(picture, strip, direction) - extent.depth) / 2, next, extent);
      next += extent.breadth;
    }
    return side + breadth;
  };
  /** A lane has its share of the room that the titles around it need. */
  const leastOf = (strip: Node): number =>
    Math.max(
      shapes.leastBreadthOf(strip),
      isLane(strip) ? leastOf(strip.parent as Node) / (strip.parent as Node).children.length : 0,
    );
  place(pool.node, 0);
}

/** How far across its band a title stands, by its `elk.nodeLabels.placement`. */
function shareOf({ labels, elk }: Node, axis: Axis): number {
  const placement = labels[0]?.elk.text('nodeLabelPlacement') ?? elk.text('nodeLabelPlacement') ?? '';
  const [first, last] = axis === 'x' ? ['H_LEFT', 'H_RIGHT'] : ['V_TOP', 'V_BOTTOM'];
  return placement.includes(first) ? 0 : placement.includes(last) ? 1 : 0.5;
}
