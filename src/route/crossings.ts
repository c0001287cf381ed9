import { type Line, type Point, segmentsOf } from './geometry.ts';

/** Edges that run together cross another at one point. Past this many points, they are no longer told apart. */
const MOST_POINTS = 100_000;

const turn = (a: Point, b: Point, c: Point) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** The number of points at which the lines cross each other. */
export function countCrossings(lines: Line[]): number {
  const segments = lines
    .flatMap((line) => segmentsOf(line).map(([a, b]) => (a.x <= b.x ? { a, b, line } : { a: b, b: a, line })))
    .sort((p, q) => p.a.x - q.a.x);
  const points = new Set<number>();
  let others = 0;
  segments.forEach(({ a, b, line }, i) => {
    for (let j = i + 1; j < segments.length && segments[j].a.x < b.x; j++) {
      const { a: c, b: d } = segments[j];
      const [fromA, fromB] = [turn(c, d, a), turn(c, d, b)];
      if (fromA * fromB > -1e-6 || turn(a, b, c) * turn(a, b, d) > -1e-6 || segments[j].line === line) continue;
      const share = fromA / (fromA - fromB);
      if (points.size >= MOST_POINTS) others++;
      else points.add(Math.round(a.x + (b.x - a.x) * share) * 2 ** 24 + Math.round(a.y + (b.y - a.y) * share));
    }
  });
  return points.size + others;
}
