import type { Basis, Highs } from 'highs';
import type { SparseModel } from './model.ts';

/** One run of HiGHS's own solver, as plain data that can be sent to a thread. */
export interface Job {
  model: SparseModel;
  /** Stops after this many simplex iterations, which, unlike time, is repeatable. */
  iterations: number;
  milliseconds: number;
  /** Makes it a relaxation that goes on from a basis, and returns only the basis at which it ends. */
  resume?: { colLower: Float64Array; basis: Basis; options: Record<string, string | number | boolean> };
}

/** What a run knows so far. */
export interface News {
  values?: Float64Array;
  bound?: number;
}

export interface Outcome extends News {
  /** `stopped` proves no more than `bound`. */
  status: 'optimal' | 'infeasible' | 'stopped';
  iterations: number;
  basis?: Basis;
}

/** Runs a job. Its source text is also sent to a thread, so it must use nothing from outside itself. */
export function runJob(highs: Highs, job: Job, tell: (news: News) => void): Outcome {
  const { starts, indices, values, ...vectors } = job.model;
  const end = Date.now() + job.milliseconds;
  const numCols = vectors.colCost.length;
  const numRows = vectors.rowLower.length;
  const { callbackType, modelStatus } = highs.constants;
  const model = highs.createModel({
    ...vectors,
    numCols,
    numRows,
    colLower: job.resume?.colLower ?? new Float64Array(numCols),
    matrix: { format: 'csr', numRows, numCols, starts, indices, values },
  });
  let bound = -Infinity;
  try {
    model.options.set('output_flag', false);
    // With weights as large as the paper's, the default gap would call a wrong answer optimal.
    model.options.set('mip_rel_gap', 0);
    if (end < Infinity) model.options.set('time_limit', Math.max(1, end - Date.now()) / 1000);

    if (job.resume) {
      model.options.set(job.resume.options);
      model.setBasis(job.resume.basis);
      model.run();
      return { iterations: 0, status: 'stopped', basis: model.getBasis() };
    }

    const result = model.run({
      [callbackType.mipImprovingSolution](event) {
        tell({ values: event.data.mip_solution?.slice() });
        return undefined;
      },
      [callbackType.mipInterrupt](event) {
        const reached = event.data.mip_dual_bound ?? -Infinity;
        if (reached > bound + 1e-3 && reached < Infinity) {
          bound = reached;
          tell({ bound });
        }
        if (Number(event.data.mip_total_lp_iterations) > job.iterations || Date.now() > end) event.interrupt();
        return undefined;
      },
    });

    const iterations = Math.max(0, Number(model.info.get('simplex_iteration_count')));
    if (result.modelStatus === modelStatus.infeasible) return { iterations, status: 'infeasible' };
    if (result.modelStatus !== modelStatus.optimal) return { iterations, status: 'stopped', bound };
    return { iterations, status: 'optimal', values: model.getSolution().colValue, bound: model.getObjectiveValue() };
  } catch (error) {
    // A numerical error proves nothing, and leaves HiGHS able to run the next model.
    if (!(error instanceof highs.errors.HighsError) || error.operation !== 'run') throw error;
    return { iterations: 0, status: 'stopped', bound };
  } finally {
    model.dispose();
  }
}
