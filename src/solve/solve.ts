import { Bounds } from '../core/bounds.ts';
import { Incumbent } from '../core/incumbent.ts';
import { once } from '../core/lists.ts';
import type { Problem } from '../core/problem.ts';
import { isBelow } from '../core/score.ts';
import type { Steps } from '../core/steps.ts';
import { Builder } from '../search/construct.ts';
import { FitSearch } from '../search/fit.ts';
import { BoxSearch } from '../search/search.ts';
import { budgetOf } from './budget.ts';
import { EliminationEngine } from './by-elimination.ts';
import { HighsEngine } from './by-highs.ts';
import { SweepEngine } from './by-sweep.ts';
import type { Allowance, Engine } from './engine.ts';
import { firstLayering } from './first.ts';
import { inUnits } from './load.ts';
import { PartSolver } from './parts.ts';
import { BoxProof, HeightProof } from './proof.ts';
import { Race } from './race.ts';
import { Runner } from './runner.ts';
import type { Settings, Solution } from './settings.ts';

/** Past this many vertices and arcs, a whole model is hopeless, and its parts are solved first. */
const HOPELESS = 400;
/** Without a time limit, solving parts ends after this many rounds that bring nothing. */
const PATIENCE = 3;
/** The share of the time left that the first layering may take, and then the bounds. */
const PREPARATION = 0.15;
/** A solve that ends within this many tolerances gets more work: this many times what it had. */
const NEAR = 5;
const ENCORE = 3;
/** Each time that a proof in units doubles these additions, search gets a share. A better layering shortens the rest. */
const LONG_PROOF = 3e8;
const SEARCH_SHARE = 0.015;
/** Additions that are never used up, but can be counted. */
const ENDLESS = 1e15;

/** Our best strategy: a start and bounds, then as much of an exact solve and of search as the effort allows. */
export function* solve(problem: Problem, settings: Settings): Steps<Solution> {
  const { effort, formulation, clock, hints = [] } = settings;
  const builder = once(() => new Builder(problem, clock.share(PREPARATION).isUp));
  const best = new Incumbent(problem, yield* firstLayering(problem, builder, settings), settings.onProgress);
  const bounds = new Bounds(problem, clock.share(PREPARATION).isUp);
  const isFit = problem.size.kind === 'fit';
  const proof = isFit ? new HeightProof(best, bounds) : new BoxProof(best, bounds);
  proof.update();
  for (const layers of isFit && hints.length > 0 ? hints : [builder().ranks, ...hints]) best.offer(layers);

  const elements = problem.vertices.length + problem.arcs.length;
  const budget = budgetOf(problem, settings);
  const search = once(() => new (isFit ? FitSearch : BoxSearch)(best, bounds, builder, clock.isUp));
  const searchFor = function* (work: number) {
    if (!best.isSettled) for (const _ of search().improve(work)) yield* clock.breathe();
    proof.update();
  };
  const prove = function* (engine: Engine, allowance: Allowance) {
    const { steps } = allowance;
    for (let nextSearch = LONG_PROOF; !best.isSettled && !allowance.clock.isUp(); ) {
      const before = best.scored;
      if (!(yield* proof.advance(engine, allowance))) return;
      // A layering that merely fits a smaller box is poor, and search mends that sooner than HiGHS.
      if (engine !== race && best.scored.cost > before.cost) yield* searchFor(budget.search / 4);
      if (isFit || steps - allowance.steps < nextSearch) continue;
      yield* searchFor(SEARCH_SHARE * nextSearch);
      nextSearch *= 2;
    }
  };
  const engines = isFit || effort === 'FAST' ? undefined : yield* inUnits();
  const elimination = new EliminationEngine(best, bounds, engines, (...near) => search().polishNear(...near));
  const race = new Race(elimination, new SweepEngine(best, engines));
  const eliminate = function* (steps: number) {
    if (formulation !== 'CGL' && steps > 0) yield* prove(race, { ...budget, steps, clock });
  };

  // A tiny problem is proven at once. Otherwise search goes first, since a good layering prunes. Where a proof is
  // likely, that search is short, and the rest of it waits for a failure.
  yield* eliminate(budget.free);
  if (isFit && effort !== 'EXACT') best.tolerance = 0.99 * (settings.tolerance ?? 0);
  const isHopeful = effort !== 'FAST' && formulation !== 'CGL' && elements <= HOPELESS;
  yield* searchFor(budget.search * (!isHopeful ? 1 : isFit && effort !== 'EXACT' ? 0.7 : 0.03));
  yield* eliminate(budget.steps);
  if (best.scored.objective - best.bound < NEAR * best.tolerance) yield* eliminate(ENCORE * budget.steps);
  if (isHopeful) yield* searchFor(budget.search * (isFit ? 0.3 : 1));

  const runner = new Runner();
  if (budget.work > 0 && !best.isSettled) {
    const highs = new HighsEngine(best, bounds, runner, formulation);
    const either: Engine = {
      stepsIn: (scope) => race.stepsIn(scope),
      minimise: (scope, ...rest) => (race.takes(scope) ? race : highs).minimise(scope, ...rest),
    };
    const engine = effort === 'EXACT' && formulation !== 'CGL' ? either : highs;
    // A proof that fails leaves little behind, so some time is kept for improving the layering.
    const share = effort !== 'EXACT' ? 1 : elements > HOPELESS && problem.size.kind !== 'none' ? 0.2 : 0.9;
    yield* prove(engine, { ...budget, steps: isFit ? Infinity : ENDLESS, clock: clock.share(share) });
    if (effort === 'EXACT') {
      const parts = once(() => new PartSolver(best, engine));
      const isOver = () => best.isSettled || clock.isUp();
      for (let idle = 0; !isOver() && (idle < PATIENCE || (clock.remaining < Infinity && !runner.isBroken)); ) {
        const before = best.scored;
        for (let i = 0; i < 8 && !isOver(); i++) yield* parts().solveOne(clock);
        yield* searchFor(budget.search);
        idle = best.scored === before ? idle + 1 : 0;
      }
    }
  }
  yield* clock.breathe();
  const { scored, bound } = best.standing;
  return {
    scored,
    bound,
    isProven: !isBelow(bound, scored.objective),
    formulation: runner.formulation ?? (race.hasRun ? 'QLA' : undefined),
    alternatives: best.alternatives,
    warnings: [...runner.warnings],
  };
}
