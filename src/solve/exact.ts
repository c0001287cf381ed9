import type { Bounds } from '../core/bounds.ts';
import type { Clock } from '../core/clock.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { score } from '../core/score.ts';
import { type Windows, windowsWithin } from '../core/windows.ts';
import { entriesOf } from '../mip/formulate.ts';
import type { Formulation, Frame } from '../mip/frame.ts';
import { T, TUNE } from '../search/anneal.ts';
import { costStep } from './prices.ts';
import { costless, reduce } from './reduce.ts';
import type { Runner, RunResult } from './runner.ts';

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

/** Search has done the primal work, so HiGHS only has to branch. `docs/performance.md` has the measurements. */
export const TUNED_OPTIONS = {
  presolve: 'off',
  mip_pscost_minreliable: 0,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_detect_symmetry: false,
  ...(TUNE.highs as object),
};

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
    const { status } = await this.run({ ...frame, problem: costless(frame.problem) }, Infinity, allowance, {
      options: () => ({ ...TUNED_OPTIONS, mip_max_improving_sols: 1, ...(TUNE.fhighs as object) }),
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
    const { layers, width, height } = this.best.scored;
    const holdsIncumbent = height <= scope.height && width <= (scope.width ?? Infinity);

    const { status, best } = await this.run(frame, wanted, allowance, {
      options: (inUnits) => ({
        ...TUNED_OPTIONS,
        objective_bound: inUnits(wanted),
        mip_abs_gap: step > 0 ? inUnits(0.98 * step) : 1e-6,
      }),
      start: holdsIncumbent && T('warm', 0) ? layers : undefined,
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

  private async run(
    frame: Frame,
    cutoff: number,
    allowance: Allowance,
    task: Pick<Parameters<Runner['run']>[0], 'options' | 'start' | 'onLayering' | 'onBound'>,
  ): Promise<RunResult> {
    const candidates = (this.formulation === 'auto' ? (['QLA', 'CGL'] as const) : [this.formulation]).map(
      (formulation) => {
        const reduced = reduce(frame, formulation, this.bounds, cutoff);
        return { formulation, reduced, entries: entriesOf(formulation, reduced.frame, 1e8) };
      },
    );
    const [qla, cgl] = candidates;
    const { formulation, reduced, entries } = cgl && qla.entries > T('ratio', 6) * cgl.entries ? cgl : qla;
    if (entries > allowance.entries || allowance.work <= 0) return { status: 'refused', iterations: 0 };
    const iterations = allowance.work / entries;
    const began = performance.now();
    const result = await this.runner.run({ ...task, formulation, reduced, clock: allowance.clock, iterations });
    if (TUNE.log)
      console.log(
        '   ',
        formulation,
        frame.width,
        frame.height,
        cutoff,
        entries,
        result.status,
        result.iterations,
        Math.round(performance.now() - began),
        this.best.scored.cost,
      );
    allowance.work -= (result.iterations + 100) * entries;
    return result;
  }
}
