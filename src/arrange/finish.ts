import { sumOf } from '../core/lists.ts';
import {
  type Container,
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
import { countCrossings } from '../route/crossings.ts';
import { boundsOf, lengthOf, SIZE } from '../route/geometry.ts';
import { mend } from '../route/mend.ts';
import { Picture } from '../route/picture.ts';
import { type Arrangement, directionOf } from './arrangement.ts';
import type { Draft } from './draft.ts';

/** The caller's diagram as the caller would get it, with its measures. */
export interface Finished {
  drawing: Drawing;
  size: Size;
  crossings: number;
  /** The length of all edges, and their bends. */
  ink: number;
  bends: number;
  /** The edges that the router found no clear way for, and the wraps that run round the outside of their rows. */
  clashes: number;
  detours: number;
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
  const containers = new Map([...arrangement.directions.keys()].map((container) => [container.node, container]));
  const directionIn = (parent: Node) => directionOf(arrangement, containers.get(parent) as Container);
  const habitsOf = (node: Node) => {
    const { edgeNode, edgeEdge } = spacingOf({ node });
    return {
      direction: directionIn(node),
      clearance: Math.max(edgeNode, LEAST_ROOM),
      gap: Math.max(edgeEdge, LEAST_ROOM),
    };
  };
  const wraps = routing?.wraps ?? [];
  const clashes = routing ? mend(picture, { ...routing, edges: [...new Set([...kept, ...wraps])], habitsOf }) : 0;

  const isDetour = (edge: Edge) => {
    const parent = routerOf(edge);
    const across = SIZE[isHorizontal(directionIn(parent)) ? 'y' : 'x'];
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
    clashes,
    detours: wraps.filter(isDetour).length,
  };
}
