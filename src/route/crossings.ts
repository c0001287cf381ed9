import { maxOf } from '../core/lists.ts';
import { between, boundsOf, grown, type Line, overlap, type Point, segmentsOf } from './geometry.ts';

/** Edges that run together cross another at one point. Past this many points, they are no longer told apart. */
const MOST_POINTS = 100_000;

const turn = (a: Point, b: Point, c: Point) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** The number of points at which the lines cross each other. */
export function countCrossings(lines: Line[]): number {
  const pieces = lines.flatMap((line) => segmentsOf(line).map(([a, b]) => ({ a, b, line })));
  // The sweep meets fewest segments at a time along the longer side.
  const reach = (axis: 'x' | 'y') => maxOf(pieces, ({ a }) => a[axis]);
  const [along, across] = reach('x') >= reach('y') ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const segments = pieces
    .map(({ a, b, line }) => {
      const [from, to] = [Math.min(a[along], b[along]), Math.max(a[along], b[along])];
      return { a, b, line, from, to, low: Math.min(a[across], b[across]), high: Math.max(a[across], b[across]) };
    })
    .sort((p, q) => p.from - q.from);
  const points = new Set<number>();
  let others = 0;
  segments.forEach(({ a, b, line, to, low, high }, i) => {
    for (let j = i + 1; j < segments.length && segments[j].from < to; j++) {
      const other = segments[j];
      const point = other.line !== line && other.high > low && other.low < high && crossingOf(a, b, other.a, other.b);
      if (point && points.size >= MOST_POINTS) others++;
      else if (point) points.add(point.x * 2 ** 24 + point.y);
    }
  });
  return points.size + others;
}

/** The same for the points at which one line crosses the others. */
export function crossingsOf(line: Line, others: Line[]): number {
  const points = new Set<string>();
  const hull = grown(boundsOf(line), 1);
  const near = others.flatMap((other) => (overlap(hull, grown(boundsOf(other), 1)) ? segmentsOf(other) : []));
  for (const [a, b] of segmentsOf(line)) {
    for (const [c, d] of near) {
      const point = crossingOf(a, b, c, d);
      if (point) points.add(`${point.x},${point.y}`);
    }
  }
  return points.size;
}

function crossingOf(a: Point, b: Point, c: Point, d: Point): Point | undefined {
  const [fromA, fromB] = [turn(c, d, a), turn(c, d, b)];
  if (fromA * fromB > -1e-6 || turn(a, b, c) * turn(a, b, d) > -1e-6) return undefined;
  const { x, y } = between(a, b, fromA / (fromA - fromB));
  return { x: Math.round(x), y: Math.round(y) };
}
