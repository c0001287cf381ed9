// ELK gives a spline as cubic Béziers: its start, and then two control points and an end, over and over.
import { between, distance, type Line } from './geometry.ts';

const RADIUS = 12;
/** The straight pieces that stand in for one Bézier. */
const PIECES = 6;

/** A spline that follows a line, and rounds its corners. */
export function toSpline(line: Line): Line {
  const spline = [line[0]];
  const straightTo = (end: Line[number]) => {
    const start = spline[spline.length - 1];
    if (distance(start, end) > 0 || spline.length === 1)
      spline.push(between(start, end, 1 / 3), between(start, end, 2 / 3), end);
  };
  for (let i = 1; i < line.length - 1; i++) {
    const corner = line[i];
    const [start, end] = [line[i - 1], line[i + 1]].map((other) =>
      between(corner, other, Math.min(0.5, RADIUS / distance(corner, other))),
    );
    straightTo(start);
    spline.push(between(start, corner, 2 / 3), between(end, corner, 2 / 3), end);
  }
  straightTo(line[line.length - 1]);
  return spline;
}

export const isSpline = (points: Line): boolean => points.length % 3 === 1 && points.length > 1;

/** A line that follows a spline. Points that do not come in threes are taken as they are. */
export function fromSpline(spline: Line): Line {
  if (!isSpline(spline)) return spline;
  const line = [spline[0]];
  for (let i = 0; i + 3 < spline.length; i += 3) {
    for (let piece = 1; piece <= PIECES; piece++) {
      let points = spline.slice(i, i + 4);
      while (points.length > 1) points = points.slice(1).map((point, k) => between(points[k], point, piece / PIECES));
      line.push(points[0]);
    }
  }
  return line;
}
