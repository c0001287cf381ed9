import type { Random } from '../../core/random.ts';
import type { Item, Segment } from './columns.ts';

type Side = 0 | 1;

const STARTS = 3;

const keyAt = ({ ends, at }: Segment, end: Side): number => ends[end].position + 0.9 * at[end];

/**
 * Orders each column as the input is, or by barycentre sweeps from a few starts, as ELK does at more length.
 * Returns the crossings.
 */
export function orderColumns(columns: Item[][], random: Random): number {
  for (const column of columns) {
    sortByKey(column);
    number(column);
  }
  let best = { crossings: countCrossings(columns), columns: columns.map((column) => column.slice()) };
  for (let start = 0; start < STARTS && best.crossings > 0; start++) {
    let side = (start % 2) as Side;
    sweep(columns, side, random);
    for (let before = Infinity, sweeps = 0; before > 0 && sweeps < 4; sweeps++) {
      side = (1 - side) as Side;
      sweep(columns, side);
      const crossings = countCrossings(columns);
      if (crossings < best.crossings) best = { crossings, columns: columns.map((column) => column.slice()) };
      if (crossings >= before) break;
      before = crossings;
    }
  }
  best.columns.forEach((column, k) => {
    columns[k] = column;
    number(column);
  });
  for (const column of columns) for (const item of column) spreadFreePorts(item);
  return best.crossings;
}

function number(column: Item[]): void {
  for (let i = 0; i < column.length; i++) column[i].position = i;
}

/** Sorts each column by its neighbours on one side. With `random`, what has none there goes anywhere. */
function sweep(columns: Item[][], side: Side, random?: Random): void {
  for (let step = 0; step < columns.length; step++) {
    const k = side === 0 ? step : columns.length - 1 - step;
    const column = columns[k];
    const range = columns[side === 0 ? k - 1 : k + 1]?.length ?? 1;
    let last = -1;
    for (const item of column) {
      const segments = item.sides[side];
      let total = 0;
      for (const segment of segments) total += keyAt(segment, side);
      if (segments.length > 0) last = total / segments.length;
      else last = random ? random.next() * range : last + 1e-3;
      item.key = last;
    }
    for (const item of column)
      if (item.beside) item.key = item.beside.key + (item.key < item.beside.key ? -1e-6 : 1e-6);
    sortByKey(column);
    number(column);
  }
}

/** Columns are short and nearly sorted, which suits insertion. */
function sortByKey(column: Item[]): void {
  if (column.length > 40) column.sort((a, b) => a.key - b.key);
  for (let i = 1; i < column.length; i++) {
    const item = column[i];
    let j = i;
    for (; j > 0 && column[j - 1].key > item.key; j--) column[j] = column[j - 1];
    column[j] = item;
  }
}

function countCrossings(columns: Item[][]): number {
  let crossings = 0;
  for (let k = 1; k < columns.length; k++) {
    // A Fenwick tree of the segments so far, by the item at which they end.
    const size = columns[k].length;
    const ended = new Int32Array(size + 1);
    for (const item of columns[k - 1]) {
      const segments = item.sides[1];
      for (const segment of segments)
        for (let i = segment.ends[1].position + 2; i <= size; i += i & -i) crossings += ended[i];
      for (const segment of segments) for (let i = segment.ends[1].position + 1; i > 0; i -= i & -i) ended[i]++;
      crossings += crossingsAtPorts(segments, 0);
    }
    for (const item of columns[k]) crossings += crossingsAtPorts(item.sides[0], 1);
  }
  return crossings;
}

/** Segments that share a node cross when its fixed ports are in the other order than their far ends. */
function crossingsAtPorts(segments: Segment[], end: Side): number {
  if (segments.length < 2 || segments.length > 40 || segments[0].isFree[end]) return 0;
  const far = (1 - end) as Side;
  let crossings = 0;
  for (const a of segments)
    for (const b of segments) if (a.at[end] < b.at[end] && a.ends[far].position > b.ends[far].position) crossings++;
  return crossings;
}

/** Sorts an item's segments by their far ends, and spaces those at free ports evenly. */
function spreadFreePorts({ sides }: Item): void {
  for (const side of [0, 1] as const) {
    const segments = sides[side];
    if (segments.length < 2) continue;
    segments.sort((a, b) => a.ends[side].position - b.ends[side].position);
    segments.forEach((segment, i) => {
      if (segment.isFree[1 - side]) segment.at[1 - side] = (i + 1) / (segments.length + 1);
    });
  }
}
