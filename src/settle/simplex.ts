// Minimises a sum of convex, piecewise linear costs, each of a few variables, by the simplex method.
//
// The basis has one row for each variable, held at one of its kinks. At first those rows are stand-ins that hold the
// variables where they are, at no cost. So every step is feasible, none raises the cost, and a variable stays put
// unless moving it pays. Nearly all rows are differences, which makes the basis almost a forest and its inverse sparse.

/** Where the slope of a cost rises. A row that starts on a kink counts as above it if that `isFloor`. */
export interface Kink {
  at: number;
  rise: number;
  isFloor: boolean;
}

/** A cost of Σ factor · variable. */
export interface Row {
  variables: number[];
  factors: number[];
  /** Its slope just where it starts. */
  slope: number;
  kinks: Kink[];
}

/** A smaller slope or entry of the inverse is rounding. */
const [FLAT, ZERO] = [1e-7, 1e-9];
/** Degenerate steps could go round in a circle. Solves take about two steps for each variable. */
const MOST_STEPS = 30;

/** Moves `values` to an optimum, or as far as it gets until `mustStop`. Returns whether it got there. */
export function minimise(values: Float64Array, rows: Row[], mustStop: () => boolean): boolean {
  const simplex = new Simplex(values, rows);
  for (let steps = 0; steps < MOST_STEPS * (values.length + 10); steps++) {
    if (steps % 32 === 0 && mustStop()) break;
    if (!simplex.step()) return true;
  }
  return false;
}

/** A row as the solve goes on. A row of the basis is held at the kink `next`, with the slope below that. */
interface State extends Row {
  value: number;
  /** The index of the first kink above it. */
  next: number;
  isHeld: boolean;
  /** How fast its value changes in the present step, and the number of that step. */
  rate: number;
  step: number;
}

let spare: WeakRef<Float64Array> | undefined;

/** Solves come in dozens, and a new matrix for each would keep the garbage collector busy. */
function emptyMatrix(size: number): Float64Array {
  const kept = spare?.deref();
  if (kept && kept.length >= size * size) return kept.fill(0, 0, size * size);
  const matrix = new Float64Array(Math.ceil(1.2 * size * size));
  spare = new WeakRef(matrix);
  return matrix;
}

class Simplex {
  private readonly size: number;
  private readonly rowsAt: State[][];
  /** Entry `v * size + k` says how far variable `v` moves when the `k`th row of the basis rises by 1. */
  private readonly inverse: Float64Array;
  private readonly basis: (State | undefined)[];
  /** For each row of the basis: the slope of all rows outside it, and its own slopes below and above its kink. */
  private readonly reduced: Float64Array;
  private readonly below: Float64Array;
  private readonly above: Float64Array;
  private readonly scratch: Float64Array;
  private steps = 0;

  constructor(
    private readonly values: Float64Array,
    rows: Row[],
  ) {
    const size = values.length;
    this.size = size;
    this.rowsAt = Array.from(values, () => []);
    this.basis = Array(size).fill(undefined);
    this.inverse = emptyMatrix(size);
    [this.reduced, this.below, this.above, this.scratch] = [0, 1, 2, 3].map(() => new Float64Array(size));
    for (let v = 0; v < size; v++) this.inverse[v * size + v] = 1;
    for (const { variables, factors, slope, kinks } of rows) {
      const value = variables.reduce((sum, v, i) => sum + factors[i] * values[v], 0);
      kinks.sort((a, b) => a.at - b.at || Number(b.isFloor) - Number(a.isFloor));
      const next = kinks.filter((kink) => isAbove(value, kink)).length;
      const row = { variables, factors, slope, kinks, value, next, isHeld: false, rate: 0, step: 0 };
      variables.forEach((v, i) => {
        this.rowsAt[v].push(row);
        this.reduced[v] += slope * factors[i];
      });
    }
  }

  /** Lets go of the row of the basis that gains most, and moves until another row is held. False at an optimum. */
  step(): boolean {
    const { size, reduced, below, above, inverse, values } = this;
    let [column, way, slope] = [-1, 0, -FLAT];
    for (let k = 0; k < size; k++) {
      const up = reduced[k] + above[k];
      const down = -reduced[k] - below[k];
      if (up >= slope && down >= slope) continue;
      column = k;
      way = up < down ? 1 : -1;
      slope = Math.min(up, down);
    }
    if (column < 0) return false;

    const released = this.basis[column];
    if (released) {
      released.isHeld = false;
      if (way > 0) released.slope += released.kinks[released.next++].rise;
      reduced[column] += released.slope;
    }
    const moving: number[] = [];
    for (let v = 0; v < size; v++) if (inverse[v * size + column] !== 0) moving.push(v);
    const changing = this.rowsChangedBy(moving, column, way);
    const { row, length } = this.firstToHold(changing, slope);
    for (const v of moving) values[v] += length * way * inverse[v * size + column];
    for (const each of changing) each.value += length * each.rate;
    this.hold(row, column, moving);
    return true;
  }

  private rowsChangedBy(moving: number[], column: number, way: number): State[] {
    const { size, inverse } = this;
    const changing: State[] = [];
    this.steps++;
    for (const v of moving) {
      for (const row of this.rowsAt[v]) {
        if (row.isHeld || row.step === this.steps) continue;
        const { variables, factors } = row;
        let rate = 0;
        for (let i = 0; i < variables.length; i++) rate += factors[i] * inverse[variables[i] * size + column];
        row.step = this.steps;
        row.rate = way * rate;
        if (Math.abs(rate) > ZERO) changing.push(row);
      }
    }
    return changing;
  }

  /** Passes kinks for as long as the cost falls. Returns the row at whose kink it stops falling. */
  private firstToHold(changing: State[], first: number): { row: State; length: number } {
    for (let slope = first; ; ) {
      let row: State | undefined;
      let length = Infinity;
      for (const each of changing) {
        const kink = each.kinks[each.rate > 0 ? each.next : each.next - 1];
        const distance = kink ? (kink.at - each.value) / each.rate : Infinity;
        if (distance >= length) continue;
        row = each;
        length = distance;
      }
      if (!row) throw new RangeError('The cost falls without end.');
      const { rise } = row.kinks[row.rate > 0 ? row.next : row.next - 1];
      slope += rise * Math.abs(row.rate);
      if (slope >= -FLAT) return { row, length: Math.max(0, length) };
      const way = Math.sign(row.rate);
      row.next += way;
      row.slope += way * rise;
      this.addTo(this.reduced, row, way * rise);
    }
  }

  /** Puts a row into the basis, at the kink that it has reached. */
  private hold(row: State, column: number, moving: number[]): void {
    const { size, inverse, reduced, scratch } = this;
    scratch.fill(0);
    this.addTo(scratch, row, 1);
    const pivot = scratch[column];
    const others: number[] = [];
    for (let k = 0; k < size; k++) if (k !== column && Math.abs(scratch[k]) > ZERO) others.push(k);
    for (const v of moving) {
      const start = v * size;
      const share = inverse[start + column] / pivot;
      inverse[start + column] = share;
      for (const k of others) {
        const entry = inverse[start + k] - share * scratch[k];
        inverse[start + k] = Math.abs(entry) > ZERO ? entry : 0;
      }
    }
    const share = reduced[column] / pivot;
    for (const k of others) reduced[k] -= share * scratch[k];
    reduced[column] = share - row.slope;

    if (row.rate < 0) row.slope -= row.kinks[--row.next].rise;
    row.isHeld = true;
    this.basis[column] = row;
    this.below[column] = row.slope;
    this.above[column] = row.slope + row.kinks[row.next].rise;
  }

  /** Adds how fast a row changes with each row of the basis. */
  private addTo(sums: Float64Array, { variables, factors }: Row, weight: number): void {
    const { size, inverse } = this;
    for (let i = 0; i < variables.length; i++) {
      const [start, factor] = [variables[i] * size, weight * factors[i]];
      for (let k = 0; k < size; k++) sums[k] += factor * inverse[start + k];
    }
  }
}

export const isAbove = (value: number, { at, isFloor }: Kink): boolean => (isFloor ? value >= at : value > at);
