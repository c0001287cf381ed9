import { between, boundsOf, grown, type Line, overlap, type Point, segmentsOf } from './geometry.ts';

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
    const [top, bottom] = [Math.min(a.y, b.y), Math.max(a.y, b.y)];
    for (let j = i + 1; j < segments.length && segments[j].a.x < b.x; j++) {
      const { a: c, b: d, line: other } = segments[j];
      if (other === line || (c.y <= top && d.y <= top) || (c.y >= bottom && d.y >= bottom)) continue;
      const point = crossingOf(a, b, c, d);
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
