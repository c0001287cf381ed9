// The one judge of finished drawings: of trials, of arrangements, of what a host draws by itself, and
// of what an editor could show after an edit.
import { blocksMore, type Finished, fully } from '../arrange/finish.ts';
import { type Fault, isExcusable, newFaults } from '../check/faults.ts';
import type { Measures } from '../picture/measures.ts';
import { crossingsPrice, legibility, PRICES } from './prices.ts';

/** What drawings are held against. */
export interface Standard {
  /** The drawing that the user would get without us, unless ELK fails on the diagram. */
  reference: Finished | undefined;
  minZoom: number;
  /** The zoom past which nothing is gained. */
  ceiling: number;
}

/** A finished drawing, with the price of what disturbs in its arrangement and its layers. */
export interface Verdict {
  finished: Finished;
  /** Those of kinds that the reference lacks. */
  faults: Fault[];
  price: number;
  worth: number;
  /** What decides: the same, but a drawing that can be read is far ahead. */
  rank: number;
}

/** More than any clean drawing can be behind. So a faulty one is chosen only if all are faulty. */
const DISQUALIFIED = 100;
/** An edge is at least this many pixels long. Less ink than that is no gain. */
const SHORTEST_EDGE = 40;

export function judge(finished: Finished, price: number, { reference, minZoom, ceiling }: Standard): Verdict {
  const faults = reference ? newFaults(finished.faults, reference.faults.filter(isExcusable)) : [];
  const breaches = faults.length + Number(reference !== undefined && blocksMore(finished, reference));
  // A diagram that can be read is not changed for the sake of its routes.
  const looks = !reference || ceiling > reference.zoom ? looksPrice(finished) : crossingsPrice(finished.crossings, 0);
  const worth =
    legibility(Math.min(finished.zoom, ceiling), minZoom) - price - looks - DISQUALIFIED * Math.log2(1 + breaches);
  return { finished, faults, price, worth, rank: worth + (finished.zoom >= minZoom ? PRICES.readable : 0) };
}

/** The verdict on a winner, in its polished form. */
export const polish = <T extends Pick<Verdict, 'finished' | 'price'>>(winner: T, standard: Standard): T & Verdict => ({
  ...winner,
  ...judge(fully(winner.finished), winner.price, standard),
});

export function looksPrice(seen: Measures & Pick<Finished, 'isSqueezed'>): number {
  const { edges, crossings, ink, bends, jogs, tight, swapped, isSqueezed } = seen;
  return (
    crossingsPrice(crossings, 0) +
    (isSqueezed ? PRICES.squeezed : 0) +
    PRICES.ink * Math.log1p(ink / edges / SHORTEST_EDGE) +
    PRICES.bends * Math.log1p(bends / edges) +
    (PRICES.jog * jogs + PRICES.tight * tight + PRICES.swapped * swapped) / edges
  );
}
