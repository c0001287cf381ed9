/** A column's index, or one of the two constants. */
export type Variable = number;
export const ZERO: Variable = -1;
export const ONE: Variable = -2;

/** A linear expression. */
export class Sum {
  readonly variables: Variable[] = [];
  readonly factors: number[] = [];

  constructor(public constant = 0) {}

  add(variable: Variable, factor = 1): this {
    if (variable === ONE) this.constant += factor;
    else if (variable !== ZERO && factor !== 0) {
      this.variables.push(variable);
      this.factors.push(factor);
    }
    return this;
  }

  subtract(variable: Variable): this {
    return this.add(variable, -1);
  }

  addSum(other: Sum, factor = 1): this {
    this.constant += factor * other.constant;
    for (let i = 0; i < other.variables.length; i++) this.add(other.variables[i], factor * other.factors[i]);
    return this;
  }
}

/** A minimisation problem as sparse arrays, row by row. */
export interface SparseModel {
  offset: number;
  colCost: Float64Array;
  colUpper: Float64Array;
  integrality: Int32Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

/** Collects variables, all of them at least 0, and rows. A row that the variables' bounds imply is left out. */
export class Model {
  /** Whether a row was added that no values can meet. */
  contradictory = false;
  private offset = 0;
  private readonly cost: number[] = [];
  private readonly upper: number[] = [];
  private readonly integrality: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];
  /** Where each column last appeared in `indices`, so that a row names it once. */
  private readonly lastEntry: number[] = [];

  get columns(): number {
    return this.cost.length;
  }

  get rows(): number {
    return this.rowLower.length;
  }

  integer(upper = 1): Variable {
    const variable = this.continuous(upper);
    this.integrality[variable] = 1;
    return variable;
  }

  continuous(upper = 1): Variable {
    this.upper.push(upper);
    this.integrality.push(0);
    this.lastEntry.push(-1);
    return this.cost.push(0) - 1;
  }

  pay(variable: Variable, price: number): void {
    if (variable === ONE) this.offset += price;
    else if (variable !== ZERO) this.cost[variable] += price;
  }

  paySum(sum: Sum, price: number): void {
    this.offset += price * sum.constant;
    for (let i = 0; i < sum.variables.length; i++) this.pay(sum.variables[i], price * sum.factors[i]);
  }

  atMost(sum: Sum, limit: number): void {
    this.addRow(sum, -Infinity, limit);
  }

  atLeast(sum: Sum, limit: number): void {
    this.addRow(sum, limit, Infinity);
  }

  equal(sum: Sum, value: number): void {
    this.addRow(sum, value, value);
  }

  /** Costs are given in multiples of `unit`. */
  toSparse(unit = 1): SparseModel {
    return {
      offset: this.offset / unit,
      colCost: new Float64Array(this.cost).map((cost) => cost / unit),
      colUpper: new Float64Array(this.upper),
      integrality: new Int32Array(this.integrality),
      rowLower: new Float64Array(this.rowLower),
      rowUpper: new Float64Array(this.rowUpper),
      starts: new Int32Array(this.starts),
      indices: new Int32Array(this.indices),
      values: new Float64Array(this.values),
    };
  }

  private addRow({ variables, factors, constant }: Sum, lower: number, upper: number): void {
    const { indices, values, lastEntry } = this;
    const start = indices.length;
    for (let i = 0; i < variables.length; i++) {
      const entry = lastEntry[variables[i]];
      if (entry >= start && indices[entry] === variables[i]) values[entry] += factors[i];
      else {
        lastEntry[variables[i]] = indices.push(variables[i]) - 1;
        values.push(factors[i]);
      }
    }

    let [least, most, end] = [constant, constant, start];
    for (let entry = start; entry < indices.length; entry++) {
      if (values[entry] === 0) continue;
      if (values[entry] > 0) most += values[entry] * this.upper[indices[entry]];
      else least += values[entry] * this.upper[indices[entry]];
      indices[end] = indices[entry];
      values[end++] = values[entry];
    }
    if (least > upper + 1e-9 || most < lower - 1e-9) this.contradictory = true;
    const implied = least >= lower && most <= upper;
    indices.length = values.length = implied ? start : end;
    if (implied) return;
    this.starts.push(end);
    this.rowLower.push(lower - constant);
    this.rowUpper.push(upper - constant);
  }
}
