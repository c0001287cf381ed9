import type { Steps } from '../core/steps.ts';
import type { EliminationEngine } from './by-elimination.ts';
import type { SweepEngine } from './by-sweep.ts';
import type { Allowance, Engine, Progress, Scope } from './engine.ts';

/** Where one elimination takes `even` additions, both engines get the same work. Below `least`, the sweep gets none. */
const SHARES = { even: 1.5e6, least: 1e6, mostRatio: 20 };

/** The engines in plain JavaScript. Neither's work can be foretold, so they take turns on a box that both can solve. */
export class Race implements Engine {
  /** For each scope, the work that the sweep may take before elimination has its next turn. */
  private readonly turns = new WeakMap<Scope, { ratio: number; credit: number }>();

  constructor(
    private readonly elimination: EliminationEngine,
    private readonly sweep: SweepEngine,
  ) {}

  get hasRun(): boolean {
    return this.elimination.hasRun || this.sweep.hasRun;
  }

  takes(scope: Scope): boolean {
    return this.sweep.takes(scope) || this.stepsIn(scope) < Infinity;
  }

  stepsIn(scope: Scope): number {
    return this.elimination.stepsIn(scope);
  }

  *minimise(scope: Scope, allowance: Allowance, onFloor: (floor: number) => void): Steps<Progress> {
    const { elimination, sweep } = this;
    if (!sweep.takes(scope)) return yield* elimination.minimise(scope, allowance, onFloor);
    const turn = this.turns.get(scope) ?? this.firstTurn(scope);
    this.turns.set(scope, turn);
    // An infinite allowance would not show what was used.
    const own = { ...allowance, steps: Math.min(allowance.steps, Number.MAX_SAFE_INTEGER) };
    const [before, isSweeps] = [own.steps, turn.credit > 0];
    const progress = yield* (isSweeps ? sweep : elimination).minimise(scope, own, onFloor);
    const used = before - own.steps;
    allowance.steps -= used;
    if (isSweeps) turn.credit -= used;
    else if (used > 0) turn.credit += turn.ratio * used;
    const canGoOn = allowance.steps > 0 && !allowance.clock.isUp();
    if (progress !== 'failed' || !canGoOn) return progress;
    // One has given up, and the other goes on. If elimination could not even begin, the next allowance may let it.
    if (!isSweeps && turn.ratio === 0) return 'failed';
    if (!isSweeps) turn.credit = Math.max(turn.credit, 0) + Math.min(allowance.steps, 1e7);
    return 'open';
  }

  private firstTurn(scope: Scope) {
    const steps = this.stepsIn(scope);
    const ratio = steps < SHARES.least ? 0 : Math.min(steps / SHARES.even, this.sweep.promise, SHARES.mostRatio);
    return { ratio, credit: ratio >= 1 ? 1 : 0 };
  }
}
