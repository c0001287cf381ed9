import type { Clock } from '../core/clock.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { sumOf } from '../core/lists.ts';
import { COST_RESOLUTION, OBJECTIVE_RESOLUTION } from '../core/prices.ts';
import { isForced } from '../core/problem.ts';
import type { Steps } from '../core/steps.ts';
import type { Windows } from '../core/windows.ts';

/** The layerings of one case: a box, a height with size as a variable, or a part of either. */
export interface Scope {
  height: number;
  /** Makes it the range of all heights from this one on. */
  leastHeight?: number;
  /** A box has both. Its costs leave size out. */
  width?: number;
  sizeCost?: number;
  windows?: Windows;
}

/** What an engine may spend. It takes from `steps` or `work` what it uses. */
export interface Allowance {
  clock: Clock;
  /** Additions of elimination. */
  steps: number;
  /** HiGHS's largest model, and its simplex iterations times entries. */
  entries: number;
  work: number;
}

/** After `open`, another call goes on with the scope. After `failed`, the same allowance would bring nothing. */
export type Progress = 'complete' | 'open' | 'failed';

/**
 * An exact solver. It looks for layerings in a scope that beat the incumbent's cutoff, offers it what it finds, and
 * reports rising floors under the cost of all of them. `complete` says that none is left.
 */
export interface Engine {
  /** For an engine that solves ranges of heights: the additions of one pass, or `Infinity` if they are too many. */
  stepsIn?(scope: Scope): number;
  minimise(scope: Scope, allowance: Allowance, onFloor: (floor: number) => void): Steps<Progress>;
}

/** What is sought in a scope, in its own costs. It follows the incumbent. */
export class Target {
  /** Every cost is a multiple of this, unless it is 0. */
  readonly step: number;
  /** No layering in a box costs as much. */
  private readonly ceiling: number;

  constructor(
    private readonly best: Incumbent,
    private readonly scope: Scope,
  ) {
    const { vertices, arcs } = best.problem;
    const last = scope.height - 1;
    this.step = scope.width === undefined ? 0 : best.prices.step;
    this.ceiling =
      scope.width === undefined
        ? Infinity
        : 1.01 * sumOf(arcs, (arc) => arc.lengthCost * last + (isForced(arc) ? 0 : arc.reversalCost)) +
          1.01 * sumOf(vertices, ({ pull, anchorCost }) => pull * last + anchorCost) +
          best.prices.least;
  }

  /** Only costs below this count. It is `Infinity` where any layering that fits would do. */
  get cutoff(): number {
    const cutoff = this.best.cutoff - (this.scope.sizeCost ?? 0);
    return cutoff > this.ceiling ? Infinity : cutoff;
  }

  /** Layerings whose bound reaches this can be dropped. Where costs come in steps, a better one is a step better. */
  get aim(): number {
    return this.aimUnder(this.cutoff);
  }

  private aimUnder(limit: number): number {
    const { step } = this;
    const cutoff = Math.min(this.ceiling, limit - OBJECTIVE_RESOLUTION * Math.abs(this.best.cutoff));
    const aim = cutoff - COST_RESOLUTION * Math.abs(cutoff);
    return step > 0 ? Math.min(aim, (Math.ceil(cutoff / step) - 0.99) * step) : aim;
  }

  /** The floor that a bound gives, if it may be too high by `error`. */
  floorOf(bound: number, error: number): number {
    const { step } = this;
    const whole = this.cutoff + this.best.tolerance;
    if (bound - error >= this.aimUnder(whole)) return whole;
    if (bound - error >= this.aim) return Math.max(this.cutoff, bound - error);
    return Math.min(this.cutoff, step > 0 ? Math.ceil((bound - error) / step - 1e-3) * step : bound - error);
  }
}
