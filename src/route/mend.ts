import { type Edge, isOrthogonal, type Json, listOf, type Node, routerOf } from '../elk/index.ts';
import { Board, type Habits } from './board.ts';
import { countCrossings, crossingsOf } from './crossings.ts';
import { centreOf, distance, grown, type Line, type Point, segmentsOf, strikes } from './geometry.ts';
import { placeLabels } from './labels.ts';
import type { Picture } from './picture.ts';
import { hasLooseBorder, refit } from './refit.ts';
import { route } from './router.ts';
import { slideTitle, strikersOf } from './titles.ts';
import { type Bundle, bundlesOf, markForks, routeBundle } from './trunks.ts';
import { STEM } from './zones.ts';

/** Past this many edges to route, times the edges of the diagram, a route that is clear stays. */
const MOST_WORK = 6_000;
/** Ends that are nearer to each other are a pile, and a shorter step between two bends is a jog. In pixels. */
const [PILE, JOG] = [11, 16];

/** Among more crossings, a better route for one edge does not show. */
const TANGLE = 16;

export class Mender {
  private readonly board: Board;
  private readonly unclear = new Set<Edge>();
  private isChanged = false;

  /** With `mayGrow`, a route may leave the root, which then grows. */
  constructor(
    private readonly picture: Picture,
    habitsOf: (parent: Node) => Habits,
    mayGrow: boolean,
  ) {
    this.board = new Board(picture, habitsOf, mayGrow && hasLooseBorder(picture));
  }

  /**
   * Routes the edges, and any that passes through a title. One that has a route keeps it unless there is a better.
   * Counts the edges that found no clear way, and those of them all that end with no room for an arrowhead.
   */
  mend(edges: Edge[], hasLooseTitle: (parent: Node) => boolean): { clashes: number; cramped: number } {
    const { board } = this;
    const { nodes, edges: all } = this.picture.diagram;
    const titled = nodes.filter(({ parent, children, labels }) => parent && children.length > 0 && labels.length > 0);
    for (const node of titled.filter(hasLooseTitle)) slideTitle(board, node);

    const spanOf = ({ source, target }: Edge) =>
      distance(centreOf(board.boxOf(source.node)), centreOf(board.boxOf(target.node)));
    const isFresh = (edge: Edge) => !board.lines.has(edge);
    const bundled = new Set(
      bundlesOf(edges.filter(isFresh)).flatMap((bundle) => (this.bundle(bundle) ? bundle.edges : [])),
    );
    const single = edges.filter((edge) => !bundled.has(edge)).sort((a, b) => spanOf(a) - spanOf(b));
    const fresh = single.filter(isFresh);
    for (const edge of fresh) this.reroute(edge, true);
    // The first edges were routed without seeing the later ones.
    for (const edge of single) if (edge !== fresh.at(-1)) this.reroute(edge, edges.length * all.length <= MOST_WORK);
    for (const edge of titled.flatMap((node) => strikersOf(board, node))) if (!isLoop(edge)) this.reroute(edge, false);

    const isCramped = (edge: Edge) =>
      distance(...(segmentsOf(board.lines.get(edge) as Line).at(-1) as [Point, Point])) < STEM - 4;
    const cramped = edges.filter((edge) => isOrthogonal(routerOf(edge)) && isCramped(edge)).length;
    this.close();
    return { clashes: this.unclear.size, cramped };
  }

  /** Joins piled edges into trunks, and gives a better route to those that jog, pile up, wind or cross. It adds no crossing. */
  tidy(settled: Set<Edge>): void {
    const { board } = this;
    const free = [...board.lines.keys()].filter(
      (edge) => !isLoop(edge) && !settled.has(edge) && isOrthogonal(routerOf(edge)),
    );
    const endOf = (edge: Edge, node: Node) =>
      (board.lines.get(edge) as Line).at(edge.source.node === node ? 0 : -1) as Point;
    const roomAt = (edge: Edge, node: Node) =>
      Math.min(
        ...node.edges
          .filter((other) => other !== edge && board.lines.has(other))
          .map((other) => distance(endOf(edge, node), endOf(other, node))),
      );
    const room = (edge: Edge) => Math.min(roomAt(edge, edge.source.node), roomAt(edge, edge.target.node));
    if (free.length ** 2 > 4 * MOST_WORK) return;
    // An edge that shares an end with another is on a trunk already.
    const alone = free.filter((edge) => room(edge) > 0.5);
    const isPiled = ({ edges }: Bundle, hub: Node) =>
      2 * edges.filter((edge) => roomAt(edge, hub) < PILE).length > edges.length;
    const bundled = new Set(bundlesOf(alone, isPiled).flatMap((bundle) => (this.bundle(bundle) ? bundle.edges : [])));
    const isTangled = countCrossings([...board.lines.values()]) > TANGLE;
    for (const edge of isTangled ? [] : alone) {
      const line = board.lines.get(edge) as Line;
      const steps = segmentsOf(line).slice(1, -1);
      const isUntidy = steps.length > 2 || steps.some((step) => distance(...step) < JOG) || room(edge) < PILE;
      const others = [...board.lines.values()].filter((other) => other !== line);
      if (!bundled.has(edge) && (isUntidy || crossingsOf(line, others) > 0)) this.reroute(edge, true, true);
    }
    this.close();
  }

  private reroute(edge: Edge, isImproved: boolean, keepsCrossings = false): void {
    const { board } = this;
    const [request, scene] = [board.requestFor(edge), board.sceneFor(edge)];
    const { line, labels, isClear } = route({ ...request, isImproved }, scene);
    const { present } = request;
    const isWorse =
      labels && present && keepsCrossings && crossingsOf(line, scene.lines) > crossingsOf(present, scene.lines);
    if (isWorse) return;
    if (labels) board.write(edge, line, labels);
    else if (edge.labels.length > (board.labels.get(edge)?.length ?? 0))
      board.write(edge, undefined, placeLabels(request.labels, line, scene).boxes);
    this.isChanged ||= labels !== undefined;
    this.unclear[isClear ? 'delete' : 'add'](edge);
  }

  /** Draws the bundle on a trunk, unless that has more crossings than the routes that its edges have. */
  private bundle(bundle: Bundle): boolean {
    const { board } = this;
    const lines = routeBundle(board, bundle);
    if (!lines) return false;
    const isRouted = bundle.edges.every((edge) => board.lines.has(edge));
    const crossings = (all: Map<Edge, Line>) => countCrossings([...all.values()]);
    if (isRouted && crossings(new Map([...board.lines, ...lines])) > crossings(board.lines)) return false;
    for (const [edge, line] of lines) board.write(edge, line, []);
    markForks(this.picture, lines, bundle.hub);
    this.isChanged = true;
    return true;
  }

  private close(): void {
    if (!this.isChanged) return;
    dropStaleJunctions(this.board);
    if (hasLooseBorder(this.picture)) refit(this.board);
  }
}

const isLoop = ({ source, target }: Edge): boolean => source.node === target.node;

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
