// The inner loops of `Circuit`. They use whole numbers, whose minimum needs no branch that could be mispredicted.

/** Stands for this cost or any higher. Three of them add up within 31 bits. */
export const CAP = 2 ** 29;

/**
 * Adds two tables, row by row. A row has a cell for each layer of one vertex. `links` says, from `link` on, where the
 * two rows start that make each row of the result.
 */
export interface Gate {
  /** Whether only the least of each row is kept, which eliminates the vertex. */
  isMinimum: boolean;
  count: number;
  rows: number;
  link: number;
  out: number;
}

export function add(cells: Int32Array, links: Int32Array, { count, rows, link, out }: Gate): void {
  for (let at = link, end = link + 2 * rows, cell = out; at < end; at += 2) {
    const a = links[at];
    const b = links[at + 1];
    for (let k = 0; k < count; k++) {
      const excess = (cells[a + k] + cells[b + k] - CAP) | 0;
      cells[cell++] = CAP + (excess & (excess >> 31));
    }
  }
}

export function addAndMinimise(cells: Int32Array, links: Int32Array, { count, rows, link, out }: Gate): void {
  for (let at = link, cell = out, end = out + rows; cell < end; at += 2) {
    let a = links[at];
    let b = links[at + 1];
    const last = (a + count - 1) | 0;
    let least = CAP;
    for (; a < last; a = (a + 2) | 0, b = (b + 2) | 0) {
      const one = (cells[a] + cells[b]) | 0;
      const step = (cells[(a + 1) | 0] + cells[(b + 1) | 0] - one) | 0;
      const excess = (one + (step & (step >> 31)) - least) | 0;
      least = (least + (excess & (excess >> 31))) | 0;
    }
    if (a === last) {
      const excess = (cells[a] + cells[b] - least) | 0;
      least = (least + (excess & (excess >> 31))) | 0;
    }
    cells[cell++] = least;
  }
}

/**
 * A gate in reverse. `excesses` has, for each cell, what the cheapest layering through it costs beyond the best; it is
 * handed on while it is below `slack`. Returns the cells that were read.
 */
export function handOn(cells: Int32Array, links: Int32Array, excesses: Int32Array, gate: Gate, slack: number): number {
  const { isMinimum, count, rows, link, out } = gate;
  let read = rows;
  for (let row = 0; row < rows; row++) {
    if (isMinimum && excesses[out + row] >= slack) continue;
    const a = links[link + 2 * row];
    const b = links[link + 2 * row + 1];
    const outside = isMinimum ? (excesses[out + row] - cells[out + row]) | 0 : 0;
    for (let k = 0; k < count; k++) {
      const excess = isMinimum ? (cells[a + k] + cells[b + k] + outside) | 0 : excesses[out + row * count + k];
      const belowA = (excess - excesses[a + k]) | 0;
      const belowB = (excess - excesses[b + k]) | 0;
      excesses[a + k] += belowA & (belowA >> 31);
      excesses[b + k] += belowB & (belowB >> 31);
    }
    read += 2 * count;
  }
  return read;
}
