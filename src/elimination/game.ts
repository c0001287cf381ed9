import { range } from '../core/lists.ts';

/** A solution of a matrix game, in which one player picks a column and pays what the other's row says. */
export interface Equilibrium {
  value: number;
  /** The share of each column and of each row in the best mixes. Each list adds up to 1. */
  mix: number[];
  prices: number[];
  work: number;
}

const NOTHING = 1e-11;
let tableau = new Float64Array(0);

/**
 * Maximises Σy with Σ (1 + payoff / scale)·y ≤ 1 in each row, by the simplex method. Some row must have no negative
 * payoff. Rounding can make the answer poor, but any prices give a true bound.
 */
export function solveGame(payoffs: readonly (readonly number[])[], scale: number): Equilibrium {
  const [columns, rows] = [payoffs.length, payoffs[0].length];
  const pitch = columns + 1;
  const goal = rows * pitch;
  if (tableau.length < goal + pitch) tableau = new Float64Array(2 * (goal + pitch));
  const cell = tableau;
  for (let r = 0; r <= rows; r++) {
    for (let c = 0; c < columns; c++) cell[r * pitch + c] = r < rows ? 1 + payoffs[c][r] / scale : -1;
    cell[r * pitch + columns] = Number(r < rows);
  }
  // Columns are named from 0, and the slacks of rows after them.
  const resting = range(0, columns - 1);
  const basic = range(columns, columns + rows - 1);

  let pivots = 0;
  for (; pivots < 4 * (rows + columns); pivots++) {
    let entering = 0;
    for (let c = 1; c < columns; c++) if (cell[goal + c] < cell[goal + entering]) entering = c;
    if (cell[goal + entering] > -NOTHING / 100) break;
    let [leaving, least] = [-1, Infinity];
    for (let r = 0; r < rows; r++) {
      const entry = cell[r * pitch + entering];
      const ratio = (Math.max(0, cell[r * pitch + columns]) + 1e-15) / entry;
      if (entry > NOTHING && ratio < least) [leaving, least] = [r, ratio];
    }
    if (leaving < 0) break;
    pivot(cell, rows + 1, pitch, leaving, entering);
    [basic[leaving], resting[entering]] = [resting[entering], basic[leaving]];
  }

  const mix = resting.map(() => 0);
  const prices = basic.map(() => 0);
  for (let r = 0; r < rows; r++) if (basic[r] < columns) mix[basic[r]] = cell[r * pitch + columns];
  for (let c = 0; c < columns; c++) if (resting[c] >= columns) prices[resting[c] - columns] = cell[goal + c];
  const value = (1 / cell[goal + columns] - 1) * scale;
  return { value, mix: shares(mix), prices: shares(prices), work: (3 + pivots) * (goal + 100) };
}

function pivot(cell: Float64Array, rows: number, pitch: number, row: number, column: number): void {
  const own = row * pitch;
  const inverse = 1 / cell[own + column];
  cell[own + column] = 1;
  for (let c = 0; c < pitch; c++) cell[own + c] *= inverse;
  for (let start = 0; start < rows * pitch; start += pitch) {
    const factor = cell[start + column];
    if (start === own || factor === 0) continue;
    cell[start + column] = 0;
    for (let c = 0; c < pitch; c++) cell[start + c] -= factor * cell[own + c];
  }
}

function shares(amounts: number[]): number[] {
  const total = amounts.reduce((sum, amount) => sum + Math.max(0, amount), 0);
  return amounts.map((amount) => (total > 0 ? Math.max(0, amount) / total : 1 / amounts.length));
}
