import { clamp } from '../core/lists.ts';
import type { Problem } from '../core/problem.ts';
import type { Effort } from './settings.ts';

/** What one solve may spend. It counts work and not time, so that one input always gives one result. */
export interface Budget {
  /** Units of search work. A unit is about one visit to an arc. */
  search: number;
  /** Whether a proof is tried. */
  isExact: boolean;
  /** The largest model, and the simplex iterations times entries of all models. */
  entries: number;
  work: number;
}

interface Rates {
  /** Search work for a whole call, unless that is less than `least` or more than `most` for each vertex and arc. */
  total: number;
  least: number;
  most: number;
  /** The largest graph, in vertices and arcs, on which a proof is tried. */
  provable: number;
  entries: number;
  work: number;
}

const NO_PROOF = { provable: 0, entries: 0, work: 0 };
const EXACT: Rates = { total: 5e6, least: 4_000, most: 60_000, provable: Infinity, entries: Infinity, work: Infinity };

const IN_UNITS: Record<Effort, Rates> = {
  FAST: { total: 1.3e6, least: 1_000, most: 24_000, ...NO_PROOF },
  BALANCED: { total: 4e6, least: 4_000, most: 40_000, provable: 70, entries: 20_000, work: 5e7 },
  EXACT,
};

/** ELK's drawings have the last word under `FIT`, so the model's very best is worth less. */
const IN_PIXELS: Record<Effort, Rates> = {
  FAST: { total: 3e5, least: 500, most: 2_000, ...NO_PROOF },
  BALANCED: { total: 2e6, least: 1_500, most: 8_000, provable: 16, entries: 1_500, work: 1e6 },
  EXACT,
};

/** A tiny graph has few layerings: it gets at most this much for each pair of its vertices and arcs. */
const PER_PAIR = 400;
/** Moves of subtrees soon settle a graph that is nearly a tree. It gets less, up to this many arcs beyond a tree's. */
const TANGLED = 4;
/** In a larger call, the proofs of many small parts would add up to seconds. */
const PROVABLE_CROWD = 1_000;

/** `crowd` counts the vertices and arcs of all the problems that one call solves. */
export function budgetOf({ vertices, arcs, size }: Problem, effort: Effort, crowd = 0): Budget {
  const { total, least, most, provable, entries, work } = (size.kind === 'fit' ? IN_PIXELS : IN_UNITS)[effort];
  const elements = vertices.length + arcs.length;
  const tangle = size.kind === 'fit' ? 1 : clamp((arcs.length - vertices.length + 3) / (TANGLED + 2), 0.25, 1);
  const rate = clamp((total * tangle) / Math.max(elements, crowd), least, most);
  const isExact = elements <= provable && (effort === 'EXACT' || crowd <= PROVABLE_CROWD);
  return { search: elements * Math.min(rate, PER_PAIR * elements), isExact, entries, work };
}
