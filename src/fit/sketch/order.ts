import type { Dock } from '../../elk/index.ts';
import type { Grid, Side } from './grid.ts';

const MOST_SWEEPS = 6;

/** Orders each column by barycentre sweeps from the items' keys, as ELK does from random starts. */
export function orderColumns(grid: Grid, firstSide: Side): { crossings: number; order: number[] } {
  for (let item = 0; item < grid.items; item++) grid.rank[item] = 0;
  for (let k = 0; k < grid.columns; k++) sortColumn(grid, k);
  let best = { crossings: countCrossings(grid), order: grid.order.slice(0, grid.items) };
  for (let sweeps = 0, side = firstSide; best.crossings > 0 && sweeps < MOST_SWEEPS; sweeps++) {
    sweep(grid, side);
    side = (1 - side) as Side;
    const crossings = countCrossings(grid);
    if (crossings < best.crossings) best = { crossings, order: grid.order.slice(0, grid.items) };
    else if (sweeps > 0) break;
  }
  return best;
}

/** Puts the grid in a given order, and spaces the segments at free ports evenly. */
export function setOrder(grid: Grid, order: readonly number[]): void {
  const { rank, end, at, isFree } = grid;
  for (let i = 0; i < order.length; i++) grid.order[i] = order[i];
  for (let item = 0; item < order.length; item++) rank[item] = 0;
  for (let i = 0; i < order.length; i++) rank[order[i]] = i;
  for (let side = 0; side < 2; side++) {
    const [first, touching, far] = [grid.first[side], grid.touching[side], end[side]];
    for (let item = 0; item < grid.items; item++) {
      const from = first[item];
      const count = first[item + 1] - from;
      if (count < 2) continue;
      for (let i = from + 1; i < from + count; i++) {
        const segment = touching[i];
        let j = i;
        for (; j > from && rank[far[touching[j - 1]]] > rank[far[segment]]; j--) touching[j] = touching[j - 1];
        touching[j] = segment;
      }
      for (let i = 0; i < count; i++)
        if (isFree[1 - side][touching[from + i]]) at[1 - side][touching[from + i]] = (i + 1) / (count + 1);
    }
  }
}

/** Sorts each column by its neighbours on one side. What has none there follows the item before it. */
function sweep(grid: Grid, side: Side): void {
  const { order, columnStart, rank, key } = grid;
  const [first, touching, far, at] = [grid.first[side], grid.touching[side], grid.end[side], grid.at[side]];
  for (let step = 1; step < grid.columns; step++) {
    const k = side === 0 ? step : grid.columns - 1 - step;
    let last = -1;
    for (let i = columnStart[k]; i < columnStart[k + 1]; i++) {
      const item = order[i];
      let total = 0;
      for (let j = first[item]; j < first[item + 1]; j++) total += rank[far[touching[j]]] + 0.9 * at[touching[j]];
      const count = first[item + 1] - first[item];
      last = count > 0 ? total / count : last + 1e-3;
      key[item] = last;
    }
    sortColumn(grid, k);
  }
}

/** Columns are short and nearly sorted, which suits insertion. A turn stays next to its member. */
function sortColumn({ order, columnStart, rank, key, beside, flank }: Grid, k: number): void {
  const from = columnStart[k];
  const to = columnStart[k + 1];
  for (let i = from; i < to; i++) {
    const member = beside[order[i]];
    if (member >= 0) key[order[i]] = key[member] + 1e-6 * (flank[order[i]] || (key[order[i]] < key[member] ? -1 : 1));
  }
  for (let i = from + 1; i < to; i++) {
    const item = order[i];
    let j = i;
    for (; j > from && key[order[j - 1]] > key[item]; j--) order[j] = order[j - 1];
    order[j] = item;
  }
  for (let i = from; i < to; i++) rank[order[i]] = i;
}

/** A Fenwick tree of the segments so far, by the item at which they end. */
let ended = new Int32Array(64);

function countCrossings(grid: Grid): number {
  const { order, columnStart, rank } = grid;
  const [first, touching, later] = [grid.first[1], grid.touching[1], grid.end[1]];
  let crossings = 0;
  for (let k = 1; k < grid.columns; k++) {
    const base = columnStart[k];
    const size = columnStart[k + 1] - base;
    if (ended.length <= size) ended = new Int32Array(2 * size);
    for (let i = 0; i <= size; i++) ended[i] = 0;
    for (let place = columnStart[k - 1]; place < base; place++) {
      const from = first[order[place]];
      const to = first[order[place] + 1];
      for (let j = from; j < to; j++)
        for (let i = rank[later[touching[j]]] - base + 2; i <= size; i += i & -i) crossings += ended[i];
      for (let j = from; j < to; j++) for (let i = rank[later[touching[j]]] - base + 1; i > 0; i -= i & -i) ended[i]++;
    }
  }
  for (let v = 0; v < grid.members; v++) crossings += crossingsAtPorts(grid, v, 0) + crossingsAtPorts(grid, v, 1);
  for (let item = grid.members; item < grid.items; item++)
    if (grid.dock[item]) crossings += crossingsOfTurn(grid, item);
  return crossings;
}

/** On its way to a fixed port, a turn crosses the edges at the ports that it passes. */
function crossingsOfTurn(grid: Grid, turn: number): number {
  const { side, at } = grid.dock[turn] as Dock;
  const member = grid.beside[turn];
  const own = side === 'front' ? 1 : 0;
  const way = grid.rank[turn] - grid.rank[member];
  let crossings = 0;
  for (let i = grid.first[own][member]; i < grid.first[own][member + 1]; i++)
    if ((grid.at[1 - own][grid.touching[own][i]] - at) * way > 0) crossings++;
  return crossings;
}

/** Segments that share a member cross when its fixed ports are in the other order than their far ends. */
function crossingsAtPorts(grid: Grid, member: number, side: Side): number {
  const touching = grid.touching[side];
  const from = grid.first[side][member];
  const to = grid.first[side][member + 1];
  if (to - from < 2 || grid.isFree[1 - side][touching[from]]) return 0;
  const [at, far, rank] = [grid.at[1 - side], grid.end[side], grid.rank];
  let crossings = 0;
  for (let i = from; i < to; i++) {
    for (let j = from; j < i; j++)
      if ((at[touching[i]] - at[touching[j]]) * (rank[far[touching[i]]] - rank[far[touching[j]]]) < 0) crossings++;
  }
  return crossings;
}
