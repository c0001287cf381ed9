import { between, type Point } from '../../picture/geometry.ts';
import { round } from './xml.ts';

const ARROW = { length: 8, halfWidth: 3.2 };

const pair = ({ x, y }: Point) => `${round(x)} ${round(y)}`;
const step = (command: string, ...points: Point[]) => command + points.map(pair).join(' ');

export const polylinePath = (points: Point[]): string =>
  step('M', ...points.slice(0, 1)) +
  points
    .slice(1)
    .map((point) => step('L', point))
    .join('');

/** ELK gives a spline as cubic Béziers: two control points and an end, over and over. */
export function splinePath(points: Point[]): string {
  if ((points.length - 1) % 3 !== 0) return roundedPath(points);
  let path = step('M', points[0]);
  for (let i = 1; i < points.length; i += 3) path += step('C', ...points.slice(i, i + 3));
  return path;
}

/** A smooth line along points that do not come in threes, as on an edge that is joined from several levels. */
function roundedPath(points: Point[]): string {
  let path = step('M', points[0]);
  for (let i = 1; i < points.length - 1; i++) path += step('Q', points[i], between(points[i], points[i + 1], 0.5));
  return path + step('L', points[points.length - 1]);
}

/** A triangle whose tip is the last point. A route without length has none. */
export function arrowPath(points: Point[]): string | undefined {
  const tip = points[points.length - 1];
  const distance = ({ x, y }: Point) => Math.hypot(tip.x - x, tip.y - y);
  const from = points.filter((point) => distance(point) > 1).at(-1);
  if (!from) return undefined;
  const [dx, dy] = [(tip.x - from.x) / distance(from), (tip.y - from.y) / distance(from)];
  const corner = (side: number) => ({
    x: tip.x - dx * ARROW.length - dy * side * ARROW.halfWidth,
    y: tip.y - dy * ARROW.length + dx * side * ARROW.halfWidth,
  });
  return `${polylinePath([tip, corner(1), corner(-1)])}Z`;
}
