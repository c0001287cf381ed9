import { intervalOf, type Size } from '../../elk/direction.ts';
import { type Json, listOf, type Point, pairUp } from '../../elk/json.ts';
import { paneOf } from '../../elk/pane.ts';
import { type Container, readContainers } from '../../elk/read/containers.ts';
import { type Edge, hasSplines, readDiagram, routerOf } from '../../elk/read/diagram.ts';
import { isLane, namesLayered } from '../../elk/read/lanes.ts';
import { sectionsOf } from '../../elk/routes.ts';
import type { CompactReport, Id } from '../../elk/types.ts';
import { type Box, boundsOf, ORIGIN } from '../../picture/geometry.ts';
import { type Caption, captionsOf, nodeCaptionsOf } from './captions.ts';
import { boxOf, originAlong, originIn, pointOf } from './frames.ts';

export interface Shape extends Box {
  id: Id;
}

export interface Route {
  points: Point[];
  /** Whether it reaches a target, and does not go on in another section. */
  hasArrow: boolean;
}

export interface Wire {
  id: Id;
  routes: Route[];
  junctions: Point[];
  isSpline: boolean;
  isBackward: boolean;
}

/** Everything that is drawn, in the coordinates of the root. */
export interface Scene {
  bounds: Box;
  /** Parents before their children, without the root. A `fill` replaces the usual colour of a leaf. */
  nodes: (Shape & { isParent: boolean; fill?: string })[];
  ports: Shape[];
  edges: Wire[];
  captions: Caption[];
  /** The pane that the graph was laid out for, and whether its options give that in pixels. An empty graph has none. */
  pane: (Size & { isGiven: boolean }) | undefined;
}

/** Reads a graph that ELK has laid out, with or without this package. `shared` holds the options of that call. */
export function sceneOf(graph: Json, shared: object = {}): Scene {
  const diagram = readDiagram(graph, shared);
  const nodes: Scene['nodes'] = [];
  const ports: Shape[] = [];
  const texts: Caption[][] = [];
  for (const node of diagram.nodes) {
    const origin = originIn(node);
    if (node.parent) {
      const box = boxOf(node.json, originIn(node.parent));
      nodes.push({ ...box, id: node.id, isParent: node.children.length > 0 || isLane(node) });
      texts.push(nodeCaptionsOf(node, box, origin));
    } else texts.push(captionsOf(node.json, origin));
    for (const port of listOf(node.json.ports)) {
      const box = boxOf(port, origin);
      ports.push({ ...box, id: port.id as Id });
      texts.push(captionsOf(port, originIn(node, box)));
    }
  }

  const drawnOf = pairUp(diagram.json, graph);
  const containers = readContainers(diagram, new Set());
  const backward = backwardEdgesOf(containers, graph.compact as CompactReport | undefined);
  const edges = diagram.edges.map((edge): Wire => {
    const drawn = drawnOf.get(edge.json) as Json;
    const origin = originAlong(edge, drawn);
    const router = routerOf(edge);
    texts.push(captionsOf(drawn, origin));
    return {
      id: edge.id,
      routes: routesOf(drawn, origin),
      junctions: listOf(drawn.junctionPoints as Json[]).map((point) => pointOf(point, origin)),
      isSpline: namesLayered(router) && hasSplines(router),
      isBackward: backward.has(edge),
    };
  });

  const captions = texts.flat();
  const points = edges.flatMap(({ routes }) => routes.flatMap((route) => route.points));
  const root = boxOf({ width: graph.width, height: graph.height }, ORIGIN);
  const bounds = boundsOf([root, ...nodes, ...ports, ...captions, ...points]);
  const [top] = containers;
  const pane = top && { ...paneOf(top), isGiven: !!(top.options.viewportWidth ?? top.options.viewportHeight) };
  return { bounds, nodes, ports, edges, captions, pane };
}

/** The edges that run against their parent's direction. Where no report names them, geometry tells. */
function backwardEdgesOf(containers: Container[], report: CompactReport | undefined): Set<Edge> {
  const backward = new Set<Edge>();
  for (const { node, links, direction } of containers) {
    if (!namesLayered(node)) continue;
    const entry = report?.containers?.find(({ id }) => id === node.id);
    const named = entry && 'reversedEdges' in entry ? new Set(entry.reversedEdges) : undefined;
    for (const { edge, tail, head } of links) {
      const [[tailStart], [headStart, headEnd]] = [tail, head].map(({ json }) =>
        intervalOf(json, entry?.direction ?? direction),
      );
      if (named ? named.has(edge.id) : headStart < tailStart && headEnd <= tailStart) backward.add(edge);
    }
  }
  return backward;
}

function routesOf(edge: Json, origin: Point): Route[] {
  return sectionsOf(edge).map(({ startPoint, bendPoints, endPoint, outgoingSections }) => ({
    points: listOf([startPoint, bendPoints, endPoint].flat() as Json[]).map((point) => pointOf(point, origin)),
    hasArrow: !Array.isArray(outgoingSections) || outgoingSections.length === 0,
  }));
}
