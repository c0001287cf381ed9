// What is done to a drawing after ELK: titles move out of the way, and the router draws the edges that are its to draw.
import { leastBy } from '../core/lists.ts';
import { type Edge, type Json, lineageOf, listOf, type Node, routerOf } from '../elk/index.ts';
import { Board, type Habits } from './board.ts';
import { type Box, centreOf, distance, grown, overlap, type Point, segmentsOf, strikes } from './geometry.ts';
import { placeLabels } from './labels.ts';
import type { Picture } from './picture.ts';
import { hasLooseBorder, refit } from './refit.ts';
import { route } from './router.ts';

export interface Repairs {
  /** The edges to route. One that has a route keeps it unless the router finds a better. So does any through a title. */
  edges: Edge[];
  /** The parents whose title may move along its side. */
  hasLooseTitle(parent: Node): boolean;
  habitsOf(parent: Node): Habits;
}

/** Past this many edges to route, times the edges of the diagram, a route that is clear stays. */
const MOST_WORK = 6_000;
/** The room between a title that has moved and an edge or a corner, in pixels. */
const TITLE_MARGIN = 8;

/** Returns the number of edges for which no clear way was found. */
export function mend(picture: Picture, { edges, hasLooseTitle, habitsOf }: Repairs): number {
  const { nodes, edges: all } = picture.diagram;
  const titled = nodes.filter(({ parent, children, labels }) => parent && children.length > 0 && labels.length > 0);
  if (edges.length + titled.length === 0) return 0;
  const mayGrow = hasLooseBorder(picture);
  const board = new Board(picture, habitsOf, mayGrow);
  const unclear = new Set<Edge>();
  let isChanged = false;
  const reroute = (edge: Edge, isImproved: boolean) => {
    const [request, scene] = [board.requestFor(edge), board.sceneFor(edge)];
    const { line, labels, isClear } = route({ ...request, isImproved }, scene);
    if (labels) board.write(edge, line, labels);
    else if (edge.labels.length > (board.labels.get(edge)?.length ?? 0))
      board.write(edge, undefined, placeLabels(request.labels, line, scene).boxes);
    isChanged ||= labels !== undefined;
    unclear[isClear ? 'delete' : 'add'](edge);
  };

  // A title makes way first for the routes that it cannot change, and at last for all.
  const loose = titled.filter(hasLooseTitle);
  for (const node of loose) slideTitle(board, node);
  const spanOf = ({ source, target }: Edge) =>
    distance(centreOf(board.boxOf(source.node)), centreOf(board.boxOf(target.node)));
  const ordered = [...edges].sort((a, b) => spanOf(a) - spanOf(b));
  const isSmall = edges.length * all.length <= MOST_WORK;
  const fresh = ordered.filter((edge) => !board.lines.has(edge));
  for (const edge of fresh) reroute(edge, true);
  for (const edge of ordered) if (edge !== fresh.at(-1) || ordered.length > 1) reroute(edge, isSmall);
  for (const node of titled) {
    for (const edge of strikersOf(board, node)) if (edge.source.node !== edge.target.node) reroute(edge, false);
  }

  if (isChanged) dropStaleJunctions(board);
  if (isChanged && mayGrow) refit(board);
  return unclear.size;
}

function strikersOf(board: Board, node: Node): Edge[] {
  const titles = board.titlesOf(node);
  const isInside = ({ source, target }: Edge) => [source, target].some((end) => lineageOf(end.node).includes(node, 1));
  return [...board.lines]
    .filter(([edge, line]) => isInside(edge) && titles.some((title) => strikes(line, title)))
    .map(([edge]) => edge);
}

/** Moves a title that is struck to the nearest place that fewest edges pass. */
function slideTitle(board: Board, node: Node): void {
  const [title, second] = board.titlesOf(node);
  if (!title || second || strikersOf(board, node).length === 0) return;
  const box = board.boxOf(node);
  const band = { ...title, x: box.x, width: box.width };
  const passing = [...board.lines.values()].flatMap(segmentsOf).filter((segment) => strikes(segment, band));
  const labels = [...board.labels.values()].flat().filter((label) => overlap(label, band));
  const [first, last] = [box.x + TITLE_MARGIN, box.x + box.width - title.width - TITLE_MARGIN];
  const beside = passing.flat().flatMap(({ x }) => [x + TITLE_MARGIN, x - title.width - TITLE_MARGIN]);
  const hits = (place: Box) =>
    passing.filter((segment) => strikes(segment, grown(place, TITLE_MARGIN / 2, 0))).length +
    labels.filter((label) => overlap(label, place)).length;
  const places = [title.x, ...[first, last, ...beside].filter((x) => x >= first && x <= last)];
  // The corner at which reading starts looks meant, wherever the title was.
  const best = leastBy(places, (x) => hits({ ...title, x }) * box.width + (x === first ? 1 : Math.abs(x - title.x)));
  board.picture.moveTo(box, node.labels[0], { x: best, y: title.y });
}

/** A junction stays only while its own edge and another still pass it. */
function dropStaleJunctions({ picture, lines }: Board): void {
  for (const [edge, own] of lines) {
    const drawn = picture.of(edge.json);
    if (!drawn.junctionPoints) continue;
    const frame = picture.boxOf(routerOf(edge));
    const kept = (listOf(drawn.junctionPoints as Json[]) as Point[]).filter(({ x, y }) => {
      const spot = grown({ x: frame.x + x, y: frame.y + y, width: 0, height: 0 }, 1);
      return strikes(own, spot) && [...lines.values()].some((line) => line !== own && strikes(line, spot));
    });
    drawn.junctionPoints = kept.length > 0 ? kept : undefined;
  }
}
