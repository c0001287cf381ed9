import { sumOf } from '../core/lists.ts';
import type { Layering } from '../core/problem.ts';
import { blend, type DepthRow, depthUnder, type FindDepthRow } from './depth.ts';
import { type Equilibrium, solveGame } from './game.ts';
import { pricesAtLevel } from './level.ts';
import type { Column, Region, Relaxation } from './relaxation.ts';

/** What one master problem hands on to the next. */
export interface Inheritance {
  /** No layering of the region costs less. */
  bound: number;
  columns: Column[];
  /** Those that gave the best bound. */
  prices: number[];
  depthRows: DepthRow[];
}

/** The best mix of the columns. */
export interface Mix {
  /** The column with the largest weight comes first. */
  parts: { column: Column; weight: number }[];
  /** For each vertex and layer: the weight of the columns that have it there. */
  shares: Float64Array;
  /** Its cost plus its dearest row. No prices can lift the bound above this. */
  value: number;
}

export const meanOf = ({ parts }: Pick<Mix, 'parts'>, value: (column: Column) => number): number =>
  parts.reduce((sum, { column, weight }) => sum + weight * value(column), 0);

/** The latest columns that are handed on, besides those of the mix. */
const KEPT = 20;
/** A row of depth is added if it closes this share of the gap. */
const VIOLATION = 0.05;
/** In a box, the level lies this far from the bound to the game's value, or past the aim by this share of the gap. */
const LEVEL = { toValue: 0.7, pastAim: 0.5 };

/** Column generation in one region. The prices lie on a simplex, so the master problem is a matrix game. */
export class Master {
  /** No layering of the region costs less. */
  bound = -Infinity;
  private centre: number[];
  private readonly inherited: number;
  /** Whether the tables were last filled at the centre's prices. */
  private isAtCentre = false;
  private game: Equilibrium | undefined;
  private readonly columns: Column[];
  private readonly payoffs: number[][];

  /** The relaxation must have entered the region. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly findRow: FindDepthRow | undefined,
    private readonly region: Region,
    { bound, columns, prices, depthRows: rows }: Inheritance,
    private readonly aim: () => number,
  ) {
    const { alive } = region;
    const { height } = relaxation;
    relaxation.depthRows = [...rows];
    this.centre = prices;
    this.inherited = bound;
    this.columns = columns.filter(({ layers }) => {
      for (let v = 0; v < layers.length; v++) if (!alive[v * height + layers[v]]) return false;
      return true;
    });
    this.payoffs = this.columns.map((column) => relaxation.payoffsOf(column));
    if (this.columns.length > 0) this.play();
  }

  /** Those that gave the bound. */
  get prices(): number[] {
    return this.centre;
  }

  get value(): number {
    return this.game?.value ?? Infinity;
  }

  /** Eliminates once, at prices near the best so far. Returns the cheapest layering. */
  price(): Layering | undefined {
    const { relaxation } = this;
    const prices = this.nextPrices();
    const bound = relaxation.minimise(prices, this.aim());
    this.isAtCentre = bound >= this.bound;
    if (this.isAtCentre) [this.bound, this.centre] = [bound, prices];
    return bound < Infinity ? relaxation.tables.bestLayering() : undefined;
  }

  add(column: Column): void {
    this.columns.push(column);
    this.payoffs.push(this.relaxation.payoffsOf(column));
    this.play();
  }

  /** The layers in which each vertex leaves the bound below the aim. */
  filtered(): Uint8Array {
    const { relaxation } = this;
    const bound = this.isAtCentre ? this.bound : relaxation.minimise(this.centre, this.aim());
    const alive = this.region.alive.slice();
    relaxation.tables.filter(this.aim() * (1 + 1e-12) - bound, alive);
    return alive;
  }

  mix(): Mix {
    const { height } = this.relaxation;
    const parts = this.parts().sort((a, b) => b.weight - a.weight);
    const shares = this.relaxation.shares.fill(0);
    for (const { column, weight } of parts) {
      const { layers } = column;
      for (let v = 0; v < layers.length; v++) shares[v * height + layers[v]] += weight;
    }
    return { parts, shares, value: this.value };
  }

  /** The rows of depth are handed on as their mean. */
  legacy(): Omit<Inheritance, 'bound'> {
    const { columns, centre, game } = this;
    const { fixedRows, depthRows } = this.relaxation;
    const depthPrices = depthRows.map((_, r) => centre[fixedRows + r] ?? 0);
    const depthPrice = sumOf(depthPrices, Number);
    return {
      columns: columns.filter((_, j) => j >= columns.length - KEPT || (game && game.mix[j] > 0)),
      prices: [...centre.slice(0, fixedRows), ...(depthPrice > 0 ? [depthPrice] : [])],
      depthRows:
        depthPrice > 0
          ? [
              blend(
                depthRows,
                depthPrices.map((price) => price / depthPrice),
              ),
            ]
          : [],
    };
  }

  /** The game's prices are too wild to take. A box's limits make them steep, so that even half-way there is too far. */
  private nextPrices(): number[] {
    const { relaxation, centre, game } = this;
    if (!game) return centre;
    if (!relaxation.isBox) return game.prices.map((price, row) => (price + (centre[row] ?? 0)) / 2);
    const [aim, bound] = [this.aim(), this.bound > -Infinity ? this.bound : this.inherited];
    const level = Math.min(bound + LEVEL.toValue * (game.value - bound), aim + LEVEL.pastAim * (aim - bound));
    const { prices, work } = pricesAtLevel(this.payoffs, centre, level);
    relaxation.tables.work += work;
    return prices.every(Number.isFinite) ? prices : centre;
  }

  private parts(): Mix['parts'] {
    const parts: Mix['parts'] = [];
    this.game?.mix.forEach((weight, j) => {
      if (weight > 0) parts.push({ column: this.columns[j], weight });
    });
    return parts;
  }

  private play(): void {
    const solve = () => {
      this.game = solveGame(this.payoffs, this.aim());
      this.relaxation.tables.work += this.game.work;
    };
    solve();
    if (this.addDepthRow()) solve();
  }

  /** Adds a row of depth that the best mix breaks, if one is found. */
  private addDepthRow(): boolean {
    const { relaxation, findRow, region, columns, value } = this;
    if (!findRow) return false;
    const enough = value + 1e-12 * this.aim() + VIOLATION * Math.max(0, this.aim() - value);
    const parts = this.parts();
    if (meanOf({ parts }, (column) => column.cost + relaxation.depthCostOf(column)) <= enough) return false;
    const row = findRow(this.mix().shares, region.alive);
    relaxation.tables.work += 10 * row.length + 2 * columns.length * columns[0].layers.length;
    const payoffOf = ({ cost, layers, length }: Column) =>
      cost + relaxation.depthCost(depthUnder(row, layers, relaxation.height), length);
    if (meanOf({ parts }, payoffOf) <= enough) return false;
    relaxation.depthRows.push(row);
    for (const [j, column] of columns.entries()) this.payoffs[j].push(payoffOf(column));
    return true;
  }
}
