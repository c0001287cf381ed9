import { sizeOf } from '../../elk/direction.ts';
import { type Json, listOf, numberOf, type Point } from '../../elk/json.ts';
import { pointsOf } from '../../elk/routes.ts';
import { type Box, between, distance, lengthOf, OTHER, SIDES, segmentsOf } from '../../picture/geometry.ts';
import { type Anchor, pointOf } from './handles.ts';
import type { Route } from './types.ts';

/** The radius of a bend, in pixels. */
const CORNER = 6;
/** A route turns towards its handle at most this far from it, where ELK keeps the side of a node clear. */
const STUB = 12;

/** The node at one end of a route. */
interface End {
  box: Box;
  anchor: Anchor | undefined;
}

const pair = ({ x, y }: Point) => `${+x.toFixed(1)},${+y.toFixed(1)}`;
const towards = (from: Point, to: Point, length: number) => between(from, to, length / (distance(from, to) || 1));

/** The position of an element whose own coordinates begin at `origin`. */
export const absolute = ({ x, y }: { x?: number; y?: number }, origin: Point): Point => ({
  x: origin.x + numberOf(x),
  y: origin.y + numberOf(y),
});

/** To within a pixel, since React Flow rounds the sizes that it measures. */
export const isSameBox = (a: Box, b: Box): boolean =>
  (['x', 'y', 'width', 'height'] as const).every((field) => Math.abs(a[field] - b[field]) <= 1);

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
  const lengths = segmentsOf(points).map(([from, to]) => distance(from, to));
  let [i, left] = [0, lengthOf(points) / 2];
  while (i < lengths.length - 1 && left > lengths[i]) left -= lengths[i++];
  return towards(points[i], points[i + 1], left);
}

/** The points, made to start on the handle. ELK puts the ports of a group anywhere on their side. */
function startingOn({ box, anchor }: End, points: Point[], isSpline: boolean): Point[] {
  if (!anchor) return points;
  const handle = absolute(pointOf(anchor, box), box);
  const [start, next, ...rest] = points;
  const [across] = SIDES[anchor.position];
  const along = OTHER[across];
  const inLine = (point: Point) => ({ ...point, [along]: handle[along] });
  if (Math.abs(start[along] - handle[along]) < 0.5) return [{ ...start, [across]: handle[across] }, next, ...rest];
  const isSquare = Math.abs(start[along] - next[along]) < 0.5;
  const turnsNearby =
    rest.length > 0 && distance(start, next) <= 2 * STUB && Math.abs(next[across] - rest[0][across]) < 0.5;
  if (isSpline ? rest.length > 0 : isSquare && turnsNearby) return [handle, inLine(next), ...rest];
  if (isSpline || !isSquare) return [handle, next, ...rest];
  const turn = towards(start, next, Math.min(STUB, distance(start, next) / 2));
  return [handle, inLine(turn), turn, next, ...rest];
}

/** The route of an edge that ELK has drawn in the node at `origin`. */
export function routeOf(edge: Json, origin: Point, [source, target]: End[], isSpline: boolean): Route | undefined {
  const drawn = pointsOf(edge).map((point) => absolute(point, origin));
  if (drawn.length === 0) return undefined;
  const points = startingOn(target, startingOn(source, drawn, isSpline).reverse(), isSpline).reverse();
  const label = listOf(edge.labels).find(({ text }) => text);
  const { width, height } = sizeOf(label ?? {});
  const { x, y } = label ? absolute({ x: width / 2, y: height / 2 }, absolute(label, origin)) : halfWay(points);
  return { path: pathOf(points, isSpline), points, labelX: x, labelY: y, sourceBox: source.box, targetBox: target.box };
}
