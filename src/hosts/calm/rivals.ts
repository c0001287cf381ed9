// When a drawing that keeps to the last one has to give way to another.
import { type Size, sizeOf } from '../../elk/direction.ts';
import type { Json } from '../../elk/json.ts';
import { zoomIn } from '../../elk/pane.ts';
import type { Diagram } from '../../elk/read/diagram.ts';
import { DEFAULT_MIN_ZOOM } from '../../fit/prices.ts';
import { countCrossings } from '../../picture/crossings.ts';
import { Picture } from '../../picture/picture.ts';
import { Style } from '../../picture/style.ts';
import { type Places, withoutOrder } from './places.ts';

/** A drawing is clearly smaller than another if it has less than this share of its zoom: if it can be read, and if not. */
const KEPT_ZOOM = { readable: 0.65, unreadable: 0.85 };
/** It is clearly more tangled if it has more than this many times the other's crossings, and some to spare. */
const KEPT_CROSSINGS = { times: 1.25, spare: 2 };

interface Measures {
  zoom: number;
  isReadable?: boolean;
  crossings: number;
}

/** One drawing of a graph. */
export interface Attempt extends Measures {
  /** Where it started from, unless it is fresh. */
  start: Places | undefined;
  result: Json;
  drawn: Diagram;
  /** Whether the engine wrote to the graph that it was given. */
  isInPlace: boolean;
}

export function measure(drawn: Diagram, pane: Size, minZoom = DEFAULT_MIN_ZOOM): Measures {
  const picture = new Picture(drawn, new Style(), new Map()).read((element) => element);
  const crossings = countCrossings(picture.lines.values());
  const zoom = zoomIn(pane, sizeOf(drawn.json));
  return { zoom, isReadable: zoom >= minZoom, crossings };
}

const isSmaller = ({ zoom, isReadable }: Measures, other: Measures) =>
  zoom < KEPT_ZOOM[isReadable ? 'readable' : 'unreadable'] * other.zoom;
const isTangled = ({ crossings }: Measures, other: Measures) =>
  crossings > KEPT_CROSSINGS.times * other.crossings + KEPT_CROSSINGS.spare;
const isWorse = (one: Measures, other: Measures) => isSmaller(one, other) || isTangled(one, other);

/** Whether a fresh drawing could be clearly better, if the last fresh one had so many crossings. */
export const isInDoubt = (calm: Measures, crossings: number): boolean => isWorse(calm, { zoom: 1, crossings });

/** The drawing that moves least and is not clearly worse than the fresh one. A new order moves less than new layers. */
export async function calmestOf(
  calm: Attempt,
  fresh: Attempt,
  draw: (start: Places) => Promise<Attempt>,
): Promise<Attempt> {
  if (isSmaller(calm, fresh)) return fresh;
  if (!isTangled(calm, fresh) || !calm.start) return calm;
  const reordered = await draw(withoutOrder(calm.start));
  if (!isWorse(reordered, fresh)) return reordered;
  if (!isSmaller(fresh, calm)) return fresh;
  return isTangled(calm, reordered) && !isSmaller(reordered, calm) ? reordered : calm;
}
