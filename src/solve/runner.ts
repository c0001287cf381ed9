import type { Clock } from '../core/clock.ts';
import type { Layering } from '../core/problem.ts';
import { type Engine, EngineError } from '../mip/engine.ts';
import { entriesOf, formulate, readLayers, startFrom } from '../mip/formulate.ts';
import type { Formulation } from '../mip/frame.ts';
import type { Job, News } from '../mip/job.ts';
import { costUnit } from './prices.ts';
import type { Reduced } from './twins.ts';

export interface Run {
  formulation: Formulation;
  reduced: Reduced;
  clock: Clock;
  /** HiGHS's options. The function `inUnits` turns a cost into the model's units. */
  options: (inUnits: (cost: number) => number) => Job['options'];
  start?: Layering;
  iterations?: number;
  onLayering: (layers: Layering) => void;
  onBound?: (bound: number) => void;
}

export interface RunResult {
  /** `refused` means that no model was run. */
  status: 'optimal' | 'infeasible' | 'stopped' | 'refused';
  /** With `optimal`: the best layering, and the model's objective. */
  best?: { layers: Layering; value: number };
  iterations: number;
}

const REFUSED: RunResult = { status: 'refused', iterations: 0 };

/** Builds models, runs them, and turns their solutions into layerings. It keeps what there is to report. */
export class Runner {
  readonly warnings = new Set<string>();
  formulation: Formulation | undefined;
  isBroken = false;

  constructor(private readonly engine: Engine) {}

  async run(run: Run): Promise<RunResult> {
    const { formulation, reduced, clock } = run;
    const { frame, members } = reduced;
    await clock.breathe();
    if (this.isBroken || clock.isUp()) return REFUSED;
    const objection = this.engine.objection(entriesOf(formulation, frame, 1e8), clock);
    if (objection === 'memory')
      this.warnings.add("The exact model is too large for WebAssembly's memory, so search took over.");
    if (objection) return REFUSED;

    const formulated = formulate(formulation, frame);
    if (formulated.model.contradictory) return { status: 'infeasible', iterations: 0 };
    const model = formulated.model.toSparse();
    const unit = costUnit(frame.problem, frame.width === undefined);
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
      const layers = layersIn(model.colCost);
      run.onLayering(layers);
      return { status: 'optimal', best: { layers, value: model.offset }, iterations: 0 };
    }

    const { start } = run;
    const job = {
      model: { ...model, offset: model.offset / unit, colCost: model.colCost.map((cost) => cost / unit) },
      options: run.options((cost) => cost / unit),
      start: start && startFrom(formulated, (v) => members[v].map((member) => start[member])),
      iterations: run.iterations ?? Infinity,
    };
    try {
      const { status, values, bound, iterations } = await this.engine.run(job, clock, tell);
      this.formulation = formulation;
      tell({ values, bound: status === 'stopped' ? bound : undefined });
      const best = values && bound !== undefined ? { layers: layersIn(values), value: bound * unit } : undefined;
      return { status, best, iterations };
    } catch (error) {
      if (!(error instanceof EngineError)) throw error;
      this.isBroken = true;
      this.warnings.add(`HiGHS (WebAssembly) could not run, so the layers come from search alone: ${error.message}`);
      return REFUSED;
    } finally {
      await clock.breathe();
    }
  }
}
