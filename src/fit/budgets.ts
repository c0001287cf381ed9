import type { Finished } from '../arrange/finish.ts';
import { clamp } from '../core/lists.ts';
import { ZOOM_COST } from '../core/problem.ts';
import type { Diagram } from '../elk/index.ts';
import { USUAL_AREA } from '../elk/index.ts';
import type { Effort } from '../solve/settings.ts';
import { crossingsPrice, PRICES } from './prices.ts';
import type { Stock } from './stock.ts';

/** What `FIT` may spend on one call. It counts work and not time, so that one input always gives one drawing. */
export interface Budget {
  /** Sketches of the whole diagram. About 400 take as long as a drawing by ELK. */
  sketches: number;
  /** Drawings by ELK, after its own. */
  trials: number;
  /** The gap to the model's optimum at which the solve of one parent may stop. */
  tolerance: number;
}

/** For a diagram with next to nothing to gain, and for one with `FULL_GAIN` or more. */
const BUDGETS: Record<Effort, Record<'sketches' | 'trials', [number, number]> & { rivals: number }> = {
  FAST: { sketches: [10, 200], trials: [1, 1], rivals: 2 },
  BALANCED: { sketches: [40, 1000], trials: [1, 4], rivals: 4 },
  EXACT: { sketches: [400, 4000], trials: [3, 8], rivals: 8 },
};

/** After this many drawings that are no better than ELK's own, the sketches are not to be trusted. */
export const PATIENCE = 3;

/** No more drawings are made once one reaches this many times `minZoom`, with no more crossings than ELK's own. */
export const GOOD_ZOOM = 1.1;

/** A drawing is made only if its sketch promises more than the best one has: this much for each earlier drawing. */
export const MARGIN = 0.01;

/** Without crossings to remove, ELK takes about this share of its usual time, and the sketches follow. */
const UNTANGLED = 0.6;
const FULL_GAIN = 0.4;
const TOLERANCE = 0.02;
/** From the first number of nodes and edges to the second, a drawing comes to take seconds, and the budget shrinks. */
const LARGE = [300, 1_800];
/** From this many nodes and edges, a trial takes about a second. Then only a drawing near `minZoom` gets more. */
const [SLOW, OUT_OF_REACH] = [300, 0.7];
/** With more crossings, a diagram is no fan or chain that a stack or a fold could save. */
const TANGLED = 30;
const HURDLE = 0.12;
const LEAST_ROOM = 0.05;
/** Below this share of `minZoom`, letters are about two pixels high. */
export const SPECKS = 0.25;

/** With `isBound`, constraints or stability may rule ELK's own drawing out. */
export function budgetOf(effort: Effort, { gain, crossings }: Stock, diagram: Diagram, isBound: boolean): Budget {
  const room = roomIn(diagram);
  const share = Math.min(room, (gain / FULL_GAIN) ** 3);
  const mix = ([least, most]: number[]) => least + share * (most - least);
  const { sketches, trials } = BUDGETS[effort];
  const pace = (crossings === 0 ? UNTANGLED : 1) * Math.max(room ** 2, LEAST_ROOM);
  const tolerance = TOLERANCE * ZOOM_COST;
  const canGain = (gain > 0 || isBound) && gain - crossingsPrice(0, crossings) > PRICES.change;
  return { sketches: canGain ? pace * mix(sketches) : 0, trials: Math.floor(mix(trials)), tolerance };
}

/** The most arrangements that ELK draws, after the first. */
export const rivalsFor = (effort: Effort, diagram: Diagram): number =>
  Math.floor(1 + roomIn(diagram) * (BUDGETS[effort].rivals - 1));

/** What a further drawing must promise. In a diagram that takes seconds to draw, a small gain is not worth the wait. */
export const hurdleFor = (diagram: Diagram): number => HURDLE * (1 - roomIn(diagram));

/** Whether a diagram takes seconds to draw, and its text is mere specks: in a tangle, or even in the shape of the pane. */
export function isHopeless(
  effort: Effort,
  { routed, pane, minZoom, zoom, crossings }: Stock,
  diagram: Diagram,
): boolean {
  if (effort === 'EXACT' || !routed || roomIn(diagram) > 0) return false;
  const area = Math.max(pane.width * pane.height, USUAL_AREA);
  const { width, height } = routed.finished.size;
  return (crossings > TANGLED ? zoom : Math.sqrt(area / (width * height))) < SPECKS * minZoom;
}

const roomIn = ({ nodes, edges }: Diagram): number =>
  clamp((LARGE[1] - nodes.length - edges.length) / (LARGE[1] - LARGE[0]), 0, 1);

/** Whether a diagram is slow to draw, and so far from readable that another trial would not get it there. */
export const isOutOfReach = (diagram: Diagram, zoom: number, minZoom: number): boolean =>
  isSlow(diagram) && zoom < OUT_OF_REACH * minZoom;

export const isSlow = ({ nodes, edges }: Diagram): boolean => nodes.length + edges.length > SLOW;

/** For a host with a quick engine of its own: whether ELK would take seconds, and leave a tangle that cannot be read. */
export const isNotWorthWaiting = ({ picture: { diagram }, zoom, crossings }: Finished, minZoom: number): boolean =>
  diagram.nodes.length + diagram.edges.length > 2 * SLOW && zoom < minZoom / 2 && crossings > TANGLED;

export const TOO_LARGE =
  'The diagram is too large to become readable in its pane, so no other arrangement was sought. To shrink it anyway, set compact.effort to EXACT, or compact.objective to MAX_SCALE.';
