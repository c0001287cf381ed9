import { sumOf } from '../core/lists.ts';
import {
  type Diagram,
  type Drawing,
  type Edge,
  hasSplines,
  isHorizontal,
  type Json,
  lineageOf,
  type Node,
  pairUp,
  plainCopy,
  routerOf,
  type Size,
  sizeOf,
  spacingOf,
  writeGeometry,
} from '../elk/index.ts';
import { countBlocked } from '../route/blocked.ts';
import type { Habits } from '../route/board.ts';
import { countCrossings } from '../route/crossings.ts';
import { boundsOf, lengthOf, SIZE } from '../route/geometry.ts';
import { Mender } from '../route/mend.ts';
import { Picture } from '../route/picture.ts';
import type { Arrangement } from './arrangement.ts';
import type { Draft } from './draft.ts';

/** The caller's diagram as the caller would get it, with its measures. */
export interface Finished {
  drawing: Drawing;
  /** Whether the router has been at it. */
  isMended: boolean;
  size: Size;
  crossings: number;
  /** The length of all edges, and their bends. */
  ink: number;
  bends: number;
  /** The edges that the router found no clear way for, and the wraps that run round the outside of their rows. */
  clashes: number;
  /** The routed edges that leave no room for an arrowhead. */
  cramped: number;
  detours: number;
  /** Under `hostRoutesEdges`: what `countBlocked` says of the host's edges. */
  blocked: number[];
}

/** Where the spacings are less, a route still tries to keep this many pixels from all else. */
const LEAST_ROOM = 8;

/** What the router is to do, beyond the edges that the draft kept from ELK. */
export interface Routing {
  wraps: Edge[];
  hasLooseTitle(parent: Node): boolean;
}

/** A drawing of the draft, as one of the diagram that it was made from. `drawn` knows the draft's elements. */
export function restore(draft: Draft, drawing: Drawing, drawn: (element: Json) => Json | undefined): Drawing {
  const { diagram, twins, restores } = draft;
  const root = plainCopy(diagram.json);
  const pairs = pairUp(diagram.json, root);
  const of = (element: Json) => pairs.get(element) as Json;
  for (const [element, twin] of twins) {
    const placed = drawn(twin);
    if (placed) writeGeometry(copyRoute(placed), of(element));
    else for (const field of ['x', 'y', 'sections']) delete of(element)[field];
  }
  const picture = new Picture(diagram, of);
  for (const each of restores) each(picture, drawn as (element: Json) => Json);
  return { ...drawing, root, of };
}

const copyRoute = (json: Json): Json =>
  json.sections
    ? { ...json, ...JSON.parse(JSON.stringify({ sections: json.sections, junctionPoints: json.junctionPoints })) }
    : json;

/** Routes what is left to route in a drawing of the caller's diagram, and measures it. */
export function finish(
  diagram: Diagram,
  arrangement: Arrangement,
  drawing: Drawing,
  kept: Iterable<Edge>,
  routing: Routing | undefined,
): Finished {
  const picture = new Picture(diagram, drawing.of);
  const habitsOf = habitsIn(arrangement);
  const [root] = arrangement.directions.keys();
  const wraps = routing?.wraps ?? [];
  const edges = [...new Set([...kept, ...wraps])];
  const flaws = routing && new Mender(picture, habitsOf, true).mend(edges, routing.hasLooseTitle);

  const isDetour = (edge: Edge) => {
    const parent = routerOf(edge);
    const across = SIZE[isHorizontal(habitsOf(parent).direction) ? 'y' : 'x'];
    const ends = [edge.source, edge.target].map(({ node }) =>
      picture.boxOf(lineageOf(node)[node.depth - parent.depth - 1]),
    );
    return boundsOf([...ends, ...picture.lineOf(edge)])[across] > boundsOf(ends)[across] + 1;
  };
  const lines = diagram.edges.map((edge) => picture.pointsOf(edge));
  return {
    drawing,
    size: sizeOf(drawing.root),
    crossings: countCrossings(lines),
    ink: sumOf(lines, lengthOf),
    bends: sumOf(diagram.edges.keys(), (i) =>
      hasSplines(routerOf(diagram.edges[i])) ? 0 : Math.max(0, lines[i].length - 2),
    ),
    isMended: routing !== undefined,
    clashes: 0,
    cramped: 0,
    ...flaws,
    blocked: root?.options.hostRoutesEdges ? countBlocked(picture, (parent) => habitsOf(parent).direction) : [],
    detours: wraps.filter(isDetour).length,
  };
}

export const blocksMore = (a: Finished, b: Finished): boolean => a.blocked.some((count, i) => count > b.blocked[i]);

/** The last touches, which only the chosen drawing gets. They never make it larger. */
export function tidy(
  diagram: Diagram,
  arrangement: Arrangement,
  { drawing, isMended }: Finished,
  settled: Set<Edge>,
): Drawing {
  if (isMended) new Mender(new Picture(diagram, drawing.of), habitsIn(arrangement), false).tidy(settled);
  return drawing;
}

function habitsIn({ directions }: Arrangement): (parent: Node) => Habits {
  const habits = new Map(
    [...directions].map(([container, direction]) => {
      const { edgeNode, edgeEdge } = spacingOf(container);
      return [
        container.node,
        { direction, clearance: Math.max(edgeNode, LEAST_ROOM), gap: Math.max(edgeEdge, LEAST_ROOM) },
      ];
    }),
  );
  return (parent) => habits.get(parent) as Habits;
}
