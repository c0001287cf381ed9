import { Bounds } from '../../src/core/bounds.ts';
import { Clock } from '../../src/core/clock.ts';
import { Incumbent } from '../../src/core/incumbent.ts';
import { runWithPauses } from '../../src/core/steps.ts';
import { EliminationEngine } from '../../src/solve/by-elimination.ts';
import { HighsEngine } from '../../src/solve/by-highs.ts';
import { SweepEngine } from '../../src/solve/by-sweep.ts';
import * as inUnits from '../../src/solve/in-units.ts';
import { BoxProof, HeightProof } from '../../src/solve/proof.ts';
import { Race } from '../../src/solve/race.ts';
import { Runner } from '../../src/solve/runner.ts';

export const ENGINES = {
  elimination: (best, bounds) => new EliminationEngine(best, bounds, inUnits),
  sweep: (best) => new SweepEngine(best, inUnits),
  race: (best, bounds) => new Race(new EliminationEngine(best, bounds, inUnits), new SweepEngine(best, inUnits)),
  QLA: (best, bounds) => new HighsEngine(best, bounds, new Runner(), 'QLA'),
  CGL: (best, bounds) => new HighsEngine(best, bounds, new Runner(), 'CGL'),
};

/**
 * Runs one engine from the given start, with no search. Search finds the optimum of a tiny problem by itself, which
 * would hide a reduction that cuts it off. `highest` is the highest bound that was ever claimed.
 */
export async function proveFrom(problem, start, name, { tolerance = 0, work = Infinity } = {}) {
  let highest = -Infinity;
  const best = new Incumbent(problem, start, ({ bound }) => {
    highest = Math.max(highest, bound);
  });
  best.tolerance = tolerance;
  const bounds = new Bounds(problem);
  const engine = ENGINES[name](best, bounds);
  const proof = new (problem.size.kind === 'fit' ? HeightProof : BoxProof)(best, bounds);
  proof.update();
  const allowance = { clock: new Clock(), steps: Infinity, entries: Infinity, work };
  while (!best.isSettled && (await runWithPauses(proof.advance(engine, allowance))));
  return { ...best.standing, objective: best.scored.objective, highest };
}
