import { Bounds } from '../core/bounds.ts';
import type { Clock } from '../core/clock.ts';
import { Incumbent } from '../core/incumbent.ts';
import type { Problem } from '../core/problem.ts';
import { Builder } from '../search/construct.ts';
import { FitSearch } from '../search/fit.ts';
import { BoxSearch } from '../search/search.ts';
import { budgetOf } from './budget.ts';
import { type Allowance, Exact } from './exact.ts';
import { firstLayering } from './first.ts';
import { PartSolver } from './parts.ts';
import { BoxProof, HeightProof, type Proof } from './proof.ts';
import { Runner } from './runner.ts';
import type { Settings, Solution } from './settings.ts';

/** Past this many vertices and arcs, a whole model is hopeless, and its parts are solved first. */
const HOPELESS = 400;
/** Without a time limit, solving parts ends after this many rounds that bring nothing. */
const PATIENCE = 3;

/** The share of the time left that the first layering may take, and then the bounds. */
const PREPARATION = 0.15;

/** Our best strategy: search, then bounds, then as much of an exact solve as the effort allows. */
export async function solve(problem: Problem, settings: Settings): Promise<Solution> {
  const { effort, clock, onProgress } = settings;
  const builder = new Builder(problem, clock.share(PREPARATION).isUp);
  const best = new Incumbent(problem, await firstLayering(problem, builder, settings), onProgress);
  const bounds = new Bounds(problem, clock.share(PREPARATION).isUp);
  const isFit = problem.size.kind === 'fit';
  const proof = isFit ? new HeightProof(best, bounds) : new BoxProof(best, bounds);
  proof.update();
  for (const layers of [builder.ranks, ...(settings.hints ?? [])]) best.offer(layers);

  const elements = problem.vertices.length + problem.arcs.length;
  const budget = budgetOf(problem, effort, settings.crowd);
  const search = new (isFit ? FitSearch : BoxSearch)(best, bounds, builder, clock.isUp);
  const searchFor = async (work: number) => {
    for (const _ of search.improve(work)) await clock.breathe();
    proof.update();
  };
  await searchFor(budget.search);

  const runner = budget.isExact ? new Runner() : undefined;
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
