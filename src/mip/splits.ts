import type { Variable } from './model.ts';

/** The variables that place one vertex, in the order of its layers. */
export interface Ladder {
  /** QLA has one for each layer (`in`), and CGL one for each layer but the first (`atOrAfter`). */
  meaning: 'in' | 'atOrAfter';
  variables: Variable[];
  /** How many arcs depend on the vertex. */
  weight: number;
}

export type Restriction = [column: number, lower: number, upper: number];

/** One side of a split. */
export interface Side {
  restrictions: Restriction[];
  /** The ladder that it cuts, or -1, and how far the relaxation's values must move to obey it. */
  ladder: number;
  distance: number;
}

const WHOLE = 1e-6;
/** A vertex starts as if it had been split this often, with the usual gain. */
const PRIOR = 2;

/**
 * Chooses how to split a fractional solution. The relaxations are weak because they smear a graph over the layers;
 * holding a well-connected vertex to the early or to the late layers undoes most of that. It also learns which
 * vertices have raised the bound.
 */
export class Splitter {
  private readonly gains: { total: number; count: number }[];
  private readonly overall = { total: 1e-3, count: 1e-3 };

  constructor(
    private readonly ladders: readonly Ladder[],
    private readonly integrality: Int32Array,
  ) {
    this.gains = ladders.map(() => ({ total: 0, count: 0 }));
  }

  learn({ ladder, distance }: Side, gain: number): void {
    if (ladder < 0) return;
    for (const record of [this.gains[ladder], this.overall]) {
      record.total += Math.max(0, gain) / Math.max(distance, 0.01);
      record.count++;
    }
  }

  /** The two sides, the nearer one first. Nothing, if the solution is whole. */
  split(values: Float64Array): Side[] | undefined {
    return (this.splitLadder(values) ?? this.splitColumn(values))?.sort((a, b) => a.distance - b.distance);
  }

  private splitLadder(values: Float64Array): Side[] | undefined {
    const usualGain = this.overall.total / this.overall.count;
    let best = { merit: 0, ladder: -1, rung: 0, toLate: 0, toEarly: 0 };
    this.ladders.forEach(({ meaning, variables, weight }, ladder) => {
      // The share of the vertex that lies beyond each rung.
      const late: number[] = [];
      for (let i = meaning === 'in' ? 1 : 0; i < variables.length; i++) {
        late.push(meaning === 'in' ? (late[i - 2] ?? 1) - values[variables[i - 1]] : values[variables[i]]);
      }
      const { total, count } = this.gains[ladder];
      const promise = weight ** 1.5 * ((total + PRIOR * usualGain) / (count + PRIOR));
      let [toLate, toEarly] = [0, late.reduce((sum, share) => sum + share, 0)];
      late.forEach((share, rung) => {
        toLate += 1 - share;
        const merit = share > WHOLE && share < 1 - WHOLE ? promise * (toLate * toEarly) ** 0.35 : 0;
        if (merit > best.merit) best = { merit, ladder, rung, toLate, toEarly };
        toEarly -= share;
      });
    });
    const { ladder, rung, toLate, toEarly } = best;
    if (ladder < 0) return undefined;
    const { meaning, variables } = this.ladders[ladder];
    const at =
      (value: number) =>
      (column: Variable): Restriction => [column, value, value];
    const early = variables.slice(meaning === 'in' ? rung + 1 : rung).map(at(0));
    const late = variables.slice(0, rung + 1).map(at(meaning === 'in' ? 0 : 1));
    return [
      { restrictions: early, ladder, distance: toEarly },
      { restrictions: late, ladder, distance: toLate },
    ];
  }

  /** What is left: counts of twins, and CGL's reversals. */
  private splitColumn(values: Float64Array): Side[] | undefined {
    let [column, most] = [-1, WHOLE];
    this.integrality.forEach((isInteger, c) => {
      const fraction = isInteger ? Math.abs(values[c] - Math.round(values[c])) : 0;
      if (fraction > most) [column, most] = [c, fraction];
    });
    if (column < 0) return undefined;
    const below = Math.floor(values[column]);
    return [
      { restrictions: [[column, 0, below]], ladder: -1, distance: values[column] - below },
      { restrictions: [[column, below + 1, Infinity]], ladder: -1, distance: below + 1 - values[column] },
    ];
  }
}
