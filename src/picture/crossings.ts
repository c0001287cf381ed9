import type { Edge } from '../elk/index.ts';
import { between, boundsOf, forNeighbours, type Line, type Point, segmentsOf } from './geometry.ts';

/** Edges that run together cross another at one point. Past this many points, they are no longer told apart. */
const MOST_POINTS = 100_000;

const turn = (a: Point, b: Point, c: Point) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** The number of points at which the lines cross each other. `visit` hears of each pair that crosses. */
export function countCrossings(lines: Iterable<Line>, visit?: (a: Line, b: Line) => void): number {
  const pieces = [...lines].flatMap((line) => segmentsOf(line).map((ends) => ({ ends, line, box: boundsOf(ends) })));
  const points = new Set<number>();
  let others = 0;
  forNeighbours(pieces, 0, (p, q) => {
    const point = p.line !== q.line && crossingOf(p.ends[0], p.ends[1], q.ends[0], q.ends[1]);
    if (!point) return;
    visit?.(p.line, q.line);
    if (points.size >= MOST_POINTS) others++;
    else points.add(keyOf(point));
  });
  return points.size + others;
}

function crossingOf(a: Point, b: Point, c: Point, d: Point): Point | undefined {
  const fromA = turn(c, d, a);
  const fromB = turn(c, d, b);
  if (fromA * fromB > -1e-3 || turn(a, b, c) * turn(a, b, d) > -1e-3) return undefined;
  return between(a, b, fromA / (fromA - fromB));
}

/** The same for the crossings in which some of the edges take part. */
export function countCrossingsOf(lines: Map<Edge, Line>, edges: Iterable<Edge>): number {
  const points = new Set<number>();
  for (const edge of edges) {
    for (const [a, b] of segmentsOf(lines.get(edge) ?? [])) {
      for (const [other, line] of lines) {
        for (let i = 1; i < line.length && other !== edge; i++) {
          const point = crossingOf(a, b, line[i - 1], line[i]);
          if (point) points.add(keyOf(point));
        }
      }
    }
  }
  return points.size;
}

const keyOf = ({ x, y }: Point): number => Math.round(x) * 2 ** 24 + Math.round(y);
