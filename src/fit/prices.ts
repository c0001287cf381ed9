import { clamp } from '../core/lists.ts';
import { SCALE_PER_MOVE } from '../elk/index.ts';

/**
 * What disturbs a reader, in shares of zoom: a price of 0.1 is made up for by showing an unreadable drawing about a
 * tenth larger. Each is paid only for what ELK's own drawing does not have, and having less is a credit.
 * The model, the search and the choice among real drawings all read this one table.
 */
export const PRICES = {
  /** For leaving ELK's own drawing at all. */
  change: 0.045,
  /** A credit for the drawing of a host's own engine, which its users know. */
  familiar: 0.01,
  /** Once, if more edges point backwards. */
  folding: 0.02,
  /** For text below `compact.minZoom`, on top of its size. */
  unreadable: 0.25,
  /** A credit on top of that, once a drawing is finished. Only what the author asks for weighs more. */
  readable: 0.45,
  /** For a drawing that is as large as it must be only at the cost of its spacings. */
  squeezed: 0.04,
  /** If every node were in a layering that is further than `NEAR_OPTIMUM` from the model's bound. */
  drift: 0.16,
  /** Once, if a cycle is broken at another edge than its return edge, and on top of that if the diagram changes anyway. */
  wrongReturn: 0.045,
  keptWrongReturn: 0.1,
  /** Once, if a component starts with another node. */
  lostStart: 0.3,
  /** For each node that leaves the layer that it arrived in, at `compact.stability: 1`. */
  move: SCALE_PER_MOVE,
  /** In an editor, if every node moved far from where it was. */
  upheaval: 0.7,
  /** For each edge that goes against what the author's options say, and each other breach of them. */
  overruled: 1,

  // Arrangements.
  /** The root flows across. */
  turn: 0.01,
  /** If every group flowed across the one around it, and if every group flowed across the direction that it names. */
  ownDirection: 0.05,
  unwritten: 0.04,
  /** Once, if groups that lie side by side flow different ways, and once if like groups are in different layers. */
  mixed: 0.03,
  /** If every node stood in a stack, and if the rows of the tallest stack grew by a factor of e. */
  stacked: 0.04,
  stackRows: 0.015,

  // Untidy rows. These count half where ELK's own drawing has `TANGLE` crossings, and less the more it has.
  /** For each row after the first. */
  row: 0.005,
  /** If every row left all its layers unused: those before its start, and those after the end of all but the last. */
  ragged: 0.12,
  /** If a wrap does not lead to a later row. This and the next count double with fixed ports, which show the flow. */
  disorder: 0.07,
  /** If a later row comes before the start, or reaches up into the first line. Only the higher is paid. */
  buriedStart: 0.1,
  crowdedStart: 0.1,
  /** With fixed ports, for each edge that leads to a later row without a wrap, as where only one of two branches is folded. */
  unevenFold: 0.08,
  /** For a wrap that runs round the outside of its rows. */
  detour: 0.05,

  // If it held for every edge. One edge pays its share.
  /** It points backwards. */
  backward: 0.4,
  /** It points backwards from or to a fixed port, and so must go round that node. */
  roundNode: 0.25,
  /** It is turned with fewer than three nodes before or after it, like a leaf put behind its parent. */
  stub: 0.2,
  /** It is the first return edge that points forwards. */
  forwardReturn: 0.65,
  /** Its end has left the layer of a peer. */
  staggered: 0.3,
  /** Its end has changed places with a peer, though the author asked for the input's order. */
  reordered: 0.1,
  /** It has a jog, and it hugs a border or another edge or leaves its arrowhead no room. */
  jog: 0.3,
  tight: 0.6,
  /** Its end stands before that of the edge before it. */
  swapped: 0.15,
  /** It spans one more layer, for each point of `priority.shortness` up to 10. */
  span: 0.1,

  // If it grew by a factor of e.
  crossings: 0.22,
  /** The length of the edges that point forwards. */
  stretch: 0.2,
  /** The length of all edges, and their bends. */
  ink: 0.12,
  bends: 0.25,
} as const;

const TANGLE = 10;
export const DEFAULT_MIN_ZOOM = 0.6;
/** The gain from size levels off around this many times `compact.minZoom`. */
const KNEE = 7 / 6;
/** A share of zoom. */
export const NEAR_OPTIMUM = 0.05;
/** Crossings are counted from here, so that the first few do not weigh without limit. */
const FEW_CROSSINGS = 3;

/**
 * ln(zoom) while text is too small, levelling off as -ln(1 + (knee / zoom)⁴) / 4, with a step at `minZoom`. For a zoom
 * that is only predicted, the step is a ramp between the two zooms of `doubt`.
 */
export function legibility(zoom: number, minZoom: number, doubt?: [number, number]): number {
  const curve = -Math.log1p(((KNEE * minZoom) / Math.min(1, zoom)) ** 4) / 4;
  const reached = doubt ? clamp((zoom - doubt[0]) / (doubt[1] - doubt[0]), 0, 1) : Number(zoom >= minZoom);
  return minZoom > 0 ? curve + PRICES.unreadable * reached : 0;
}

/** The legibility that is lost for each unit by which 1 / zoom grows. */
export const legibilitySlope = (zoom: number, minZoom: number): number => zoom / (1 + (zoom / (KNEE * minZoom)) ** 4);

export const crossingsPrice = (crossings: number, before: number): number =>
  PRICES.crossings * Math.log((crossings + FEW_CROSSINGS) / (before + FEW_CROSSINGS));

/** What a drawing has that disturbs. Every field adds up over its parts. */
export const NO_BLEMISHES = {
  /** Parts in other layers or another order than ELK's. */
  changed: 0,
  /** How many more edges point backwards. */
  backward: 0,
  /** The prices that a part's options multiply: of its spans and its backward and stub edges, and of its rows. */
  edgePrice: 0,
  rowPrice: 0,
  detours: 0,
  staggered: 0,
  reordered: 0,
  /** The share of nodes in parts that are not near the model's optimum. */
  drifted: 0,
  /** Like groups in different layers. */
  unlike: 0,
  wrongReturns: 0,
  lostStarts: 0,
  /** Moved nodes, times `compact.stability`. */
  moves: 0,
  crossings: 0,
  /** The length of the edges that point forwards in both drawings, in this one and in ELK's. */
  ink: 0,
  inkBefore: 0,
  /** Settled edges in the other direction, and other breaches of what the author asked for. */
  overruled: 0,
  breaches: 0,
};

export type Blemishes = typeof NO_BLEMISHES;

const KINDS = Object.keys(NO_BLEMISHES) as (keyof Blemishes)[];

export function addBlemishes(total: Blemishes, more: Blemishes, factor = 1): Blemishes {
  for (const kind of KINDS) total[kind] += factor * more[kind];
  return total;
}

/** What the prices of a diagram are measured against. */
export interface Scale {
  edges: number;
  /** The crossings of ELK's own drawing. */
  crossings: number;
  /** The legibility that a larger drawing could bring. Without any, the model's optimum is no reason for a change. */
  gain: number;
  /** The least `compact.reversalCost`. */
  reversalCost: number;
}

export function priceOf(blemishes: Blemishes, { edges, crossings, gain, reversalCost }: Scale): number {
  const once = (amount: number, price: number) => (amount > 0.5 ? price : 0);
  const untidiness = reversalCost * PRICES.detour * blemishes.detours + blemishes.rowPrice;
  const ofEdges =
    PRICES.staggered * blemishes.staggered +
    PRICES.reordered * blemishes.reordered +
    once(blemishes.wrongReturns, PRICES.forwardReturn);
  return (
    once(blemishes.changed, PRICES.change) +
    once(blemishes.backward, PRICES.folding * reversalCost) +
    once(blemishes.wrongReturns, PRICES.wrongReturn + (gain > 0 ? PRICES.keptWrongReturn : 0)) +
    (gain > 0 ? PRICES.drift * blemishes.drifted : 0) +
    once(blemishes.unlike, PRICES.mixed) +
    once(blemishes.lostStarts, PRICES.lostStart) +
    PRICES.move * blemishes.moves +
    PRICES.overruled * (blemishes.overruled + blemishes.breaches) +
    untidiness / (1 + crossings / TANGLE) +
    ofEdges / edges +
    blemishes.edgePrice +
    crossingsPrice(blemishes.crossings, crossings) +
    PRICES.stretch * Math.max(0, Math.log((blemishes.ink + 1) / (blemishes.inkBefore + 1)))
  );
}
