import { clamp } from '../core/lists.ts';
import type { Problem } from '../core/problem.ts';
import type { Effort, Settings } from './settings.ts';

/** What one solve may spend. It counts work and not time, so that one input always gives one result. */
export interface Budget {
  /** Units of search work. A unit is about one visit to an arc. */
  search: number;
  /** Additions of elimination: those that are nearly free and go to a full proof, and those that follow. */
  free: number;
  steps: number;
  /** HiGHS's largest model, and the simplex iterations times entries of all its models. */
  entries: number;
  work: number;
}

interface Rates {
  /** Search work for a whole call, unless that is less than `least` or more than `most` for each vertex and arc. */
  total: number;
  least: number;
  most: number;
  /** Additions for each vertex and arc of a small graph. */
  steps: number;
  /** The largest graph, in vertices and arcs, that HiGHS gets. */
  provable: number;
  entries: number;
  work: number;
}

const NO_PROOF = { steps: 0, provable: 0, entries: 0, work: 0 };
const EXACT: Rates = {
  total: 5e6,
  least: 4_000,
  most: 60_000,
  steps: 1e6,
  provable: Infinity,
  entries: Infinity,
  work: Infinity,
};

const IN_UNITS: Record<Effort, Rates> = {
  FAST: { total: 1.3e6, least: 1_000, most: 24_000, ...NO_PROOF },
  BALANCED: { total: 4e6, least: 4_000, most: 40_000, steps: 1e6, provable: 70, entries: 20_000, work: 5e7 },
  EXACT,
};

/** ELK's drawings have the last word under `FIT`, so the model's very best is worth less. */
const IN_PIXELS: Record<Effort, Rates> = {
  FAST: { total: 1e5, least: 300, most: 1_000, ...NO_PROOF },
  BALANCED: { total: 2e5, least: 500, most: 2_000, steps: 2.5e5, provable: 16, entries: 1_500, work: 1e6 },
  EXACT,
};

/** A tiny graph has few layerings: it gets at most this much for each pair of its vertices and arcs. */
const PER_PAIR = 400;
/** Moves of subtrees soon settle a graph that is nearly a tree. It gets less, up to this many arcs beyond a tree's. */
const TANGLED = 4;
/** In a larger call, the proofs of many small parts would add up to seconds. */
const PROVABLE_CROWD = 1_000;

export function budgetOf({ vertices, arcs, size }: Problem, { effort, formulation, crowd = 0 }: Settings): Budget {
  const isFit = size.kind === 'fit';
  const { total, least, most, steps, provable, entries, work } = (isFit ? IN_PIXELS : IN_UNITS)[effort];
  const elements = vertices.length + arcs.length;
  const tangle = isFit ? 1 : clamp((arcs.length - vertices.length + 3) / (TANGLED + 2), 0.25, 1);
  const rate = clamp((total * tangle) / Math.max(elements, crowd), least, most);
  const getsHighs =
    effort === 'EXACT' || (elements <= provable && crowd <= PROVABLE_CROWD && (!isFit || formulation === 'CGL'));
  const allSteps = steps * (elements + 20) * Math.min(1, 200 / Math.max(elements, crowd));
  return {
    search: elements * Math.min(rate, PER_PAIR * elements),
    free: Math.min(allSteps, 2e5),
    steps: allSteps,
    entries,
    work: getsHighs ? work : 0,
  };
}
