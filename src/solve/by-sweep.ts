import type { Incumbent } from '../core/incumbent.ts';
import { isForced, type Problem } from '../core/problem.ts';
import type { Steps } from '../core/steps.ts';
import type { Sweep } from '../sweep/sweep.ts';
import { type Allowance, type Engine, type Progress, type Scope, Target } from './engine.ts';
import type { InUnits } from './load.ts';

/** The additions of one turn, which is short enough for a clock to get through. */
const TURN = 1e6;
/** A sweep is given up past this many labels, which take about 200 MB. */
const MOST_LABELS = 4e6;

/** Solves a box of a small graph layer by layer. It keeps the sweep of the last box, and works on it in turns. */
export class SweepEngine implements Engine {
  hasRun = false;
  /** The most work that it deserves for each addition of elimination. A sparse graph has many sets with a small cut. */
  readonly promise: number;
  private readonly isSmall: boolean;
  private readonly failed = new WeakSet<Scope>();
  private last: { scope: Scope; sweep: Sweep; isFree: boolean } | undefined;

  constructor(
    private readonly best: Incumbent,
    private readonly inUnits: InUnits | undefined,
  ) {
    this.promise = (best.problem.arcs.length / best.problem.vertices.length / 2) ** 4;
    this.isSmall = inUnits?.canSweep(best.problem) === true;
  }

  takes(scope: Scope): boolean {
    return this.isSmall && scope.width !== undefined && !scope.windows && !this.failed.has(scope);
  }

  *minimise(scope: Scope, allowance: Allowance, onFloor: (floor: number) => void): Steps<Progress> {
    const { best, inUnits } = this;
    yield* allowance.clock.breathe();
    if (!inUnits || !this.takes(scope) || allowance.steps <= 0 || allowance.clock.isUp()) return 'failed';
    const target = new Target(best, scope);
    const isFree = target.cutoff === Infinity;
    if (this.last?.scope !== scope || this.last.isFree !== isFree) {
      const sweep = new inUnits.Sweep(
        isFree ? withoutCosts(best.problem) : best.problem,
        scope.width ?? Infinity,
        scope.height,
      );
      this.last = { scope, sweep, isFree };
    }
    const { sweep } = this.last;
    const { aim } = target;
    const { work } = sweep;
    this.hasRun = true;
    sweep.advance(Math.min(TURN, allowance.steps), aim);
    allowance.steps -= sweep.work - work;
    if (!sweep.isDone && sweep.labels.count < MOST_LABELS) return 'open';

    this.last = undefined;
    const layers = sweep.isDone ? sweep.cheapest() : undefined;
    const isBetter = layers !== undefined && best.offer(layers);
    if (!sweep.isDone || (layers && isFree && !isBetter)) {
      this.failed.add(scope);
      return 'failed';
    }
    if (layers && isFree) return 'open';
    onFloor(target.floorOf(target.aim, 0));
    return 'complete';
  }
}

/** For asking whether anything fits at all. More vertices are then twins, and each set has one label. */
const withoutCosts = (problem: Problem): Problem => ({
  ...problem,
  arcs: problem.arcs.map((arc) => ({ ...arc, lengthCost: 0, reversalCost: isForced(arc) ? Infinity : 0 })),
});
