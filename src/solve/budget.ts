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
}

const EXACT: Rates = { total: 5e6, least: 4_000, most: 60_000, steps: 1e6 };

const IN_UNITS: Record<Effort, Rates> = {
  FAST: { total: 1.3e6, least: 1_000, most: 24_000, steps: 0 },
  BALANCED: { total: 4e6, least: 4_000, most: 40_000, steps: 1e6 },
  EXACT,
};

/** ELK's drawings have the last word under `FIT`, so the model's very best is worth less. */
const IN_PIXELS: Record<Effort, Rates> = {
  FAST: { total: 1e5, least: 300, most: 1_000, steps: 0 },
  BALANCED: { total: 6e5, least: 1_000, most: 6_000, steps: 2.5e5 },
  EXACT,
};

/** A tiny graph has few layerings: it gets at most this much for each pair of its vertices and arcs. */
const PER_PAIR = 400;
/** Past this many vertices and arcs, the first layering's box is too far from the best to be worth solving. */
const TINY = 36;
/** Moves of subtrees soon settle a graph that is nearly a tree. It gets less, up to this many arcs beyond a tree's. */
const TANGLED = 4;
/** Past this many vertices and arcs in a call, elimination gets no more in all. */
const LARGE = 200;
/** `BALANCED` loads HiGHS only for CGL, and gives it parts of up to 70 vertices and arcs in a call of up to 1,000. */
const CGL = { elements: 70, callElements: 1_000, entries: 20_000, work: 5e7 };

export function budgetOf(
  { vertices, arcs, size }: Problem,
  { effort, formulation, callElements = 0 }: Settings,
): Budget {
  const isFit = size.kind === 'fit';
  const { total, least, most, steps } = (isFit ? IN_PIXELS : IN_UNITS)[effort];
  const elements = vertices.length + arcs.length;
  const tangle = isFit ? 1 : clamp((arcs.length - vertices.length + 3) / (TANGLED + 2), 0.25, 1);
  const rate = clamp((total * tangle) / Math.max(elements, callElements), least, most);
  const allSteps = steps * (elements + 20) * Math.min(1, LARGE / Math.max(elements, callElements));
  const getsCgl =
    effort === 'BALANCED' && formulation === 'CGL' && elements <= CGL.elements && callElements <= CGL.callElements;
  return {
    search: elements * Math.min(rate, PER_PAIR * elements),
    free: isFit || size.kind === 'none' || elements <= TINY ? Math.min(allSteps, 2e5) : 0,
    steps: allSteps,
    entries: effort === 'EXACT' ? Infinity : CGL.entries,
    work: effort === 'EXACT' ? Infinity : getsCgl ? CGL.work : 0,
  };
}
