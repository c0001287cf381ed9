import type { Shape, Spacing } from '../../elk/index.ts';
import type { Grid, Side } from './grid.ts';

/** Node placement after Brandes and Köpf, which is ELK's default. Its lists are reused, like those of the grid. */
export class Placement {
  /** The room that each item takes across the flow, and where that starts. */
  breadth = new Float64Array(0);
  start = new Float64Array(0);
  /** Where each segment meets its two items, from their starts. */
  offset: Float64Array[] = [];
  private variants: Float64Array[] = [];
  /** The item before each one in its column and the item after it, or -1, and the gap to that one. */
  private beside: Int32Array[] = [];
  private gaps: Float64Array[] = [];
  /** Straight runs of items form blocks. Each item knows the first of its block, the next, and its shift within. */
  private root = new Int32Array(0);
  private next = new Int32Array(0);
  private shift = new Float64Array(0);
  private waiting = new Int32Array(0);
  private queue = new Int32Array(0);
  private limit = new Int32Array(0);

  constructor(private readonly grid: Grid) {}

  /** Places the items, and returns the breadth of the whole. ELK takes the narrowest of four ways, or their middle. */
  place(shapes: readonly Shape[], spacing: Spacing, isBalanced: boolean): number {
    this.reserve(Math.max(this.grid.items, this.grid.segments));
    const { grid, breadth, start, variants } = this;
    this.measure(shapes);
    this.space(spacing);
    const breadths = variants.map((starts, i) => {
      const step = i < 2 ? 1 : -1;
      this.align((i % 2) as Side, step);
      return this.stack(starts, step);
    });
    const least = Math.min(...breadths);
    const narrowest = variants[breadths.indexOf(least)];
    if (!isBalanced) {
      for (let item = 0; item < grid.items; item++) start[item] = narrowest[item];
      return least;
    }
    let [low, high] = [Infinity, -Infinity];
    for (let item = 0; item < grid.items; item++) {
      const [a, b] = [variants[0][item], variants[1][item]];
      const [c, d] = [variants[2][item] + least - breadths[2], variants[3][item] + least - breadths[3]];
      start[item] = (a + b + c + d - Math.min(a, b, c, d) - Math.max(a, b, c, d)) / 2;
      low = Math.min(low, start[item]);
      high = Math.max(high, start[item] + breadth[item]);
    }
    return high - low;
  }

  private reserve(count: number): void {
    if (count < this.root.length) return;
    const reals = () => new Float64Array(2 * count + 1);
    const wholes = () => new Int32Array(2 * count + 1);
    [this.breadth, this.start, this.shift] = [reals(), reals(), reals()];
    [this.root, this.next, this.waiting, this.queue, this.limit] = [wholes(), wholes(), wholes(), wholes(), wholes()];
    this.variants = [reals(), reals(), reals(), reals()];
    this.offset = [reals(), reals()];
    this.gaps = [reals(), reals()];
    this.beside = [wholes(), wholes()];
  }

  private space({ nodeNode, edgeNode, edgeEdge }: Spacing): void {
    const { order, column, items, members } = this.grid;
    const [[before, after], [gapBefore, gapAfter]] = [this.beside, this.gaps];
    for (let i = 0; i < items; i++) {
      const item = order[i];
      const other = i > 0 && column[order[i - 1]] === column[item] ? order[i - 1] : -1;
      before[item] = other;
      after[item] = -1;
      if (other < 0) continue;
      const nodes = Number(item < members) + Number(other < members);
      after[other] = item;
      gapBefore[item] = gapAfter[other] = nodes === 2 ? nodeNode : nodes === 1 ? edgeNode : edgeEdge;
    }
  }

  private measure(shapes: readonly Shape[]): void {
    const { grid, breadth, offset } = this;
    for (let item = 0; item < grid.items; item++)
      breadth[item] = item < grid.members ? shapes[item].breadth : (grid.label[item]?.breadth ?? 1);
    for (let side = 0; side < 2; side++) {
      const [end, at, own] = [grid.end[side], grid.at[side], offset[side]];
      for (let segment = 0; segment < grid.segments; segment++) {
        const item = end[segment];
        own[segment] = item < grid.members ? shapes[item].before + at[segment] * shapes[item].core : breadth[item] / 2;
      }
    }
  }

  /** Joins each item to a median neighbour on one side, unless that would cross an earlier joint. */
  private align(side: Side, step: number): void {
    const { grid, root, next, shift, limit } = this;
    const { order, columnStart, rank, members } = grid;
    const [first, touching, far] = [grid.first[side], grid.touching[side], grid.end[side]];
    const [farOffset, ownOffset] = [this.offset[side], this.offset[1 - side]];
    for (let n = 0; n < grid.columns; n++) {
      const k = side === 0 ? n : grid.columns - 1 - n;
      const from = step > 0 ? columnStart[k] : columnStart[k + 1] - 1;
      const count = columnStart[k + 1] - columnStart[k];
      // Long edges are kept straight first, so nothing may cross the next of them.
      for (let i = count - 1, bound = grid.items; i >= 0; i--) {
        const item = order[step > 0 ? from + i : from - i];
        limit[item] = bound;
        const other = item >= members && first[item] < first[item + 1] ? far[touching[first[item]]] : -1;
        if (other >= members) bound = (step * rank[other]) | 0;
      }
      for (let i = 0, reached = -grid.items; i < count; i++) {
        const item = order[step > 0 ? from + i : from - i];
        const degree = first[item + 1] - first[item];
        root[item] = item;
        next[item] = -1;
        shift[item] = 0;
        for (let median = 0; median < 2 && degree > 0; median++) {
          const segment = touching[first[item] + ((degree - 1 + (step > 0 ? median : 1 - median)) >> 1)];
          const other = far[segment];
          const place = (step * rank[other]) | 0;
          if (place <= reached || place >= limit[item]) continue;
          reached = place;
          root[item] = root[other];
          next[other] = item;
          shift[item] = shift[other] + farOffset[segment] - ownOffset[segment];
          break;
        }
      }
    }
  }

  /** Stacks the blocks as tightly as their order allows, from the first items on or from the last. */
  private stack(starts: Float64Array, step: number): number {
    const { root, next, shift, breadth, waiting, queue } = this;
    const { items } = this.grid;
    const from = step > 0 ? 0 : 1;
    const [under, over, gaps] = [this.beside[from], this.beside[1 - from], this.gaps[from]];
    let queued = 0;
    for (let item = 0; item < items; item++) waiting[item] = 0;
    for (let item = 0; item < items; item++) {
      if (under[item] >= 0) waiting[root[item]]++;
      if (step < 0) shift[item] = -shift[item] - breadth[item];
    }
    for (let item = 0; item < items; item++) if (root[item] === item && waiting[item] === 0) queue[queued++] = item;
    let whole = 0;
    for (let i = 0; i < queued; i++) {
      let position = -Infinity;
      for (let item = queue[i]; item >= 0; item = next[item]) {
        const below = under[item];
        const least = (below < 0 ? 0 : starts[below] + breadth[below] + gaps[item]) - shift[item];
        if (least > position) position = least;
      }
      for (let item = queue[i]; item >= 0; item = next[item]) {
        starts[item] = position + shift[item];
        if (starts[item] + breadth[item] > whole) whole = starts[item] + breadth[item];
        const above = over[item];
        if (above >= 0 && --waiting[root[above]] === 0) queue[queued++] = root[above];
      }
    }
    if (step < 0) for (let item = 0; item < items; item++) starts[item] = whole - starts[item] - breadth[item];
    return whole;
  }
}
