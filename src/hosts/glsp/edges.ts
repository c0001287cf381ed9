// Which edges of a GLSP diagram ELK can draw, and in which parent.
import type { ElkExtendedEdge, ElkNode } from 'elkjs/lib/elk-api.js';
import { type Json, pairUp } from '../../elk/json.ts';
import { readContainers } from '../../elk/read/containers.ts';
import { type Edge, lineageOf, type Node, readDiagram, routerOf } from '../../elk/read/diagram.ts';
import { isInPool, isLane, isPool } from '../../elk/read/lanes.ts';

/**
 * The node of `graph` that routes each edge, by the edge's id. It leaves out an edge that ends on neither a node nor a
 * port, and one that crosses the border of a parent which has to be laid out by itself.
 */
export function placeEdges(graph: ElkNode, edges: ElkExtendedEdge[], shared: object): Map<unknown, ElkNode> {
  const ends = new Set(endsIn(graph));
  const attached = edges.filter(({ sources, targets }) => ends.has(sources[0]) && ends.has(targets[0]));
  const read = () => readDiagram({ ...graph, edges: attached }, shared);

  const written = read();
  const twins = pairUp(written.json, graph as Json);
  const routers = new Set(written.edges.filter((edge) => crossedBy(edge).length > 0).map(routerOf));
  for (const router of routers) openBorders(router, twins.get(router.json) as Json, written.compact.direction);

  const opened = routers.size > 0 ? read() : written;
  const containers = readContainers(opened, new Set());
  const included = new Set(containers.filter(({ isIncluded }) => isIncluded).map(({ node }) => node));
  const nodes = pairUp(opened.json, graph as Json);
  return new Map(
    opened.edges
      .filter((edge) => crossedBy(edge).every((node) => included.has(node)))
      .map((edge) => [edge.id, nodes.get(routerOf(edge).json) as ElkNode]),
  );
}

const endsIn = ({ children = [], ports = [] }: ElkNode): string[] => [
  ...[...children, ...ports].map(({ id }) => id),
  ...children.flatMap(endsIn),
];

/** The parents whose border the edge crosses. Pools and lanes are always open, and so are members to a pool's own edges. */
function crossedBy(edge: Edge): Node[] {
  if (isInPool(edge)) return [];
  const { depth } = routerOf(edge);
  const parents = [edge.source, edge.target].flatMap(({ node }) => lineageOf(node).slice(1));
  return parents.filter((parent) => parent.depth > depth && !isPool(parent) && !isLane(parent));
}

/** Lets edges cross the borders inside a parent, unless the server decides on that. Groups keep their directions. */
function openBorders(node: Node, twin: Json, sharedDirection: string | undefined): void {
  const lineage = lineageOf(node);
  if (lineage.some(({ elk }) => elk.text('hierarchyHandling') !== undefined)) return;
  const hasDirection = sharedDirection !== undefined || lineage.some(({ compact }) => compact.direction);
  // A configurator may give the same options to every layout, so they are not written to.
  twin.layoutOptions = {
    ...twin.layoutOptions,
    'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
    ...(!hasDirection && { 'compact.direction': 'WRITTEN' }),
  };
}
