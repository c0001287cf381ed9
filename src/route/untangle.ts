// Looks for better routes in a settled picture, where ways have opened that ELK and the router did not have.
import { sumOf } from '../core/lists.ts';
import { type Edge, HUBS, type Hub, isLoop } from '../elk/index.ts';
import { countCrossings } from '../picture/crossings.ts';
import { boundsOf, distance, from, grown, type Line, lengthOf, overlap } from '../picture/geometry.ts';
import { jogsOf } from '../picture/measures.ts';
import type { Picture } from '../picture/picture.ts';
import { clearTitles, shortestFirst } from './mend.ts';
import { refit } from './refit.ts';
import { route } from './router.ts';
import { requestFor, sceneFor } from './scene.ts';
import { bundlesOf, routeBundle } from './trunks.ts';
import { TOLLS } from './zones.ts';

/** Ends that are nearer to each other are a pile. In pixels. */
const PILE = 11;
/** The most routes that are sought, times the edges of the diagram. */
const MOST_WORK = 8_000;
/** Past this many pairs of edges that cross, it does not show if one pair is parted. */
const MOST_PAIRS = 16;

/** Changes only `edges`, and adds no crossing. Returns whether it changed anything. */
export function untangle(picture: Picture, edges: Edge[], mustStop: () => boolean): boolean {
  const { lines } = picture;
  const before = new Map(lines);
  // An edge that shares an end with another is on a trunk already.
  const isAlone = (edge: Edge) => HUBS.every((hub) => edge[hub].port || roomAt(picture, edge, hub) > 0.5);
  const free = new Set(edges.filter((edge) => !isLoop(edge) && isAlone(edge)));
  for (const edge of joinPiles(picture, [...free])) free.delete(edge);

  let routesLeft = MOST_WORK / lines.size;
  const attempt = (some: Edge[]) => {
    routesLeft -= some.length;
    return routesLeft >= 0 && !mustStop() && routeAgain(picture, some);
  };
  const crossed = new Set(crossingPairs(picture).flat());
  const isUntidy = (edge: Edge) =>
    picture.lineOf(edge).length > 4 || jogsOf(picture.lineOf(edge)) > 0 || crossed.has(edge);
  for (const edge of shortestFirst(picture, [...free].filter(isUntidy)).reverse()) attempt([edge]);
  // Two edges may each hold the place that the other needs.
  const pairs = crossingPairs(picture).filter((pair) => pair.every((edge) => free.has(edge)));
  for (const [a, b] of pairs.length <= MOST_PAIRS ? pairs : [])
    if (countCrossings([picture.lineOf(a), picture.lineOf(b)]) > 0 && !attempt([a, b])) attempt([b, a]);

  if ([...lines].every(([edge, line]) => before.get(edge) === line)) return false;
  clearTitles(picture);
  refit(picture);
  return true;
}

function crossingPairs({ lines }: Picture): Edge[][] {
  const edges = new Map([...lines].map(([edge, line], index) => [line, { edge, index }]));
  const pairs = new Map<string, Edge[]>();
  countCrossings(lines.values(), (...both) => {
    const [a, b] = both.flatMap((line) => edges.get(line) ?? []).sort((p, q) => p.index - q.index);
    pairs.set(`${a.index} ${b.index}`, [a.edge, b.edge]);
  });
  return [...pairs.values()];
}

/** How far the end of an edge is from the nearest end of another. */
function roomAt(picture: Picture, edge: Edge, hub: Hub): number {
  const { node } = edge[hub];
  const [point] = from(hub, picture.lineOf(edge));
  const others = node.edges.filter((other) => other !== edge && picture.lines.has(other));
  const endOf = (other: Edge) => from(other.source.node === node ? 'source' : 'target', picture.lineOf(other))[0];
  return Math.min(...others.map((other) => distance(point, endOf(other))));
}

/** Draws edges whose ends are piled on a trunk, unless that adds crossings. Returns those edges. */
function joinPiles(picture: Picture, edges: Edge[]): Edge[] {
  const isPiled = (hub: Hub, own: Edge[]) =>
    2 * own.filter((edge) => roomAt(picture, edge, hub) < PILE).length > own.length;
  const piles = edges.length ** 2 > 3 * MOST_WORK ? [] : bundlesOf(picture, edges, isPiled);
  return piles.flatMap((bundle) => {
    const lines = routeBundle(picture, bundle);
    const crossings = (all: Map<Edge, Line>) => countCrossings(all.values());
    if (!lines || crossings(new Map([...picture.lines, ...lines])) > crossings(picture.lines)) return [];
    for (const [edge, line] of lines) picture.lines.set(edge, line);
    return bundle.edges;
  });
}

/** Takes the edges out, and routes them in their order. The new routes stay if they are clear and tidier. */
function routeAgain(picture: Picture, edges: Edge[]): boolean {
  const trial = picture.copy();
  for (const edge of edges) trial.lines.delete(edge);
  for (const edge of edges) {
    const request = { ...requestFor(trial, edge), present: edges.length > 1 ? undefined : picture.lineOf(edge) };
    const { line, labels, isClear } = route({ ...request, isImproved: true }, sceneFor(trial, edge));
    if (!labels || !isClear) return false;
    trial.lines.set(edge, line);
    for (const [i, box] of labels.entries()) trial.boxes.set(edge.labels[i], box);
  }
  const reach = grown(boundsOf(edges.flatMap((edge) => [...picture.lineOf(edge), ...trial.lineOf(edge)])), 1);
  const [before, after] = [picture, trial].map((each) => {
    const crossings = countCrossings(
      [...each.lines.values()].filter((line) => overlap(grown(boundsOf(line), 1), reach)),
    );
    const tollOf = (line: Line) => lengthOf(line) + TOLLS.bend * (line.length + jogsOf(line));
    return { crossings, toll: TOLLS.crossing * crossings + sumOf(edges, (edge) => tollOf(each.lineOf(edge))) };
  });
  if (after.crossings > before.crossings || after.toll > before.toll - TOLLS.bend / 2) return false;
  for (const edge of edges) {
    picture.lines.set(edge, trial.lineOf(edge));
    for (const label of edge.labels) picture.boxes.set(label, trial.boxOf(label));
  }
  return true;
}
