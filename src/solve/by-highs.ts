import type { Bounds } from '../core/bounds.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { isForced } from '../core/problem.ts';
import { score } from '../core/score.ts';
import type { Steps } from '../core/steps.ts';
import { windowsWithin } from '../core/windows.ts';
import type { Aim } from '../mip/branch.ts';
import type { Formulation, Frame } from '../mip/frame.ts';
import { type Allowance, type Engine, type Progress, type Scope, Target } from './engine.ts';
import { lengthsOnly, reduce } from './reduce.ts';
import { type Listeners, precisionOf, REFUSED, type Runner, type RunResult } from './runner.ts';

/** QLA's relaxation is tighter, which is worth up to this many times CGL's entries. */
const QLA_WORTH = 6;

/** QLA or CGL by branch and bound on HiGHS's relaxations. A scope is solved in one go. */
export class HighsEngine implements Engine {
  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
    private readonly runner: Runner,
    private readonly formulation: Formulation | 'auto',
  ) {}

  *minimise(scope: Scope, allowance: Allowance, onFloor: (floor: number) => void): Steps<Progress> {
    const { problem } = this.best;
    const { height, width, windows = windowsWithin(problem, height) } = scope;
    const target = new Target(this.best, scope);
    if (windows && target.cutoff < Infinity)
      return yield* this.cheapest({ problem, height, width, windows }, target, allowance, onFloor);

    // Any layering would do, and short arcs find one soonest.
    const before = this.best.scored;
    const result =
      windows &&
      (yield* this.run({ problem: lengthsOnly(problem), height, width, windows }, allowance, {
        aim: { cutoff: Infinity, gap: Infinity },
        onLayering: (layers) => this.best.offer(layers),
      }));
    if (result && result.status !== 'infeasible') return this.best.scored === before ? 'failed' : 'open';
    onFloor(Infinity);
    return 'complete';
  }

  private *cheapest(
    frame: Frame,
    target: Target,
    allowance: Allowance,
    onFloor: (floor: number) => void,
  ): Steps<Progress> {
    const { isTrusted, errorAt } = precisionOf(frame);
    const { aim, step } = target;
    const { status, best } = yield* this.run(frame, allowance, {
      aim: { cutoff: aim, gap: 0.98 * step },
      onLayering: (found) => this.best.offer(found),
      onBound: (bound) => onFloor(target.floorOf(Math.min(aim, bound), errorAt(bound))),
    });
    if (!best && status !== 'infeasible') return 'failed';
    const least = best?.value ?? aim;
    // HiGHS works to tolerances, so its answer counts only if the exact score agrees.
    const scored = best && score(frame.problem, best.layers);
    const widest = frame.problem.size.kind === 'none' ? Infinity : (frame.width ?? Infinity);
    const agrees =
      !scored ||
      (scored.valid &&
        scored.width <= widest &&
        (frame.width === undefined ? scored.objective : scored.cost) <= least + errorAt(least));
    onFloor(isTrusted && agrees ? target.cutoff : target.floorOf(least, errorAt(least)));
    return isTrusted && agrees ? 'complete' : 'failed';
  }

  private *run(frame: Frame, allowance: Allowance, task: Listeners & { aim: Aim }): Steps<RunResult> {
    if (allowance.work <= 0) return REFUSED;
    const candidates = [];
    for (const formulation of this.formulation === 'auto' ? (['QLA', 'CGL'] as const) : [this.formulation]) {
      const reduced = reduce(frame, formulation, this.bounds, task.aim.cutoff);
      candidates.push({ formulation, reduced, entries: yield* this.runner.entriesOf(formulation, reduced.frame, 1e8) });
    }
    const [qla, cgl] = candidates;
    // With no width to keep to, or no arc that may turn, QLA is hardly tighter.
    const worth = frame.problem.size.kind === 'none' || frame.problem.arcs.every(isForced) ? 1 : QLA_WORTH;
    const { formulation, reduced, entries } = cgl && qla.entries > worth * cgl.entries ? cgl : qla;
    if (this.runner.isBroken || entries > allowance.entries) return REFUSED;
    const iterations = allowance.work / entries;
    const result = yield* this.runner.run({ ...task, formulation, reduced, clock: allowance.clock, iterations });
    allowance.work -= (result.iterations + 100) * entries;
    return result;
  }
}
