// What a host makes of our nodes if it draws the edges itself.
import { groupBy } from '../core/lists.ts';
import { centreAcross, type Geometry, intervalOf, lineageOf, routerOf, toExtent } from '../elk/index.ts';
import type { Picture } from '../picture/picture.ts';

/** How far a step edge runs straight on before it turns back, as in React Flow. */
const CLEARANCE = 20;

/**
 * Whether the edge passes through a third node if a host draws it in steps, from the middle of one node's exit side to
 * the middle of the other's entry side. A backward edge may be drawn in three steps or in five, and both count.
 */
export function isBlocked(
  { across, along, extents }: Omit<Geometry, 'lengths'>,
  tail: number,
  head: number,
  counts: (v: number) => boolean = () => true,
): boolean {
  const [x1, x2] = [along[tail] + extents[tail].depth / 2, along[head] - extents[head].depth / 2];
  const [y1, y2] = [across[tail], across[head]];
  const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
  const steps = [
    [x1, x, y1, y1],
    [x, x, y1, y2],
    [x, x2, y2, y2],
  ];
  const [out, back] = [x1 + CLEARANCE, x2 - CLEARANCE];
  if (x2 < x1) steps.push([out, out, y1, y], [out, back, y, y], [back, back, y, y2]);
  const meets = (a: number, b: number, centre: number, size: number) =>
    Math.min(a, b) < centre + size / 2 && Math.max(a, b) > centre - size / 2;
  return extents.some(
    ({ breadth, depth }, v) =>
      v !== tail &&
      v !== head &&
      steps.some(([a, b, c, d]) => meets(a, b, along[v], depth) && meets(c, d, across[v], breadth)) &&
      counts(v),
  );
}

/** The edges, at any level, that pass through a leaf, and those that pass through a leaf or a foreign group. */
export function countBlocked(picture: Picture): number[] {
  const { nodes, edges } = picture.diagram;
  const boxes = nodes.map((node) => picture.boxOf(node));
  const index = new Map(nodes.map((node, v) => [node, v]));
  const counts = [0, 0];
  const plain = edges.filter(
    (edge) => ![edge.source.node, edge.target.node].includes(routerOf(edge)) && edge.source.node !== edge.target.node,
  );
  for (const [direction, own] of groupBy(plain, (edge) => picture.directionIn(routerOf(edge)))) {
    const extents = boxes.map((box) => toExtent(box, direction));
    const across = boxes.map((box) => centreAcross({ ...box }, direction));
    const along = boxes.map((box, v) => intervalOf({ ...box }, direction)[0] + extents[v].depth / 2);
    for (const { source, target } of own) {
      const [tail, head] = [source, target].map(({ node }) => index.get(node) as number);
      const around = new Set([...lineageOf(source.node), ...lineageOf(target.node)]);
      const kinds = [(v: number) => nodes[v].children.length === 0, (v: number) => !around.has(nodes[v])];
      kinds.forEach((kind, i) => {
        counts[i] += Number(isBlocked({ across, along, extents }, tail, head, kind));
      });
    }
  }
  return counts;
}
