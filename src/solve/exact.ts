import type { Bounds } from '../core/bounds.ts';
import type { Clock } from '../core/clock.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { isForced } from '../core/problem.ts';
import { score } from '../core/score.ts';
import { type Windows, windowsWithin } from '../core/windows.ts';
import type { Aim } from '../mip/branch.ts';
import { entriesOf } from '../mip/formulate.ts';
import type { Formulation, Frame } from '../mip/frame.ts';
import { costStep } from './prices.ts';
import { lengthsOnly, reduce } from './reduce.ts';
import { type Listeners, REFUSED, type Runner, type RunResult } from './runner.ts';

/** The layerings that one model covers: a box, a height with size as a variable, or a part of either. */
export interface Scope {
  height: number;
  width?: number;
  windows?: Windows;
}

export interface Allowance {
  clock: Clock;
  /** Larger models are not built. */
  entries: number;
  /** Simplex iterations times model entries. Runs take from it what they use. */
  work: number;
}

/** QLA's relaxation is tighter, which is worth up to this many times CGL's entries. */
const QLA_WORTH = 6;

/** Exact solves within a scope. Every layering that one finds is offered to the incumbent. */
export class Exact {
  private readonly step: number;

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
    readonly runner: Runner,
    private readonly formulation: Formulation | 'auto',
  ) {
    this.step = costStep(best.problem);
  }

  /** Whether any layering fits the scope. Nothing, if that could not be settled. */
  async fits(scope: Scope, allowance: Allowance): Promise<boolean | undefined> {
    const frame = this.frameOf(scope);
    if (!frame) return false;
    let found = false;
    const { status } = await this.run({ ...frame, problem: lengthsOnly(frame.problem) }, allowance, {
      aim: { cutoff: Infinity, gap: Infinity },
      onLayering: (layers) => {
        found = true;
        this.best.offer(layers);
      },
    });
    return found || (status === 'infeasible' ? false : undefined);
  }

  /**
   * Looks for the cheapest layering below `cutoff`, where a box's costs leave size out. Reports rising floors under
   * the cost of every layering in the scope, and returns whether the search was complete.
   */
  async minimise(
    scope: Scope,
    cutoff: number,
    allowance: Allowance,
    onFloor: (floor: number) => void = () => {},
  ): Promise<boolean> {
    const frame = this.frameOf(scope);
    if (!frame) return true;
    const inBox = scope.width !== undefined;
    const step = inBox ? this.step : 0;
    // Costs come in steps, so the next better layering is a whole step better.
    const wanted = step > 0 ? (Math.ceil(cutoff / step - 1e-6) - 0.99) * step : cutoff;
    const roundUp = (floor: number) =>
      step > 0 ? Math.ceil(floor / step - 1e-3) * step : floor - 1e-6 * Math.abs(floor);
    const { status, best } = await this.run(frame, allowance, {
      aim: { cutoff: wanted, gap: 0.98 * step },
      onLayering: (found) => this.best.offer(found),
      onBound: (bound) => onFloor(Math.min(cutoff, roundUp(bound))),
    });
    if (status === 'infeasible') onFloor(cutoff);
    if (!best) return status === 'infeasible';

    // HiGHS works to tolerances, so its answer counts only if the exact score agrees.
    const scored = score(frame.problem, best.layers);
    const value = inBox ? scored.cost : scored.objective;
    const fits =
      scored.valid && scored.width <= (frame.problem.size.kind === 'none' ? Infinity : (scope.width ?? Infinity));
    if (!fits || value > best.value + Math.max(0.01 * step, 1e-7 * Math.abs(value))) return false;
    onFloor(Math.min(cutoff, value));
    return true;
  }

  private frameOf({ height, width, windows }: Scope): Frame | undefined {
    const { problem } = this.best;
    const within = windows ?? windowsWithin(problem, height);
    return within && { problem, height, width, windows: within };
  }

  private async run(frame: Frame, allowance: Allowance, task: Listeners & { aim: Aim }): Promise<RunResult> {
    const candidates = (this.formulation === 'auto' ? (['QLA', 'CGL'] as const) : [this.formulation]).map(
      (formulation) => {
        const reduced = reduce(frame, formulation, this.bounds, task.aim.cutoff);
        return { formulation, reduced, entries: entriesOf(formulation, reduced.frame, 1e8) };
      },
    );
    const [qla, cgl] = candidates;
    // With no width to keep to, or no arc that may turn, QLA is hardly tighter.
    const worth = frame.problem.size.kind === 'none' || frame.problem.arcs.every(isForced) ? 1 : QLA_WORTH;
    const { formulation, reduced, entries } = cgl && qla.entries > worth * cgl.entries ? cgl : qla;
    if (entries > allowance.entries || allowance.work <= 0) return REFUSED;
    const iterations = allowance.work / entries;
    const result = await this.runner.run({ ...task, formulation, reduced, clock: allowance.clock, iterations });
    allowance.work -= (result.iterations + 100) * entries;
    return result;
  }
}
