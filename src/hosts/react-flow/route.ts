import { sizeOf } from '../../elk/direction.ts';
import { type Json, listOf, numberOf, type Point } from '../../elk/json.ts';
import type { Route } from './types.ts';

/** The radius of a bend, in pixels. */
const CORNER = 6;

const pair = ({ x, y }: Point) => `${+x.toFixed(1)},${+y.toFixed(1)}`;
const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

function towards(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** The position of an element whose own coordinates begin at `origin`. */
export const absolute = ({ x, y }: { x?: number; y?: number }, origin: Point): Point => ({
  x: origin.x + numberOf(x),
  y: origin.y + numberOf(y),
});

/** ELK gives a spline as cubic Béziers. Any other route is a polyline, whose corners are rounded here. */
function pathOf([start, ...rest]: Point[], isSpline: boolean): string {
  if (isSpline && rest.length % 3 === 0) return `M${pair(start)}C${rest.map(pair).join(' ')}`;
  const steps = rest.map((point, i) => {
    if (i === rest.length - 1) return `L${pair(point)}`;
    const [enter, leave] = [rest[i - 1] ?? start, rest[i + 1]].map((other) =>
      towards(point, other, Math.min(CORNER, distance(point, other) / 2)),
    );
    return `L${pair(enter)}Q${pair(point)} ${pair(leave)}`;
  });
  return `M${pair(start)}${steps.join('')}`;
}

function halfWay(points: Point[]): Point {
  const lengths = points.slice(1).map((point, i) => distance(points[i], point));
  let [i, left] = [0, lengths.reduce((sum, length) => sum + length) / 2];
  while (i < lengths.length - 1 && left > lengths[i]) left -= lengths[i++];
  return towards(points[i], points[i + 1], left);
}

/** The route of an edge that ELK has drawn in the node at `origin`. */
export function routeOf({ sections = [], labels }: Json, origin: Point, isSpline: boolean): Route | undefined {
  const points = sections
    .flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint])
    .map((point) => absolute(point, origin));
  if (points.length === 0) return undefined;
  const label = listOf(labels).find(({ text }) => text);
  const { width, height } = sizeOf(label ?? {});
  const { x, y } = label ? absolute({ x: width / 2, y: height / 2 }, absolute(label, origin)) : halfWay(points);
  return { path: pathOf(points, isSpline), points, labelX: x, labelY: y };
}
