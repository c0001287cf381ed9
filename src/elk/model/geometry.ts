import { sumOf } from '../../core/lists.ts';
import { type Direction, type Extent, intervalOf, sizeOf, toExtent } from '../direction.ts';
import { type Json, numberOf } from '../json.ts';
import { pointsOf } from '../routes.ts';
import type { Part } from './parts.ts';

/** Where a part's members lie and how long its links are, in a sketch or in a real drawing. */
export interface Geometry {
  /** The centre of each member, across the flow and along it. */
  across: number[];
  along: number[];
  extents: Extent[];
  lengths: number[];
}

/** `drawn` gives the placed twin of each element. */
export function geometryOf(part: Part, drawn: (json: Json) => Json): Geometry {
  const { members, skeleton } = part;
  const { direction } = part.container;
  const nodes = members.map(({ json }) => drawn(json));
  const extents = nodes.map((json) => toExtent(sizeOf(json), direction));
  const across = nodes.map((json) => centreAcross(json, direction));
  const routes = skeleton.links.map(({ edge }) => pointsOf(drawn(edge.json)));
  return {
    across,
    along: nodes.map((json, v) => intervalOf(json, direction)[0] + extents[v].depth / 2),
    extents,
    lengths: routes.map((route) =>
      sumOf(route.keys(), (i) => Math.hypot(route[i]?.x - route[i - 1]?.x, route[i]?.y - route[i - 1]?.y) || 0),
    ),
  };
}

export function centreAcross(json: Json, direction: Direction): number {
  const { width, height } = sizeOf(json);
  return toExtent({ width: numberOf(json.x) + width / 2, height: numberOf(json.y) + height / 2 }, direction).breadth;
}
