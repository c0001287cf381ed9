// When a drawing that keeps to the last one has to give way to another. The judge's prices decide.
import { groupBy, leastBy, medianOf, sumOf } from '../../core/lists.ts';
import type { Json } from '../../elk/json.ts';
import { paneOf, zoomIn } from '../../elk/pane.ts';
import { type Container, readContainers } from '../../elk/read/containers.ts';
import type { Diagram } from '../../elk/read/diagram.ts';
import { looksPrice } from '../../fit/judge.ts';
import { crossingsPrice, DEFAULT_MIN_ZOOM, legibility, PRICES } from '../../fit/prices.ts';
import { measure } from '../../picture/measures.ts';
import { Picture } from '../../picture/picture.ts';
import { Style } from '../../picture/style.ts';
import { type Places, placesOf, withoutOrder } from './places.ts';

/** A reader loses sight of a node that moves by this many pixels. */
const FAR = 200;

/** One drawing of a graph. */
export interface Attempt extends ReturnType<typeof judged> {
  /** Where it started from, unless it is fresh. */
  start: Places | undefined;
  result: Json;
  drawn: Diagram;
  /** Whether the engine wrote to the graph that it was given. */
  isInPlace: boolean;
}

export function judged(drawn: Diagram, root: Container, last: Places | undefined) {
  const containers = readContainers(drawn, new Set());
  const directions = new Map(containers.map(({ node, direction }) => [node, direction]));
  const measures = measure(new Picture(drawn, new Style(), directions).read((element) => element));
  const { minZoom = DEFAULT_MIN_ZOOM } = root.options;
  const lostLegibility = legibility(1, minZoom) - legibility(zoomIn(paneOf(root), measures.size), minZoom);
  const places = placesOf(containers);
  const price = lostLegibility + looksPrice(measures) + (last ? PRICES.upheaval * movedShare(last, places) : 0);
  return { places, price, lostLegibility, crossings: measures.crossings };
}

/** The share of nodes that have moved far, apart from a shift of all in their parent. A short move counts for little. */
function movedShare(before: Places, after: Places): number {
  const moves = [...after].flatMap(([id, { parent, x = 0, y = 0 }]) => {
    const old = before.get(id);
    return old && old.parent === parent ? { parent, dx: x - (old.x ?? 0), dy: y - (old.y ?? 0) } : [];
  });
  const moved = sumOf(groupBy(moves, ({ parent }) => parent).values(), (own) => {
    const [x, y] = [medianOf(own.map(({ dx }) => dx)), medianOf(own.map(({ dy }) => dy))];
    return sumOf(own, ({ dx, dy }) => Math.min(1, Math.hypot(dx - x, dy - y) / FAR) ** 2);
  });
  return moved / (moves.length || 1);
}

/** Whether a fresh drawing could be clearly better, if the last fresh one had so many crossings. */
export const isInDoubt = (calm: Attempt, crossings: number): boolean =>
  calm.lostLegibility + crossingsPrice(calm.crossings, crossings) > 3 * PRICES.change;

/** The best of the calm drawing, the fresh one, and the calm one's layers in a new order if it is tangled. */
export async function bestOf(
  calm: Attempt,
  fresh: Attempt,
  draw: (start: Places) => Promise<Attempt>,
): Promise<Attempt> {
  const isTangled = crossingsPrice(calm.crossings, fresh.crossings) > PRICES.change;
  const reordered = isTangled && calm.start ? [await draw(withoutOrder(calm.start))] : [];
  return leastBy([calm, ...reordered, fresh], (each) => each.price + (each === calm ? 0 : PRICES.change));
}
