import { clamp } from '../core/lists.ts';
import type { Size } from '../elk/direction.ts';
import { portConstraintsOf } from '../elk/read/containers.ts';
import type { Diagram, End } from '../elk/read/diagram.ts';

/** What is known of a whole drawing, predicted or real. */
export interface Looks {
  size: Size;
  crossings: number;
  /** The price of its backward edges, its long edges and its moved nodes, as a share of scale. */
  price: number;
}

/** A drawing whose viewport needs to be about this high, in pixels, is readable already: less gains little. */
const READABLE = 200;
/** Doubling the crossings must bring 2 to this power in scale. */
const CROSSINGS = { ofEdges: 0.16, ofWires: 0.08 };

/** Wires between fixed ports run in bundles, so that one misplaced bundle counts as many crossings. */
export function crossingPriceOf({ edges }: Diagram): number {
  const isFixed = ({ node, port }: End) => port !== undefined && portConstraintsOf(node).startsWith('FIXED');
  const wires = edges.filter(({ source, target }) => isFixed(source) && isFixed(target));
  return CROSSINGS.ofEdges + ((CROSSINGS.ofWires - CROSSINGS.ofEdges) * wires.length) / (edges.length || 1);
}

/** The height of the smallest viewport that shows the whole drawing at full size. */
export const viewportHeight = ({ width, height }: Size, viewport: number): number => Math.max(width / viewport, height);

/** Viewport heights, in pixels. Nearly any pane is as high as the first. */
const [SMALL, ORDINARY, LARGE] = [450, 620, 900];
/** Up to this many edges, a diagram is taken in at a glance even where it needs a large viewport. */
const FEW_EDGES = 13;
const MOST_RELUCTANCE = 14;

/** A factor on the price of a backward edge. A diagram that ELK draws small enough to read is not folded. */
export function reluctanceOf(stock: Size, edges: number, viewport: number): number {
  const tooHigh = clamp((LARGE * FEW_EDGES) / edges, ORDINARY, LARGE);
  return MOST_RELUCTANCE ** clamp((tooHigh - viewportHeight(stock, viewport)) / (tooHigh - SMALL), 0, 1);
}

/** Lower is better. A difference of 0.1 is worth about a tenth in scale. */
export function flawOf({ size, crossings, price }: Looks, viewport: number, crossingPrice: number): number {
  const height = viewportHeight(size, viewport);
  // Of two drawings at one scale, the one with less area leaves more room to grow.
  const area = 0.04 * Math.log((size.width + READABLE) * (size.height + READABLE));
  return Math.log(Math.hypot(height, READABLE)) + area + crossingPrice * Math.log(crossings + 1) + price;
}
