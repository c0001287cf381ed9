import { sumOf } from '../core/lists.ts';
import { type Direction, type Extent, intervalOf, sizeOf, toExtent } from '../elk/direction.ts';
import { type Json, numberOf } from '../elk/json.ts';
import type { Part } from '../elk/model/parts.ts';
import { linksOf } from '../elk/model/returns.ts';
import { sectionsOf } from '../elk/routes.ts';

/** Where a part's members lie and how long its links are, in a sketch or in a real drawing. */
export interface Geometry {
  /** The centre of each member, across the flow and along it. */
  across: number[];
  along: number[];
  extents: Extent[];
  lengths: number[];
  /** Whether each link's route goes further across the flow than either of its ends. A sketch cannot tell. */
  isOutside?: boolean[];
}

/** `drawn` gives the placed twin of each element. */
export function geometryOf(part: Part, drawn: (json: Json) => Json): Geometry {
  const { members, skeleton } = part;
  const { direction } = part.container;
  const nodes = members.map(({ json }) => drawn(json));
  const extents = nodes.map((json) => toExtent(sizeOf(json), direction));
  const across = nodes.map((json) => centreAcross(json, direction));
  const routes = skeleton.links.map(({ edge }) =>
    sectionsOf(drawn(edge.json)).flatMap(({ startPoint, bendPoints = [], endPoint }) => [
      startPoint,
      ...bendPoints,
      endPoint,
    ]),
  );
  const isOutside = linksOf(part).map(({ tail, head }, i) => {
    const sides = [tail, head].flatMap((v) => [across[v] - extents[v].breadth / 2, across[v] + extents[v].breadth / 2]);
    const [low, high] = [Math.min(...sides), Math.max(...sides)];
    return routes[i].map((point) => centreAcross({ ...point }, direction)).some((at) => at < low || at > high);
  });
  return {
    across,
    along: nodes.map((json, v) => intervalOf(json, direction)[0] + extents[v].depth / 2),
    extents,
    lengths: routes.map((route) =>
      sumOf(route.keys(), (i) => Math.hypot(route[i]?.x - route[i - 1]?.x, route[i]?.y - route[i - 1]?.y) || 0),
    ),
    isOutside,
  };
}

export function centreAcross(json: Json, direction: Direction): number {
  const { width, height } = sizeOf(json);
  return toExtent({ width: numberOf(json.x) + width / 2, height: numberOf(json.y) + height / 2 }, direction).breadth;
}

/** How far a step edge runs straight on before it turns back, as in React Flow. */
const CLEARANCE = 20;

/**
 * Whether the edge passes through a third node if a host draws it in steps, from the middle of one node's exit side to
 * the middle of the other's entry side. A backward edge may be drawn in three steps or in five, and both count.
 */
export function isBlocked({ across, along, extents }: Omit<Geometry, 'lengths'>, tail: number, head: number): boolean {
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
      steps.some(([a, b, c, d]) => meets(a, b, along[v], depth) && meets(c, d, across[v], breadth)),
  );
}
