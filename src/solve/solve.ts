import { Bounds } from '../core/bounds.ts';
import type { Clock } from '../core/clock.ts';
import { Incumbent } from '../core/incumbent.ts';
import type { Problem } from '../core/problem.ts';
import { T } from '../search/anneal.ts';
import { Builder } from '../search/construct.ts';
import { FitSearch } from '../search/fit.ts';
import { BoxSearch } from '../search/search.ts';
import { type Allowance, Exact } from './exact.ts';
import { firstLayering } from './first.ts';
import { PartSolver } from './parts.ts';
import { BoxProof, HeightProof, type Proof } from './proof.ts';
import { Runner } from './runner.ts';
import type { Effort, Settings, Solution } from './settings.ts';

interface Budget {
  /** Search work for each vertex and arc. */
  search: number;
  /** The largest graph, in vertices and arcs, on which a proof is tried. */
  provable: number;
  entries: number;
  work: number;
}

const UNIT_BUDGETS: Record<Effort, Budget> = {
  FAST: { search: T('fast', 8_000), provable: 0, entries: 0, work: 0 },
  BALANCED: { search: 30_000, provable: 70, entries: 6_000, work: 1.5e7 },
  EXACT: { search: T('exact', 60_000), provable: Infinity, entries: Infinity, work: Infinity },
};

const FIT_BUDGETS: Record<Effort, Budget> = {
  FAST: { ...UNIT_BUDGETS.FAST, search: T('fitFast', 3_000) },
  BALANCED: { search: T('fitBalanced', 8_000), provable: 16, entries: 1_500, work: 1e6 },
  EXACT: UNIT_BUDGETS.EXACT,
};

/** Past this many vertices and arcs, a whole model is hopeless, and its parts are solved first. */
const HOPELESS = 400;
/** Without a time limit, solving parts ends after this many rounds that bring nothing. */
const PATIENCE = 3;

/** Our best strategy: search, then bounds, then as much of an exact solve as the effort allows. */
export async function solve(problem: Problem, settings: Settings): Promise<Solution> {
  const { effort, clock, onProgress } = settings;
  const builder = new Builder(problem);
  const best = new Incumbent(problem, await firstLayering(problem, builder, settings), onProgress);
  const bounds = new Bounds(problem);
  const isFit = problem.size.kind === 'fit';
  const proof = isFit ? new HeightProof(best, bounds) : new BoxProof(best, bounds);
  proof.update();
  for (const layers of [builder.ranks, ...(settings.hints ?? [])]) best.offer(layers);

  const elements = problem.vertices.length + problem.arcs.length;
  const budget = (isFit ? FIT_BUDGETS : UNIT_BUDGETS)[effort];
  const search = new (isFit ? FitSearch : BoxSearch)(best, bounds, builder, clock.isUp);
  const searchFor = async (workPerElement: number) => {
    for (const _ of search.improve(workPerElement * elements)) await clock.breathe();
    proof.update();
  };
  await searchFor(effort === 'FAST' && !isFit ? Math.min(16000, Math.max(T('fast', 1.2e6) / elements, 2000)) : budget.search);

  const runner = elements <= budget.provable ? new Runner() : undefined;
  if (runner) {
    const exact = new Exact(best, bounds, runner, settings.formulation);
    const parts = () => improveParts(best, exact, clock, () => searchFor(budget.search));
    // A proof that fails leaves little behind, so some time is kept for improving the layering.
    const share = effort !== 'EXACT' ? 1 : elements > HOPELESS && problem.size.kind !== 'none' ? 0.2 : 0.9;
    await prove(best, proof, exact, { ...budget, clock: clock.share(share) }, () => searchFor(budget.search / 4));
    if (effort === 'EXACT') await parts();
    proof.update();
  }
  await clock.breathe();
  return {
    scored: best.scored,
    bound: best.bound,
    isProven: best.isProven,
    formulation: runner?.formulation,
    alternatives: search instanceof FitSearch ? search.found : [],
    warnings: [...(runner?.warnings ?? [])],
  };
}

async function prove(best: Incumbent, proof: Proof, exact: Exact, allowance: Allowance, polish: () => Promise<void>) {
  while (!best.isProven && !allowance.clock.isUp()) {
    const before = best.scored;
    if (!(await proof.advance(exact, allowance))) return;
    // A layering that merely fits a smaller box is poor, and search mends that sooner than HiGHS.
    if (best.scored.cost > before.cost && !best.isProven) await polish();
  }
}

async function improveParts(best: Incumbent, exact: Exact, clock: Clock, search: () => Promise<void>) {
  if (best.isProven) return;
  const parts = new PartSolver(best, exact);
  const isOver = () => best.isProven || clock.isUp();
  for (let idle = 0; !isOver() && (idle < PATIENCE || (clock.remaining < Infinity && !exact.runner.isBroken)); ) {
    const before = best.scored;
    for (let i = 0; i < 8 && !isOver() && !exact.runner.isBroken; i++) await parts.solveOne(clock);
    await search();
    idle = best.scored === before ? idle + 1 : 0;
  }
}
