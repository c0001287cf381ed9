// Routes the edges of a graph whose nodes have their places. ELK takes no part.
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { describeFault } from '../check/faults.ts';
import { placeFaults, thingsIn } from '../check/places.ts';
import { routeFaults } from '../check/routes.ts';
import { InputError, quote } from '../core/errors.ts';
import { type Json, pairUp } from '../elk/json.ts';
import { paddingOf } from '../elk/model/spacing.ts';
import { readContainers } from '../elk/read/containers.ts';
import { type Diagram, type Edge, isLaidOut, readDiagram } from '../elk/read/diagram.ts';
import { forgetRoute } from '../elk/routes.ts';
import type { CompactReport, LaidOut, RouteArguments } from '../elk/types.ts';
import { COORDINATE_OPTIONS } from '../elk/write/coordinates.ts';
import { copyElements, writeGeometry } from '../elk/write/result.ts';
import { type Box, boundsOf, endOf, grown, ORIGIN } from '../picture/geometry.ts';
import { Picture } from '../picture/picture.ts';
import { Style } from '../picture/style.ts';
import { writeEdges } from '../picture/write.ts';
import { mend } from '../route/mend.ts';
import { partCrossings } from '../route/untangle.ts';

const MOST_WARNINGS = 10;

/** A copy of the graph with new routes, and with places for their labels. No node or port moves. */
export async function routeEdges<T extends ElkNode>(graph: T, args: RouteArguments = {}): Promise<LaidOut<T>> {
  args.signal?.throwIfAborted();
  const diagram = readDiagram(graph, args.layoutOptions ?? {});
  demandPlaces(diagram);
  const edges = chosenIn(diagram, args.edges);
  for (const { json } of edges) forgetRoute(json);

  // A graph that was laid out before may flow another way than its options say.
  const { containers: reported = [] } = ((graph as ElkNode as Json).compact ?? {}) as Partial<CompactReport>;
  const drawn = new Map(reported.map(({ id, direction }) => [id, direction]));
  const directions = readContainers(diagram, new Set()).map(
    ({ node, direction }) => [node, drawn.get(node.id) ?? direction] as const,
  );
  const picture = new Picture(diagram, new Style(), new Map(directions)).read((json) => json);
  const [root] = diagram.nodes;
  picture.boxes.set(root, canvasOf(picture));
  mend(picture, edges);
  partCrossings(picture, edges);
  const canvas = canvasOf(picture);
  const warnings = warningsOf(picture, new Set(edges));
  picture.boxes.set(root, { ...ORIGIN, width: endOf(canvas, 'x'), height: endOf(canvas, 'y') });
  writeEdges(picture, edges, (json) => json);

  const copy = copyElements(graph as ElkNode as Json);
  const targets = pairUp(diagram.json, copy);
  for (const { json } of edges.flatMap((edge) => [edge, ...edge.labels]))
    writeGeometry(json, targets.get(json) as Json);
  return Object.assign(copy, picture.size, { compact: { containers: reported, warnings } }) as LaidOut<T>;
}

function demandPlaces({ nodes }: Diagram): void {
  for (const node of nodes) {
    const option = COORDINATE_OPTIONS.find((each) =>
      (each === 'edgeCoords' ? /ROOT|PARENT/ : /ROOT/).test(node.elk.text(each) ?? ''),
    );
    if (option)
      throw new InputError(
        `routeEdges reads only ELK's usual coordinates, and ${quote(node.id)} has elk.json.${option}. Remove that option.`,
      );
    for (const { id, json, elk } of [...(node.parent ? [node] : []), ...node.ports]) {
      if (!(Number.isFinite(json.x) && Number.isFinite(json.y)) && !elk.flag('noLayout'))
        throw new InputError(
          `${quote(id)} has no position. Give it an x and a y, or call layout() in place of routeEdges().`,
        );
    }
  }
}

function chosenIn({ edges, hyperedges }: Diagram, ids: RouteArguments['edges']): Edge[] {
  if (ids !== undefined && !Array.isArray(ids))
    throw new InputError(`The edges to route are ${quote(ids)}. Give a list of their ids.`);
  const known = new Set(edges.map(({ id }) => id));
  for (const id of ids ?? [])
    if (!known.has(id)) throw new InputError(`No edge has the id ${quote(id)}. Remove it from the edges to route.`);
  const wanted = ids ? new Set(ids) : known;
  for (const id of hyperedges)
    if (wanted.has(id))
      throw new InputError(`Edge ${quote(id)} is a hyperedge. Give one edge for each source and target.`);
  return edges.filter((edge) => wanted.has(edge.id) && isLaidOut(edge));
}

/** The root, grown to hold all that is in it. In an editor, that may lie at negative coordinates. */
function canvasOf(picture: Picture): Box {
  const [root] = picture.diagram.nodes;
  const inner = [...picture.boxes].flatMap(([element, box]) => (element === root ? [] : box));
  const contents = boundsOf([...inner, ...[...picture.lines.values()].flat()]);
  const given = picture.boxOf(root);
  const overflows = endOf(contents, 'x') > endOf(given, 'x') || endOf(contents, 'y') > endOf(given, 'y');
  return boundsOf([given, ...(inner.length > 0 ? [grown(contents, overflows ? paddingOf(root).right : 0)] : [])]);
}

function warningsOf(picture: Picture, routed: Set<Edge>): string[] {
  const things = thingsIn(picture);
  const overlaps = placeFaults(picture, things).filter(([kind]) => kind === 'nodeOnNode');
  return [
    ...overlaps.map((fault) => `${describeFault(fault)}, so their edges may have no clear way. Move one of them.`),
    ...routeFaults(picture, things, routed).map(
      (fault) => `${describeFault(fault)}, since it has no clear way. Make room near it.`,
    ),
  ].slice(0, MOST_WARNINGS);
}
