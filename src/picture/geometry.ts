import { leastBy, maxOf, sumOf } from '../core/lists.ts';
import { type Direction, type Hub, isHorizontal } from '../elk/index.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

/** Straight pieces from one point to the next. */
export type Line = Point[];

export type Segment = [Point, Point];

export type Axis = 'x' | 'y';

export const AXES = ['x', 'y'] as const;
export const ORIGIN: Point = { x: 0, y: 0 };
export const OTHER = { x: 'y', y: 'x' } as const;
export const SIZE = { x: 'width', y: 'height' } as const;

export type Side = 'top' | 'right' | 'bottom' | 'left';

/** Each side, with the axis that it faces along, and how far through the box it lies. */
export const SIDES: Record<Side, [axis: Axis, share: number]> = {
  top: ['y', 0],
  right: ['x', 1],
  bottom: ['y', 1],
  left: ['x', 0],
};
export const OPPOSITE: Record<Side, Side> = { top: 'bottom', right: 'left', bottom: 'top', left: 'right' };

/** Coordinates that differ by less count as equal. */
export const NEAR = 0.01;
/** A piece of a line that is off its axis by more is slanted. ELK leaves steps of less out. */
export const SLANT = 0.5;

export const flowAxisOf = (direction: Direction): Axis => (isHorizontal(direction) ? 'x' : 'y');

export const moved = <T extends Point>(shape: T, { x, y }: Point): T => ({ ...shape, x: shape.x + x, y: shape.y + y });

/** The point that lies at `along` on an axis, and at `across` on the other. */
export const pointAt = (axis: Axis, along: number, across: number): Point =>
  axis === 'x' ? { x: along, y: across } : { x: across, y: along };

export const shiftBetween = (from: Point, to: Point): Point => ({ x: to.x - from.x, y: to.y - from.y });

export const hasArea = ({ width, height }: Box): boolean => width > 0 && height > 0;

/** Where a box ends along an axis. */
export const endOf = (box: Box, axis: Axis): number => box[axis] + box[SIZE[axis]];

/** The room between two boxes along an axis. It is negative where they overlap. */
export const gapBetween = (a: Box, b: Box, axis: Axis): number =>
  Math.max(a[axis] - endOf(b, axis), b[axis] - endOf(a, axis));

export const distanceTo = (box: Box, { x, y }: Point): number =>
  Math.hypot(Math.max(box.x - x, 0, x - endOf(box, 'x')), Math.max(box.y - y, 0, y - endOf(box, 'y')));

/** A line, as it runs from one end of its edge. */
export const from = (end: Hub, line: Line): Line => (end === 'source' ? line : [...line].reverse());

export const isSlanted = ([a, b]: Segment): boolean => Math.min(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) > SLANT;

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

export const segmentsOf = (line: Line): Segment[] => line.slice(1).map((point, i) => [line[i], point]);

export const lengthOf = (line: Line): number => sumOf(segmentsOf(line), ([a, b]) => distance(a, b));

/** The axis along which a segment mostly runs. */
export const axisOf = ([a, b]: Segment): Axis => (Math.abs(a.x - b.x) >= Math.abs(a.y - b.y) ? 'x' : 'y');

export const grown = ({ x, y, width, height }: Box, dx: number, dy = dx): Box => ({
  x: x - dx,
  y: y - dy,
  width: width + 2 * dx,
  height: height + 2 * dy,
});

export function boundsOf(shapes: Iterable<Point & Partial<Box>>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of shapes) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export const contains = (outer: Box, { x, y, width, height }: Box): boolean =>
  x > outer.x - NEAR &&
  y > outer.y - NEAR &&
  x + width < outer.x + outer.width + NEAR &&
  y + height < outer.y + outer.height + NEAR;

/** How much of a segment lies inside a box. Running along its border does not count. */
export function lengthInside(segment: Segment, box: Box): number {
  const a = segment[0];
  const b = segment[1];
  if (Math.max(a.x, b.x) <= box.x || Math.min(a.x, b.x) >= box.x + box.width) return 0;
  if (Math.max(a.y, b.y) <= box.y || Math.min(a.y, b.y) >= box.y + box.height) return 0;
  let [from, to] = [0, 1];
  for (const axis of ['x', 'y'] as const) {
    const [low, high, step] = [box[axis] - a[axis], box[axis] + box[SIZE[axis]] - a[axis], b[axis] - a[axis]];
    if (Math.abs(step) >= NEAR) {
      from = Math.max(from, Math.min(low / step, high / step));
      to = Math.min(to, Math.max(low / step, high / step));
    } else if (low > -NEAR || high < NEAR) return 0;
  }
  return Math.max(0, to - from) * distance(a, b);
}

export const strikes = (line: Line, box: Box): boolean =>
  line.some((point, i) => i > 0 && lengthInside([line[i - 1], point], box) > 0.5);

/** The same line, without points that repeat or that lie on its way. */
export function simplified(line: Line): Line {
  const kept: Line = [];
  for (const point of line) {
    const [before, last] = [kept.at(-2), kept.at(-1)];
    if (last && distance(last, point) < NEAR) continue;
    const isOnWay = before && last && distance(before, last) + distance(last, point) - distance(before, point) < 1e-6;
    if (isOnWay) kept.pop();
    kept.push(point);
  }
  return kept.length > 1 ? kept : [line[0], line[line.length - 1]];
}

export const outlineOf = ({ x, y, width, height }: Box): Line => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
  { x, y },
];

/** Visits each pair of things whose boxes are at most `reach` apart. */
export function forNeighbours<T extends { box: Box }>(things: T[], reach: number, visit: (a: T, b: T) => void): void {
  // The sweep meets fewest boxes at a time along the longer side.
  const along = maxOf(things, ({ box }) => box.x) >= maxOf(things, ({ box }) => box.y) ? 'x' : 'y';
  const sorted = [...things].sort((a, b) => a.box[along] - b.box[along]);
  const [starts, lows, highs] = [
    sorted.map(({ box }) => box[along]),
    sorted.map(({ box }) => box[OTHER[along]]),
    sorted.map(({ box }) => endOf(box, OTHER[along]) + reach),
  ];
  sorted.forEach((thing, i) => {
    const last = endOf(thing.box, along) + reach;
    for (let k = i + 1; k < sorted.length && starts[k] <= last; k++)
      if (lows[k] <= highs[i] && lows[i] <= highs[k]) visit(thing, sorted[k]);
  });
}

/** The side of a box that a point is nearest to, or furthest outside. */
export const sideAt = (box: Box, point: Point): Side =>
  leastBy(Object.keys(SIDES) as Side[], (side) => {
    const [axis, share] = SIDES[side];
    return share === 0 ? point[axis] - box[axis] : endOf(box, axis) - point[axis];
  });

/** Where two straight pieces run side by side: how far apart, and for how long. */
export function alongside(p: Segment, q: Segment): { apart: number; length: number } | undefined {
  const axis = axisOf(p);
  if (axisOf(q) !== axis || isSlanted(p) || isSlanted(q)) return undefined;
  const length =
    -Math.max(Math.min(p[0][axis], p[1][axis]), Math.min(q[0][axis], q[1][axis])) +
    Math.min(Math.max(p[0][axis], p[1][axis]), Math.max(q[0][axis], q[1][axis]));
  return { apart: Math.abs(p[0][OTHER[axis]] - q[0][OTHER[axis]]), length };
}
