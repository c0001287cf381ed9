import { numberOf, type Point } from '../elk/json.ts';
import type { Diagram, Node } from '../elk/read/diagram.ts';
import type { Drawing } from '../elk/write/draw.ts';

/** Edges that run together cross another at one point. Past this many points, they are no longer told apart. */
const MOST_POINTS = 100_000;

/** The number of points at which the drawn edges cross. */
export function countCrossings(diagram: Diagram, drawing: Drawing): number {
  const segments = segmentsOf(diagram, drawing).sort((p, q) => p.a.x - q.a.x);
  const turn = (a: Point, b: Point, c: Point) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const points = new Set<number>();
  let others = 0;
  segments.forEach(({ a, b, edge }, i) => {
    for (let j = i + 1; j < segments.length && segments[j].a.x < b.x; j++) {
      const { a: c, b: d } = segments[j];
      const [fromA, fromB] = [turn(c, d, a), turn(c, d, b)];
      if (fromA * fromB > -1e-6 || turn(a, b, c) * turn(a, b, d) > -1e-6 || segments[j].edge === edge) continue;
      const share = fromA / (fromA - fromB);
      if (points.size >= MOST_POINTS) others++;
      else points.add(Math.round(a.x + (b.x - a.x) * share) * 2 ** 24 + Math.round(a.y + (b.y - a.y) * share));
    }
  });
  return points.size + others;
}

/** Every straight piece of an edge, in the root's coordinates, from left to right. */
function segmentsOf({ nodes, edges }: Diagram, drawing: Drawing) {
  const origins = new Map<Node | undefined, Point>();
  for (const node of nodes) {
    const { x, y } = drawing.of(node.json);
    const origin = origins.get(node.parent);
    origins.set(node, origin ? { x: origin.x + numberOf(x), y: origin.y + numberOf(y) } : { x: 0, y: 0 });
  }
  const byId = new Map<unknown, Node>(nodes.map((node) => [node.id, node]));
  return edges.flatMap((edge) => {
    const { sections, container } = drawing.of(edge.json);
    const origin = origins.get(byId.get(container) ?? edge.owner) as Point;
    return (Array.isArray(sections) ? sections : []).flatMap(({ startPoint, bendPoints = [], endPoint }) => {
      const points = [startPoint, ...bendPoints, endPoint].map((point) => ({
        x: point?.x + origin.x,
        y: point?.y + origin.y,
      }));
      return points
        .slice(1)
        .map((b, i) => (points[i].x <= b.x ? { a: points[i], b, edge } : { a: b, b: points[i], edge }));
    });
  });
}
