import { sizeOf } from '../../elk/direction.ts';
import { type Json, numberOf, type Point } from '../../elk/json.ts';

export interface Box extends Point {
  width: number;
  height: number;
}

export const ORIGIN: Point = { x: 0, y: 0 };

/** An element's position, moved from the frame that begins at `origin` to the root's. */
export const pointOf = ({ x, y }: Partial<Point>, origin: Point): Point => ({
  x: origin.x + numberOf(x),
  y: origin.y + numberOf(y),
});

export const boxOf = (json: Json, origin: Point): Box => ({
  ...pointOf(json, origin),
  ...sizeOf(json),
});

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

export const midpoint = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

export function boundsOf(shapes: (Point & Partial<Box>)[]): Box {
  let [left, top, right, bottom] = [0, 0, 0, 0];
  for (const { x, y, width = 0, height = 0 } of shapes) {
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}
