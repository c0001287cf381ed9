// Looks for better routes in a settled picture, where ways have opened that ELK and the router did not have.
import { maxOf, sumOf } from '../core/lists.ts';
import { type Edge, HUBS, isLoop, OTHER_END } from '../elk/index.ts';
import { countCrossings, countCrossingsOf } from '../picture/crossings.ts';
import { type Box, boundsOf, from, grown, lengthOf, overlap } from '../picture/geometry.ts';
import { inkOf, jogsOf } from '../picture/measures.ts';
import type { Picture } from '../picture/picture.ts';
import { joinForks, PILE, sharesEnd } from './forks.ts';
import { clearTitles, shortestFirst } from './mend.ts';
import { refit } from './refit.ts';
import { type Request, route, tollAtEnds } from './router.ts';
import { isDetour, requestFor, SIDE_TOLLS, sceneFor } from './scene.ts';
import { bundlesOf, routeBundle } from './trunks.ts';
import { type Scene, TOLLS } from './zones.ts';

/** A straight edge back to a neighbour is at most this many pixels long. */
const SHORT_RETURN = 120;
/** A pile gets a trunk if it has this many edges, of this length on average, and this share of their ink is left. */
const [FEWEST_PILED, LONG_BRANCH, SAVED_INK] = [5, 150, 0.7];
/** The most routes that are sought, times the edges of the diagram. */
const MOST_WORK = 8_000;
/** Past this many pairs of edges that cross, it does not show if one pair is parted. */
const MOST_PAIRS = 16;

/** Changes only `edges`, and adds no crossing but to bring a wrap into its gutter. Returns whether it changed anything. */
export function untangle(picture: Picture, edges: Edge[], mustStop: () => boolean): boolean {
  const { lines } = picture;
  const before = new Map(lines);
  joinPiles(picture, edges, mustStop);
  const free = new Set(
    edges.filter((edge) => !isLoop(edge) && HUBS.every((hub) => edge[hub].port || !sharesEnd(picture, edge, hub))),
  );

  let routesLeft = MOST_WORK / lines.size;
  const attempt = (some: Edge[]) => {
    routesLeft -= some.length;
    return routesLeft >= 0 && !mustStop() && routeAgain(picture, some);
  };
  const crossed = new Set(crossingPairs(picture, [...lines.keys()]).flat());
  const isUntidy = (edge: Edge) => {
    const line = picture.lineOf(edge);
    const isAgainst = tollAtEnds(requestFor(picture, edge), line) >= SIDE_TOLLS.against;
    return line.length > 4 || jogsOf(line) > 0 || crossed.has(edge) || (isAgainst && lengthOf(line) > SHORT_RETURN);
  };
  for (const edge of shortestFirst(picture, [...free].filter(isUntidy)).reverse()) attempt([edge]);
  partCrossings(picture, [...free], attempt);
  joinForks(picture, edges);

  if ([...lines].every(([edge, line]) => before.get(edge) === line)) return false;
  clearTitles(picture);
  refit(picture);
  return true;
}

/** Two edges that cross may each hold the place that the other needs, so both are routed again. */
export function partCrossings(
  picture: Picture,
  edges: Edge[],
  attempt = (pair: Edge[]) => routeAgain(picture, pair),
): void {
  const pairs = crossingPairs(picture, edges);
  for (const [a, b] of pairs.length <= MOST_PAIRS ? pairs : [])
    if (countCrossings([picture.lineOf(a), picture.lineOf(b)]) > 0 && !attempt([a, b])) attempt([b, a]);
}

/** Where many edges crowd at a node and then run far side by side, they get one trunk that branches late. */
function joinPiles(picture: Picture, edges: Edge[], mustStop: () => boolean): void {
  for (const bundle of edges.length ** 2 > 3 * MOST_WORK ? [] : bundlesOf(picture, edges)) {
    const { hub, edges: own } = bundle;
    const before = own.map((edge) => picture.lineOf(edge));
    const { width, height } = boundsOf(before.map((line) => from(hub, line)[0]));
    const isWanted =
      width + height < PILE * own.length && inkOf(before) > LONG_BRANCH * own.length && own.length >= FEWEST_PILED;
    const isFree = own.every((edge) => !sharesEnd(picture, edge, OTHER_END[hub]));
    const lines = isWanted && isFree && !mustStop() && routeBundle(picture, bundle);
    if (!lines || inkOf([...lines.values()]) > SAVED_INK * inkOf(before)) continue;
    if (countCrossingsOf(new Map([...picture.lines, ...lines]), own) > countCrossingsOf(picture.lines, own)) continue;
    for (const [edge, line] of lines) picture.lines.set(edge, line);
  }
}

function crossingPairs(picture: Picture, among: Edge[]): Edge[][] {
  const edges = new Map(among.map((edge, index) => [picture.lineOf(edge), { edge, index }]));
  const pairs = new Map<string, Edge[]>();
  countCrossings(edges.keys(), (...both) => {
    const [a, b] = both.flatMap((line) => edges.get(line) ?? []).sort((p, q) => p.index - q.index);
    pairs.set(`${a.index} ${b.index}`, [a.edge, b.edge]);
  });
  return [...pairs.values()];
}

/** Takes the edges out, and routes them in their order. The new routes stay if they are clear and tidier. */
function routeAgain(picture: Picture, edges: Edge[]): boolean {
  const trial = picture.copy();
  for (const edge of edges) trial.lines.delete(edge);
  for (const edge of edges) {
    const request = { ...requestFor(trial, edge), present: edges.length > 1 ? undefined : picture.lineOf(edge) };
    const scene = sceneFor(trial, edge);
    const first = route({ ...request, isImproved: true }, scene);
    const { line, labels, isClear } = first.isCrowded
      ? route({ ...request, isImproved: true }, withRoomForLabels(scene, request))
      : first;
    if (!labels || !isClear) return false;
    trial.lines.set(edge, line);
    for (const [i, box] of labels.entries()) trial.boxes.set(edge.labels[i], box);
  }
  const [before, after] = [picture, trial].map((each) => {
    // A wrap round the outside is worse than a crossing.
    const crossings = countCrossingsOf(each.lines, edges) + 1.5 * edges.filter((edge) => isDetour(each, edge)).length;
    const tollOf = (edge: Edge, line = each.lineOf(edge)) =>
      lengthOf(line) + TOLLS.bend * (line.length + jogsOf(line)) + tollAtEnds(requestFor(each, edge), line);
    return { crossings, toll: TOLLS.crossing * crossings + sumOf(edges, (edge) => tollOf(edge)) };
  });
  if (after.crossings > before.crossings || after.toll > before.toll - TOLLS.bend / 2) return false;
  for (const edge of edges) {
    picture.lines.set(edge, trial.lineOf(edge));
    for (const label of edge.labels) picture.boxes.set(label, trial.boxOf(label));
  }
  return true;
}

/** The router places labels only once it has a line. Larger obstacles keep that line far enough from them. */
function withRoomForLabels(scene: Scene, { source, target, labels }: Request): Scene {
  const [width, height] = [maxOf(labels, (label) => label.width), maxOf(labels, (label) => label.height)];
  const roomy = (box: Box) => grown(box, width / 2, height / 2);
  const isInReach = (box: Box) => [source, target].some((end) => overlap(roomy(box), end.box));
  return { ...scene, obstacles: scene.obstacles.map((box) => (isInReach(box) ? box : roomy(box))) };
}
