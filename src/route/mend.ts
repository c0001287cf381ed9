// Routes the edges that ELK did not draw, or drew without knowing what they are for.
import { type Edge, isLoop } from '../elk/index.ts';
import { countCrossingsOf } from '../picture/crossings.ts';
import { centreOf, distance } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import { placeLabels } from './labels.ts';
import { type Route, route } from './router.ts';
import { requestFor, sceneFor } from './scene.ts';
import { slideTitle, strikersOf } from './titles.ts';
import { bundlesOf, routeBundle } from './trunks.ts';

/** Past this many edges to route, times the edges of the diagram, a route that is clear stays. */
const MOST_WORK = 6_000;

/** Routes the edges. One that has a route keeps it unless there is a better. */
export function mend(picture: Picture, edges: Edge[]): void {
  const isFresh = (edge: Edge) => !picture.lines.has(edge);
  const single = new Set(shortestFirst(picture, edges));
  for (const bundle of bundlesOf(picture, edges.filter(isFresh))) {
    for (const [edge, line] of routeBundle(picture, bundle) ?? []) {
      picture.lines.set(edge, line);
      single.delete(edge);
    }
  }
  const fresh = [...single].filter(isFresh);
  const clear = new Set(fresh.filter((edge) => reroute(picture, edge, true).isClear && edge.labels.length === 0));
  // The first edges were routed without seeing the later ones, which may cross them.
  const isImproved = edges.length * picture.lines.size <= MOST_WORK;
  const isDone = (edge: Edge) =>
    edge === fresh.at(-1) || (clear.has(edge) && countCrossingsOf(picture.lines, [edge]) === 0);
  for (const edge of single) if (!isDone(edge)) reroute(picture, edge, isImproved);
}

/** Moves each struck title that may move, and leads edges round the others. Returns whether any edge changed. */
export function clearTitles(picture: Picture): boolean {
  let isChanged = false;
  for (const group of picture.diagram.nodes) {
    if (!group.parent || group.children.length === 0 || group.labels.length === 0) continue;
    if (picture.style.hasLooseTitle(group)) slideTitle(picture, group);
    else
      for (const edge of strikersOf(picture, group))
        if (!isLoop(edge) && reroute(picture, edge, false).labels) isChanged = true;
  }
  return isChanged;
}

export function shortestFirst(picture: Picture, edges: Edge[]): Edge[] {
  const spanOf = ({ source, target }: Edge) =>
    distance(centreOf(picture.boxOf(source.node)), centreOf(picture.boxOf(target.node)));
  return [...edges].sort((a, b) => spanOf(a) - spanOf(b));
}

/** Without `isImproved`, a route that is clear stays. */
function reroute(picture: Picture, edge: Edge, isImproved: boolean): Route {
  const [request, scene] = [requestFor(picture, edge), sceneFor(picture, edge)];
  const found = route({ ...request, isImproved }, scene);
  const { line, labels } = found;
  const isPlaced = picture.labelsOf(edge).length === edge.labels.length;
  const boxes = labels ?? (isPlaced ? [] : placeLabels(request.labels, line, scene).boxes);
  for (const [i, box] of boxes.entries()) picture.boxes.set(edge.labels[i], box);
  picture.lines.set(edge, line);
  return found;
}
