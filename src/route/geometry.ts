import { sumOf } from '../core/lists.ts';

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

export const OTHER = { x: 'y', y: 'x' } as const;
export const SIZE = { x: 'width', y: 'height' } as const;

/** Coordinates that differ by less count as equal. */
export const NEAR = 0.01;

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
