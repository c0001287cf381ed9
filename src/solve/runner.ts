import type { Clock } from '../core/clock.ts';
import { messageOf } from '../core/errors.ts';
import { Prices } from '../core/prices.ts';
import type { Layering } from '../core/problem.ts';
import { type Steps, waitFor } from '../core/steps.ts';
import type { Aim } from '../mip/branch.ts';
import type { Formulation, Frame } from '../mip/frame.ts';
import type { News } from '../mip/job.ts';
import { loadedMip, loadMip, type Mip } from '../mip/load.ts';
import type { Reduced } from './twins.ts';

export interface Listeners {
  onLayering: (layers: Layering) => void;
  onBound?: (bound: number) => void;
}

export interface Run extends Listeners {
  formulation: Formulation;
  reduced: Reduced;
  clock: Clock;
  /** Without one, the model goes to HiGHS's own solver as it is. */
  aim?: Aim;
  iterations?: number;
}

export interface RunResult {
  /** `refused` means that no model was run. */
  status: 'optimal' | 'infeasible' | 'stopped' | 'refused';
  /** With `optimal`: the best layering, and the model's objective. */
  best?: { layers: Layering; value: number };
  iterations: number;
}

export const REFUSED: RunResult = { status: 'refused', iterations: 0 };

/** HiGHS's tolerances are absolute. Its proofs are trusted while no price is more than this many times another. */
const TRUSTED_RATIO = 1e8;

/** What a model's costs are divided by for HiGHS, and how far off a value from it may be. */
export function precisionOf({ problem, width }: Pick<Frame, 'problem' | 'width'>) {
  const prices = new Prices(problem);
  const { kind, weight, areaWidth, areaDepth } = problem.size;
  // In real sizes, the price of a pixel is set against the others.
  const sizePrice = width === undefined ? weight / (kind === 'fit' ? Math.min(areaWidth, areaDepth) : 1) : 0;
  const [least, most] = [Math.min(prices.least, sizePrice || Infinity), Math.max(prices.most, sizePrice)];
  const isTrusted = most <= TRUSTED_RATIO * least;
  const unit = Math.max(least, most / TRUSTED_RATIO);
  return { unit, isTrusted, errorAt: (value: number) => (isTrusted ? 1e-3 * unit : 1e-6 * (most + Math.abs(value))) };
}

/** Builds models, runs them, and turns their solutions into layerings. It keeps what there is to report. */
export class Runner {
  readonly warnings = new Set<string>();
  formulation: Formulation | undefined;
  isBroken = false;

  /** The entries of a model, counted up to about `most`. `Infinity`, if no model can be built. */
  *entriesOf(formulation: Formulation, frame: Frame, most: number): Steps<number> {
    return (yield* this.load())?.entriesOf(formulation, frame, most) ?? Infinity;
  }

  *run(run: Run): Steps<RunResult> {
    const { formulation, reduced, clock, aim, iterations = Infinity } = run;
    const { frame, members } = reduced;
    yield* clock.breathe();
    const mip = clock.isUp() ? undefined : yield* this.load();
    if (!mip) return REFUSED;
    const { EngineError, entriesInTime, entriesOf, formulate, laddersOf, MOST_ENTRIES, readLayers, runModel } = mip;
    const entries = entriesOf(formulation, frame, MOST_ENTRIES);
    if (entries > MOST_ENTRIES)
      this.warnings.add("The exact model is too large for WebAssembly's memory, so it was not built.");
    if (entries > Math.min(MOST_ENTRIES, entriesInTime(clock, aim !== undefined))) return REFUSED;

    const formulated = formulate(formulation, frame);
    if (formulated.model.contradictory) return { status: 'infeasible', iterations: 0 };
    const { unit } = precisionOf(frame);
    const model = formulated.model.toSparse(unit);
    const layersIn = (values: Float64Array): Layering => {
      const layers = new Int32Array(members.flat().length);
      readLayers(frame, formulated, values).forEach((ofCopies, v) => {
        for (const [i, member] of members[v].entries()) layers[member] = ofCopies[i];
      });
      return layers;
    };
    const tell = ({ values, bound }: News) => {
      if (values) run.onLayering(layersIn(values));
      if (bound !== undefined) run.onBound?.(bound * unit);
    };
    if (model.colCost.length === 0) {
      tell({ values: model.colCost });
      return {
        status: 'optimal',
        best: { layers: layersIn(model.colCost), value: model.offset * unit },
        iterations: 0,
      };
    }

    const branching = aim && {
      cutoff: aim.cutoff / unit,
      gap: Math.max(1e-6, aim.gap / unit),
      ladders: laddersOf(frame, formulated),
    };
    try {
      const outcome = yield* runModel({ model, iterations, ...branching }, clock, tell);
      const { status, values, bound } = outcome;
      this.formulation = formulation;
      yield* clock.breathe();
      tell({ values, bound: status === 'stopped' ? bound : undefined });
      const best = values && bound !== undefined ? { layers: layersIn(values), value: bound * unit } : undefined;
      return { status, best, iterations: outcome.iterations };
    } catch (error) {
      if (!(error instanceof EngineError)) throw error;
      this.giveUp(error);
      return REFUSED;
    }
  }

  private *load(): Steps<Mip | undefined> {
    try {
      return this.isBroken ? undefined : yield* waitFor({ now: loadedMip, later: loadMip });
    } catch (error) {
      this.giveUp(error);
      return undefined;
    }
  }

  private giveUp(error: unknown): void {
    this.isBroken = true;
    this.warnings.add(`HiGHS (WebAssembly) could not run, so the layers come from search alone: ${messageOf(error)}`);
  }
}
