import type { Extent, Geometry, Shape, Spacing } from '../../elk/index.ts';
import { Grid, type Side } from './grid.ts';
import { orderColumns, setOrder } from './order.ts';
import type { Wire } from './outline.ts';
import { Placement } from './place.ts';

/** What all sketches of one part share. */
export interface Outline {
  wires: readonly Wire[];
  spacing: Spacing;
  isBalanced: boolean;
}

/** The predicted drawing of one part. */
export interface Sketch extends Geometry, Extent {
  crossings: number;
  /** The order of the grid's items. */
  order: readonly number[];
  work: number;
  /** The `across` that the sweeps started from, which decides the side on which a wrap meets its ends. */
  origin: ArrayLike<number>;
}

/** Where the order comes from: sweeps that start at `across`, or an earlier sketch of the same layers. */
export type Ordering = { across: ArrayLike<number>; firstSide: Side } | Sketch;

/** A rough imitation of ELK's later phases, which predicts a layering's size and crossings at little cost. */
export class Sketcher {
  /** Counts the items and segments of every sketch. */
  work = 0;
  private readonly grid = new Grid();
  private readonly placement = new Placement(this.grid);
  private readonly climb: number[] = [];
  private readonly lows: number[] = [];
  private readonly highs: number[] = [];
  private measured: { shapes: Shape[]; extents: Extent[] } | undefined;

  sketch(outline: Outline, layers: Int32Array, isOneWay: number[], shapes: Shape[], ordering: Ordering): Sketch {
    const { grid, placement } = this;
    const origin = 'order' in ordering ? ordering.origin : ordering.across;
    grid.fill(outline.wires, layers, origin, isOneWay);
    const work = grid.items + grid.segments + outline.wires.length + 10;
    this.work += work;
    const { crossings, order } = 'order' in ordering ? ordering : orderColumns(grid, ordering.firstSide);
    setOrder(grid, order);
    const breadth = placement.place(shapes, outline.spacing, outline.isBalanced);

    const centres: number[] = [];
    let depth = 0;
    for (let k = 0; k < grid.columns; k++) {
      let deepest = 0;
      let turns = 0;
      for (let i = grid.columnStart[k]; i < grid.columnStart[k + 1]; i++) {
        const item = grid.order[i];
        deepest = Math.max(deepest, item < grid.members ? shapes[item].depth : (grid.label[item]?.depth ?? 0));
        if (grid.beside[item] >= 0 && grid.flank[item] === 0) turns = 1;
      }
      centres.push(depth + deepest / 2);
      depth += deepest + turns * outline.spacing.edgeNodeBetweenLayers;
      if (k + 1 < grid.columns) depth += this.gapAfter(k, outline.spacing);
    }

    const sketch: Sketch = {
      breadth,
      depth,
      crossings,
      order,
      work,
      origin,
      across: shapes.map(({ before, core }, v) => placement.start[v] + before + core / 2),
      along: shapes.map((_, v) => centres[grid.column[v]]),
      extents: this.extentsOf(shapes),
      lengths: [],
    };
    this.measureWires(outline.wires, sketch);
    return sketch;
  }

  private extentsOf(shapes: Shape[]): Extent[] {
    if (this.measured?.shapes !== shapes)
      this.measured = { shapes, extents: shapes.map(({ core, depth }) => ({ breadth: core, depth })) };
    return this.measured.extents;
  }

  private measureWires(wires: readonly Wire[], { along, extents, lengths }: Sketch): void {
    const { grid, climb } = this;
    for (let segment = 0; segment < grid.segments; segment++) {
      const before = grid.previous[segment];
      climb[segment] = Math.abs(this.endOf(segment, 1) - this.endOf(segment, 0)) + (before < 0 ? 0 : climb[before]);
    }
    for (let w = 0; w < wires.length && wires[w].from.member >= 0 && wires[w].to.member >= 0; w++) {
      const [u, v] = [wires[w].from.member, wires[w].to.member];
      const run = Math.abs(along[v] - along[u]) - (extents[u].depth + extents[v].depth) / 2;
      lengths.push(run + (grid.last[w] < 0 ? 0 : climb[grid.last[w]]));
    }
  }

  private endOf(segment: number, side: Side): number {
    return this.placement.start[this.grid.end[side][segment]] + this.placement.offset[side][segment];
  }

  /** Edges that bend side by side each need a track of their own between two columns. */
  private gapAfter(k: number, spacing: Spacing): number {
    const { order, columnStart, first, touching } = this.grid;
    const { lows, highs } = this;
    let count = 0;
    for (let i = columnStart[k]; i < columnStart[k + 1]; i++) {
      let shared = Number.NaN;
      for (let j = first[1][order[i]]; j < first[1][order[i] + 1]; j++) {
        const from = this.endOf(touching[1][j], 0);
        const to = this.endOf(touching[1][j], 1);
        // Edges from one point share a track.
        if (Math.abs(from - to) < 0.01 || from === shared) continue;
        insert(lows, count, Math.min(from, to));
        insert(highs, count++, Math.max(from, to));
        shared = from;
      }
    }
    let tracks = 0;
    for (let i = 0, closed = 0; i < count; i++) {
      while (highs[closed] < lows[i]) closed++;
      tracks = Math.max(tracks, i + 1 - closed);
    }
    const routed = 2 * spacing.edgeNodeBetweenLayers + (tracks - 1) * spacing.edgeEdgeBetweenLayers * 1.2;
    return Math.max(spacing.nodeNodeBetweenLayers, tracks === 0 ? 0 : routed);
  }
}

/** Adds a value to the first `count` of a list, which are sorted. */
function insert(sorted: number[], count: number, value: number): void {
  let i = count;
  for (; i > 0 && sorted[i - 1] > value; i--) sorted[i] = sorted[i - 1];
  sorted[i] = value;
}
