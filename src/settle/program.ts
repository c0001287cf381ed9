// A linear program in the terms of a drawing: places along one axis, and what the distances between them cost.
import { isAbove, type Kink, minimise, type Row } from './simplex.ts';

/** A coordinate or a distance: `offset` + Σ factor · variable. `value` is what it is before the solve. */
export interface Place {
  variables: number[];
  factors: number[];
  offset: number;
  value: number;
}

/** The slope beyond a hard limit. No sum of prices comes near it. */
export const HARD = 2 ** 24;

export const ZERO: Place = { variables: [], factors: [], offset: 0, value: 0 };

export const shifted = ({ variables, factors, offset, value }: Place, by: number): Place => ({
  variables,
  factors,
  offset: offset + by,
  value: value + by,
});

/** The place that keeps its distance from `anchor`, and is now at `value`. */
export const following = (anchor: Place, value: number): Place => shifted(anchor, value - anchor.value);

export const minus = (a: Place, b: Place): Place => combined(a, 1, b, -1);

export const midway = (a: Place, b: Place): Place => combined(a, 0.5, b, 0.5);

export function combined(a: Place, ofA: number, b: Place, ofB: number): Place {
  const [variables, factors] = [a.variables.slice(), a.factors.map((factor) => ofA * factor)];
  b.variables.forEach((variable, i) => {
    const k = variables.indexOf(variable);
    if (k < 0) {
      variables.push(variable);
      factors.push(ofB * b.factors[i]);
    } else factors[k] += ofB * b.factors[i];
  });
  return { variables, factors, offset: ofA * a.offset + ofB * b.offset, value: ofA * a.value + ofB * b.value };
}

/** What one distance costs. Prices are for each pixel. */
export class Cost implements Row {
  readonly variables: number[];
  readonly factors: number[];
  readonly kinks: Kink[] = [];
  slope = 0;

  constructor(
    private readonly place: Place,
    /** Its value without the offset, just as the solver computes it. */
    private readonly start: number,
  ) {
    this.variables = place.variables;
    this.factors = place.factors;
  }

  /** It is less than `least` only by as much as it is now, so the present drawing is always feasible. */
  atLeast(least: number): this {
    return this.kinked({ at: Math.min(least - this.place.offset, this.start), rise: HARD, isFloor: true });
  }

  atMost(most: number): this {
    return this.kinked({ at: Math.max(most - this.place.offset, this.start), rise: HARD, isFloor: false });
  }

  stays(): this {
    return this.atLeast(Infinity).atMost(-Infinity);
  }

  costs(price: number): this {
    this.slope += price;
    return this;
  }

  costsBelow(value: number, price: number): this {
    return this.kinked({ at: value - this.place.offset, rise: price, isFloor: true });
  }

  costsAbove(value: number, price: number): this {
    return this.kinked({ at: value - this.place.offset, rise: price, isFloor: false });
  }

  /** For being anything but 0. */
  costsOff(price: number): this {
    return this.costs(-price).costsAbove(0, 2 * price);
  }

  private kinked(kink: Kink): this {
    if (!Number.isFinite(kink.at) || kink.rise <= 0) return this;
    this.kinks.push(kink);
    if (isAbove(this.start, kink) !== kink.isFloor) this.slope += kink.isFloor ? -kink.rise : kink.rise;
    return this;
  }
}

export class Program {
  readonly start: number[] = [];
  readonly rows: Cost[] = [];
  private solved = new Float64Array();

  variable(value: number): Place {
    return { variables: [this.start.push(value) - 1], factors: [1], offset: 0, value };
  }

  /** A new cost for how far `to` lies past `from`. */
  distance(from: Place, to: Place): Cost {
    const place = minus(to, from);
    const cost = new Cost(place, sumOver(place, this.start));
    if (place.factors.some((factor) => factor !== 0)) this.rows.push(cost);
    return cost;
  }

  /** Returns whether the solution is an optimum. It is feasible either way. */
  solve(mustStop: () => boolean): boolean {
    this.solved = Float64Array.from(this.start);
    return minimise(this.solved, this.rows, mustStop);
  }

  solvedFor(place: Place): number {
    return place.offset + sumOver(place, this.solved);
  }
}

const sumOver = ({ variables, factors }: Place, values: ArrayLike<number>): number =>
  variables.reduce((sum, variable, i) => sum + factors[i] * values[variable], 0);
