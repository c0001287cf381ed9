import { groupBy } from '../core/lists.ts';
import { type Edge, HUBS, isOrthogonal, routerOf } from '../elk/index.ts';
import { distance, from, type Line, lengthOf, NEAR, type Point, simplified } from './geometry.ts';
import type { Picture } from './picture.ts';

/** An edge's fork is sought on this many of the lines before it, which are its neighbours. */
const MOST_COMPARED = 40;

/** For each of the edges that is orthogonal, the points at which it parts from earlier edges that share one of its ends. */
export function junctionsOf({ lines }: Picture, among: Set<Edge>): Map<Edge, Point[]> {
  const junctions = new Map(
    [...lines.keys()]
      .filter((edge) => among.has(edge) && isOrthogonal(routerOf(edge)))
      .map((edge) => [edge, [] as Point[]]),
  );
  for (const hub of HUBS) {
    const ways = [...junctions.keys()].map((edge) => ({ edge, line: simplified(from(hub, lines.get(edge) as Line)) }));
    for (const trunk of groupBy(ways, ({ line: [{ x, y }] }) => `${x.toFixed(1)} ${y.toFixed(1)}`).values()) {
      trunk.forEach(({ edge, line }, i) => {
        const [longest = []] = trunk
          .slice(Math.max(0, i - MOST_COMPARED), i)
          .map((other) => commonStart(line, other.line))
          .sort((a, b) => lengthOf(b) - lengthOf(a));
        if (longest.length > 1) junctions.get(edge)?.push(longest[longest.length - 1]);
      });
    }
  }
  return junctions;
}

function commonStart(a: Line, b: Line): Line {
  const count = a.findIndex((point, i) => !b[i] || distance(point, b[i]) > NEAR);
  if (count < 1 || !b[count]) return [];
  const last = a[count - 1];
  const [near, far] = [a[count], b[count]].sort((p, q) => distance(last, p) - distance(last, q));
  const isOnWay = distance(last, near) + distance(near, far) - distance(last, far) < NEAR;
  return [...a.slice(0, count), ...(isOnWay ? [near] : [])];
}
