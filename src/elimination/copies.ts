import { CAP } from './kernels.ts';
import type { Table } from './wiring.ts';

/** Sorts tables into groups whose sum has at most `most` cells, or no more than its largest table: mini-buckets. */
export function miniBuckets(tables: Table[], counts: Int32Array, most: number): Table[][] {
  const growthOf = ({ vertices }: Table, known: number[]) => {
    let growth = 1;
    for (const v of vertices) if (!known.includes(v)) growth *= counts[v];
    return growth;
  };
  const groups: { tables: Table[]; vertices: number[]; cells: number }[] = [];
  for (const table of tables.sort((a, b) => growthOf(b, []) - growthOf(a, []))) {
    let [best, least] = [-1, Infinity];
    for (let i = 0; i < groups.length; i++) {
      const growth = growthOf(table, groups[i].vertices);
      if (growth < least && (growth === 1 || growth * groups[i].cells <= most)) [best, least] = [i, growth];
    }
    const group = groups[best < 0 ? groups.push({ tables: [], vertices: [], cells: 1 }) - 1 : best];
    group.cells *= growthOf(table, group.vertices);
    group.tables.push(table);
    group.vertices.push(...table.vertices);
  }
  return groups.map((group) => group.tables);
}

/** The share of a disagreement between copies that one step takes away. */
const DAMPING = 0.8;

/**
 * A vertex with a copy in each of its mini-buckets. Copies may take different layers, so the total is only a floor.
 * It is one for any shares of the vertex's own cost, and the highest where the copies agree on what each layer costs.
 */
export class Copies {
  /** For each copy and layer: its share. They are whole numbers that add up to the vertex's own cost. */
  private readonly shares: Float64Array;

  /** The vertex's own table starts at `own`, and those of its copies follow each other from `first`. */
  constructor(
    private readonly own: number,
    private readonly first: number,
    private readonly copies: number,
    private readonly count: number,
  ) {
    this.shares = new Float64Array(copies * count);
  }

  /** Gives all of the cost to the first copy. */
  reset(cells: Int32Array): void {
    this.shares.fill(0);
    for (let k = 0; k < this.count; k++) this.shares[k] = cells[this.own + k];
  }

  /** Writes the shares, less the least of each so that none is negative. Returns the sum of what was taken off. */
  write(cells: Int32Array): number {
    const { first, count, shares } = this;
    let total = 0;
    for (let start = 0; start < shares.length; start += count) {
      let least = Infinity;
      for (let i = start; i < start + count; i++) least = Math.min(least, shares[i]);
      for (let i = start; i < start + count; i++) cells[first + i] = Math.min(CAP, shares[i] - least);
      total += least;
    }
    return total;
  }

  /** Moves cost to the copies for which a layer is cheaper than for the others. Excesses count up to `most`. */
  match(excesses: Int32Array, most: number): void {
    const { first, copies, count, shares } = this;
    for (let k = 0; k < count; k++) {
      let mean = 0;
      for (let i = k; i < shares.length; i += count) mean += Math.min(most, excesses[first + i]) / copies;
      for (let i = k + count; i < shares.length; i += count) {
        const shift = Math.round(DAMPING * (mean - Math.min(most, excesses[first + i])));
        shares[i] += shift;
        shares[k] -= shift;
      }
    }
  }
}
