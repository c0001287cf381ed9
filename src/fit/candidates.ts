import { sumOf } from '../core/lists.ts';
import { isForced, isOrder } from '../core/problem.ts';
import { normalise, type Scored } from '../core/score.ts';
import { withTightBoundaries } from '../elk/model/skeleton.ts';
import type { SolvedPart } from '../elk/model/solved.ts';
import { FitAnnealer } from '../search/fit-run.ts';
import { SKETCH_ITEMS } from './efforts.ts';
import { CROSSING_PROXY, DILUTION, WHOLE } from './problem.ts';
import { outlineOf } from './sketch/columns.ts';
import type { Shapes } from './sketch/shapes.ts';
import { Sketch } from './sketch/sketch.ts';

/** One layering of a part. */
export interface Candidate {
  scored: Scored;
  sketch: Sketch;
  /** What it adds to `Looks.price`. */
  price: number;
}

/** A part's layerings that are worth a closer look. */
export interface Pool {
  solved: SolvedPart;
  /** The model's best comes first. */
  candidates: Candidate[];
  /** ELK's own layering, if it meets the rules. */
  stock: Candidate | undefined;
  /** The share of the usual number of sketches that a part of its size gets. */
  thrift: number;
  /** Sketches a layering near a candidate's. Nothing, if it came out invalid or is known already. */
  vary(candidate: Candidate): Candidate | undefined;
}

/** Leaving ELK's own layering must bring at least this share of scale. */
const INERTIA = 0.02;
/** The sketch sees much of what long edges cost, so only this share of their price is left to count. */
const LENGTH_SHARE = 0.42;
/** Each better layering of the same height counts against a layering as this share of scale. */
const SAMENESS = 0.02;
/** Even the largest part gets this many sketches. */
const FEWEST = 5;

/** `share` is the part's share of all edges, and `most` the number of candidates to sketch. */
export function poolOf(
  solved: SolvedPart,
  shapes: Shapes,
  stock: Scored | undefined,
  share: number,
  most: number,
): Pool {
  const { part, problem, solution, chosen } = solved;
  const outline = outlineOf(part, shapes);
  const byLayers = new Map<string, Candidate>();
  const sketched = (scored: Scored): Candidate => ({
    scored,
    sketch: new Sketch(outline, scored.layers, shapes.spacing),
    price: priceOf(solved, scored, share),
  });
  const tightened = ({ layers }: Scored) => normalise(problem, withTightBoundaries(part.skeleton, layers));
  const add = (scored: Scored): Candidate => {
    const key = scored.layers.join();
    const candidate = byLayers.get(key) ?? sketched(scored);
    byLayers.set(key, candidate);
    return candidate;
  };

  const thrift = Math.min(1, SKETCH_ITEMS / add(chosen).sketch.size);
  const own = stock && add(stock);
  if (own) own.price -= INERTIA * share;
  // The best of each height go first, since the whole drawing may want another shape than the part by itself.
  const seen = new Map<number, number>();
  const ranked = [...solution.alternatives]
    .sort((a, b) => a.objective - b.objective)
    .map((scored) => {
      seen.set(scored.height, (seen.get(scored.height) ?? 0) + 1);
      return { scored, rank: scored.objective + SAMENESS * WHOLE * (seen.get(scored.height) ?? 0) };
    });
  for (const { scored } of ranked.sort((a, b) => a.rank - b.rank)) {
    if (byLayers.size >= Math.max(thrift * most, Math.min(most, FEWEST))) break;
    add(tightened(scored));
  }

  let annealer: FitAnnealer | undefined;
  const known = new Set(byLayers.keys());
  const vary = ({ scored }: Candidate) => {
    annealer ??= new FitAnnealer(problem, () => false);
    const near = annealer.vary(scored);
    const key = near.layers.join();
    if (!near.valid || known.has(key)) return undefined;
    known.add(key);
    return sketched(tightened(near));
  };
  return { solved, candidates: [...byLayers.values()], stock: own, thrift, vary };
}

function priceOf({ problem }: SolvedPart, { layers }: Scored, share: number): number {
  const { vertices, arcs } = problem;
  let [reversals, lengths] = [0, sumOf(vertices.entries(), ([v, { pull }]) => pull * layers[v])];
  for (const arc of arcs) {
    const span = layers[arc.head] - layers[arc.tail];
    if (span < 0 && !isForced(arc)) reversals += arc.reversalCost;
    if (!isOrder(arc)) lengths += arc.lengthCost * Math.abs(span);
  }
  const moves = sumOf(vertices.entries(), ([v, { anchor, anchorCost }]) => (layers[v] === anchor ? 0 : anchorCost));
  // The model's prices follow the size of the part. These follow that of the whole graph.
  return ((share ** DILUTION * reversals) / CROSSING_PROXY + share * LENGTH_SHARE * lengths + moves) / WHOLE;
}
