import type { Highs, Model } from 'highs';
import type { Clock } from '../core/clock.ts';
import type { Steps } from '../core/steps.ts';
import type { SparseModel } from './model.ts';
import { onThread } from './thread.ts';

/**
 * The simplex method pauses after about this many iterations times entries, so that a signal gets through and a
 * budget is kept. Each pause costs it its perturbation, which makes hard solves several times slower.
 */
const SLICE = 1e7;

const OPTIONS = {
  output_flag: false,
  solver: 'simplex',
  presolve: 'off',
  // No scaling, and Devex pricing: each solve is short, so setting up more does not pay.
  simplex_scale_strategy: 0,
  simplex_dual_edge_weight_strategy: 1,
};

/** A model without its integrality, kept in HiGHS so that each solve starts from the last basis. */
export class Relaxation {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  iterations = 0;
  private readonly model: Model;
  /** Triples of a column and the bounds that it had. */
  private readonly trail: number[] = [];
  private readonly changed = new Set<number>();

  constructor(
    private readonly highs: Highs,
    private readonly source: SparseModel,
    mustPause: boolean,
  ) {
    const { starts, indices, values, integrality: _, ...vectors } = source;
    const [numCols, numRows] = [vectors.colCost.length, vectors.rowLower.length];
    this.lower = new Float64Array(numCols);
    this.upper = vectors.colUpper.slice();
    const matrix = { format: 'csr' as const, numRows, numCols, starts, indices, values };
    this.model = highs.createModel({ ...vectors, numCols, numRows, colLower: this.lower, matrix });
    this.model.options.set(OPTIONS);
    if (mustPause) this.model.options.set('simplex_iteration_limit', Math.ceil(200 + SLICE / (1 + values.length)));
  }

  /** A point to which `undo` can return. */
  get mark(): number {
    return this.trail.length;
  }

  restrict(column: number, lower: number, upper: number): void {
    if (lower <= this.lower[column] && upper >= this.upper[column]) return;
    this.trail.push(column, this.lower[column], this.upper[column]);
    this.setBounds(column, Math.max(lower, this.lower[column]), Math.min(upper, this.upper[column]));
  }

  undo(mark: number): void {
    const { trail } = this;
    for (let i = trail.length - 3; i >= mark; i -= 3) this.setBounds(trail[i], trail[i + 1], trail[i + 2]);
    trail.length = mark;
  }

  /** The least objective: `Infinity` if nothing is below `cutoff`, and nothing if the solve was cut short. */
  *solve(cutoff: number, clock: Clock, mostIterations: number): Steps<number | undefined> {
    const { model, lower, upper } = this;
    const { infeasible, objectiveBound, optimal, iterationLimit } = this.highs.constants.modelStatus;
    const indices = Int32Array.from(this.changed).sort();
    const of = (bounds: Float64Array) => Float64Array.from(indices, (column) => bounds[column]);
    if (indices.length > 0) model.changeColsBounds({ kind: 'set', indices }, of(lower), of(upper));
    this.changed.clear();
    if (cutoff < Infinity) model.options.set('objective_bound', cutoff);

    for (let failures = 0; failures < 2 && this.iterations <= mostIterations; ) {
      yield* clock.breathe();
      if (clock.isUp()) break;
      if (clock.remaining < Infinity) model.options.set('time_limit', model.getRunTime() + clock.remaining / 1000);
      // Unlike `model.run`, this does not throw on a numerical error.
      const status = model.raw.run().status < 0 ? undefined : model.getModelStatus();
      // A solve costs about as much as ten iterations before it makes one.
      this.iterations += 10 + (status === undefined ? 0 : Number(model.info.get('simplex_iteration_count')));
      if (status === infeasible || status === objectiveBound) return Infinity;
      if (status === optimal) return model.getObjectiveValue();
      if (status === iterationLimit) {
        if (mostIterations === Infinity) yield* this.goOnWithoutPauses(cutoff, clock);
        continue;
      }
      // Numerical trouble proves nothing. A fresh basis usually clears it.
      failures++;
      model.clearSolver();
    }
    return undefined;
  }

  /** The values and reduced costs of the last solve. */
  solution(): { values: Float64Array; reducedCosts: Float64Array } {
    const { colValue, colDual } = this.model.getSolution();
    return { values: colValue, reducedCosts: colDual };
  }

  /** WebAssembly memory is not collected. */
  dispose(): void {
    this.model.dispose();
  }

  /** Where there are threads, a hard solve ends on one, which a signal can stop at any time. */
  private *goOnWithoutPauses(cutoff: number, clock: Clock): Steps {
    const { model, source, lower: colLower, upper: colUpper } = this;
    const resume = {
      colLower,
      basis: model.getBasis(),
      options: { ...OPTIONS, objective_bound: Math.min(cutoff, 1e30) },
    };
    const relaxed = { ...source, colUpper, integrality: new Int32Array(colLower.length) };
    const outcome = yield* onThread({ model: relaxed, resume, iterations: Infinity, milliseconds: 0 }, clock, () => {});
    if (outcome?.basis) model.setBasis(outcome.basis);
  }

  private setBounds(column: number, lower: number, upper: number): void {
    this.lower[column] = lower;
    this.upper[column] = upper;
    this.changed.add(column);
  }
}
