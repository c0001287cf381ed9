import type { Shape, Spacing } from '../../elk/index.ts';
import type { Grid, Side } from './grid.ts';

/** Node placement after Brandes and Köpf, which is ELK's default. Its lists are reused, like those of the grid. */
export class Placement {
  /** The room that each item takes across the flow, and where that starts. */
  readonly breadth: number[] = [];
  readonly start: number[] = [];
  /** Where each segment meets its two items, from their starts. */
  readonly offset: [number[], number[]] = [[], []];
  private readonly variants: number[][] = [[], [], [], []];
  /** Straight runs of items form blocks. Each item knows the first of its block, the next, and its shift within. */
  private readonly root: number[] = [];
  private readonly next: number[] = [];
  private readonly shift: number[] = [];
  private readonly waiting: number[] = [];
  private readonly queue: number[] = [];
  private readonly limit: number[] = [];

  constructor(private readonly grid: Grid) {}

  /** Places the items, and returns the breadth of the whole. ELK takes the narrowest of four ways, or their middle. */
  place(shapes: readonly Shape[], spacing: Spacing, isBalanced: boolean): number {
    const { grid, breadth, start, variants } = this;
    this.measure(shapes);
    const breadths = variants.map((starts, i) => {
      const step = i < 2 ? 1 : -1;
      this.align((i % 2) as Side, step);
      return this.stack(starts, step, spacing);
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

  private measure(shapes: readonly Shape[]): void {
    const { grid, breadth, offset } = this;
    for (let item = 0; item < grid.items; item++) {
      breadth[item] = item < grid.members ? shapes[item].breadth : (grid.label[item]?.breadth ?? 1);
      this.root[item] = this.next[item] = this.waiting[item] = this.limit[item] = this.shift[item] = 0;
      for (const starts of this.variants) starts[item] = 0;
    }
    for (let side = 0; side < 2; side++) {
      for (let segment = 0; segment < grid.segments; segment++) {
        const item = grid.end[side][segment];
        offset[side][segment] =
          item < grid.members ? shapes[item].before + grid.at[side][segment] * shapes[item].core : breadth[item] / 2;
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
        const item = order[from + step * i];
        limit[item] = bound;
        const other = item >= members && first[item] < first[item + 1] ? far[touching[first[item]]] : -1;
        if (other >= members) bound = step * rank[other];
      }
      for (let i = 0, reached = -grid.items; i < count; i++) {
        const item = order[from + step * i];
        const degree = first[item + 1] - first[item];
        root[item] = item;
        next[item] = -1;
        shift[item] = 0;
        for (let median = 0; median < 2 && degree > 0; median++) {
          const segment = touching[first[item] + ((degree - 1 + (step > 0 ? median : 1 - median)) >> 1)];
          const other = far[segment];
          if (step * rank[other] <= reached || step * rank[other] >= limit[item]) continue;
          reached = step * rank[other];
          root[item] = root[other];
          next[other] = item;
          shift[item] = shift[other] + farOffset[segment] - ownOffset[segment];
          break;
        }
      }
    }
  }

  /** Stacks the blocks as tightly as their order allows, from the first items on or from the last. */
  private stack(starts: number[], step: number, { nodeNode, edgeNode, edgeEdge }: Spacing): number {
    const { grid, root, next, shift, breadth, waiting, queue } = this;
    const { items, members } = grid;
    let queued = 0;
    for (let item = 0; item < items; item++) waiting[item] = 0;
    for (let item = 0; item < items; item++) {
      if (this.neighbour(item, -step) >= 0) waiting[root[item]]++;
      if (step < 0) shift[item] = -shift[item] - breadth[item];
    }
    for (let item = 0; item < items; item++) if (root[item] === item && waiting[item] === 0) queue[queued++] = item;
    let whole = 0;
    for (let i = 0; i < queued; i++) {
      let position = -Infinity;
      for (let item = queue[i]; item >= 0; item = next[item]) {
        const below = this.neighbour(item, -step);
        const gap =
          item < members && below < members ? nodeNode : item < members || below < members ? edgeNode : edgeEdge;
        position = Math.max(position, (below < 0 ? 0 : starts[below] + breadth[below] + gap) - shift[item]);
      }
      for (let item = queue[i]; item >= 0; item = next[item]) {
        starts[item] = position + shift[item];
        whole = Math.max(whole, starts[item] + breadth[item]);
        const above = this.neighbour(item, step);
        if (above >= 0 && --waiting[root[above]] === 0) queue[queued++] = root[above];
      }
    }
    if (step < 0) for (let item = 0; item < items; item++) starts[item] = whole - starts[item] - breadth[item];
    return whole;
  }

  /** The next item in the same column, or -1. */
  private neighbour(item: number, step: number): number {
    const { rank, order, column, columnStart } = this.grid;
    const place = rank[item] + step;
    return place >= columnStart[column[item]] && place < columnStart[column[item] + 1] ? order[place] : -1;
  }
}
