// Puts the members of a pool on a grid of layers and rows, with room to spare for edges. Settling takes that back.
import { groupBy, maxOf, range, sumOf } from '../core/lists.ts';
import {
  type Container,
  type Direction,
  type Edge,
  type Extent,
  isLane,
  isMirrored,
  isPool,
  minimumSizeOf,
  type Node,
  type Spacing,
  sizeOf,
  stripsOf,
  toExtent,
  toSize,
} from '../elk/index.ts';
import {
  type Axis,
  type Box,
  centreOf,
  endOf,
  flowAxisOf,
  moved,
  OTHER,
  pointAt,
  shiftBetween,
} from '../picture/geometry.ts';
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

  /** An empty lane keeps the breadth that it was given, unless that is the length from a drawing in another direction. */
  leastBreadthOf(strip: Node): number {
    const { breadth, depth } = toExtent(sizeOf(strip.json), this.direction);
    const given = strip.children.length > 0 ? 0 : depth > 0 && breadth > 2 * depth ? depth : breadth;
    const titles = sumOf(strip.labels, ({ json }) => toExtent(sizeOf(json), this.direction).breadth);
    return Math.max(given, toExtent(this.minimumOf(strip), this.direction).breadth, titles + STEM, 3 * STEM);
  }

  minimumOf(node: Node) {
    return minimumSizeOf({ ...this.pool, node, isIncluded: false });
  }
}

/** Places are in terms of the flow, from the corner at which the pool starts. Its edges must have no routes. */
export class PoolGrid {
  /** The least length of the pool. */
  readonly length: number;
  /** The middle of each layer. */
  private readonly middles: number[];
  private readonly rows: Map<Node, number>;

  constructor(
    private readonly shapes: PoolShapes,
    private readonly layers: Map<Node, number>,
    order: (member: Node) => number,
  ) {
    const { pool, spacing, direction } = shapes;
    const columns = groupBy(pool.members, (node) => layers.get(node));
    const gapBefore = (layer: number) => {
      const edges = [layer - 1, layer].flatMap((each) => columns.get(each) ?? []).flatMap((node) => node.edges);
      return spacing.nodeNodeBetweenLayers + (spacing.edgeEdge * edges.length) / 2 + this.roomFor(edges, 'depth');
    };
    let end = maxOf(pool.lanes, (lane) => this.insetsWithin(lane).start);
    this.middles = range(0, maxOf(layers.values(), Number)).map((layer) => {
      const depth = maxOf(columns.get(layer) ?? [], (node) => shapes.of(node).depth);
      end += gapBefore(layer) + depth;
      return end - depth / 2;
    });
    end += gapBefore(this.middles.length) + maxOf(pool.lanes, (lane) => this.insetsWithin(lane).end);
    const leastFor = (strip: Node) => this.insetsOf(strip).start + toExtent(shapes.minimumOf(strip), direction).depth;
    this.length = maxOf(stripsOf(pool.node), leastFor, end);
    this.rows = rowsIn(pool, layers, order);
  }

  /** Moves all that is in the pool to its place. The pool's corner stays. */
  place(length: number): void {
    const { pool, picture, direction } = this.shapes;
    const corner = picture.boxOf(pool.node);
    const boxAt: BoxAt = (start, side, extent) => {
      const at = pointAt(flowAxisOf(direction), isMirrored(direction) ? length - start - extent.depth : start, side);
      return moved({ ...at, ...toSize(extent, direction) }, corner);
    };
    const placeStrip = (strip: Node, side: number, share: number): number => {
      const { before, after } = marginsOf(strip, direction);
      const least = Math.max(share, this.shapes.leastBreadthOf(strip));
      const end = isPool(strip)
        ? strip.children.reduce((at, lane) => placeStrip(lane, at, least / strip.children.length), side + before) +
          after
        : Math.max(this.placeMembers(strip, side + before, boxAt) + after, side + least);
      const insets = this.insetsOf(strip);
      const [was, box] = [
        picture.boxOf(strip),
        boxAt(insets.start, side, { breadth: end - side, depth: length - insets.start - insets.end }),
      ];
      picture.boxes.set(strip, box);
      new Piece(
        picture,
        strip.children.filter(({ elk }) => elk.flag('noLayout')),
      ).move(shiftBetween(was, box));
      this.placeTitles(strip, side, end, boxAt);
      return end;
    };
    placeStrip(pool.node, 0, 0);
  }

  /** Puts the members of a lane into their rows from `side` on, and returns where those end. */
  private placeMembers(lane: Node, side: number, boxAt: BoxAt): number {
    const { shapes, rows, layers } = this;
    const { pool, picture, spacing } = shapes;
    const [rowOf, layerOf] = [rows, layers].map((map) => (node: Node) => map.get(node) as number);
    const members = lane.children.filter((node) => rows.has(node)).sort((a, b) => rowOf(a) - rowOf(b));
    const returns = pool.links.filter(
      ({ tail, head }) => layerOf(tail) > layerOf(head) && [tail.parent, head.parent].includes(lane),
    );
    const labels = this.roomFor(
      members.flatMap(({ edges }) => edges),
      'breadth',
    );
    const gap = members.length > 0 ? spacing.nodeNode + spacing.edgeEdge * (1 + returns.length) + labels : 0;
    let end = side + gap;
    for (const row of groupBy(members, rowOf).values()) {
      const breadth = maxOf(row, (node) => shapes.of(node).breadth);
      for (const node of row) {
        const middle = boxAt(this.middles[layerOf(node)], end + breadth / 2, { breadth: 0, depth: 0 });
        new Piece(picture, [node]).move(shiftBetween(centreOf(picture.boxOf(node)), middle));
      }
      end += breadth + gap;
    }
    return end;
  }

  private placeTitles(strip: Node, side: number, end: number, boxAt: BoxAt): void {
    const { picture, direction } = this.shapes;
    const extents = strip.labels.map(({ json }) => toExtent(sizeOf(json), direction));
    const spare = end - side - sumOf(extents, ({ breadth }) => breadth) - STEM;
    let next = side + STEM / 2 + spare * shareOf(strip, OTHER[flowAxisOf(direction)]);
    extents.forEach((extent, i) => {
      picture.boxes.set(strip.labels[i], boxAt(this.insetsOf(strip).start + STEM / 2, next, extent));
      next += extent.breadth;
    });
  }

  /** How far a pool or lane stays from the two ends of the outermost pool. */
  private insetsOf(strip: Node): Insets {
    return isLane(strip) ? this.insetsWithin(strip.parent as Node) : { start: 0, end: 0 };
  }

  /** The same for what it holds. */
  private insetsWithin(strip: Node): Insets {
    const { picture, direction } = this.shapes;
    const [outer, { start, end }] = [this.insetsOf(strip), marginsOf(strip, direction)];
    return { start: outer.start + bandOf(picture, strip, direction) + start, end: outer.end + end };
  }

  /** The room that the labels of any one of the edges need. */
  private roomFor(edges: Edge[], side: keyof Extent): number {
    const { direction } = this.shapes;
    return maxOf(edges, ({ labels }) =>
      sumOf(labels, ({ json }) => toExtent(sizeOf(json), direction)[side] + STEM / 2),
    );
  }
}

type Insets = Record<'start' | 'end', number>;

/** The box that begins `start` along the flow and `side` across it. */
type BoxAt = (start: number, side: number, extent: Extent) => Box;

/** How far across its band a title stands, by its `elk.nodeLabels.placement`. */
function shareOf({ labels, elk }: Node, axis: Axis): number {
  const placement = labels[0]?.elk.text('nodeLabelPlacement') ?? elk.text('nodeLabelPlacement') ?? '';
  const [first, last] = axis === 'x' ? ['H_LEFT', 'H_RIGHT'] : ['V_TOP', 'V_BOTTOM'];
  return placement.includes(first) ? 0 : placement.includes(last) ? 1 : 0.5;
}
