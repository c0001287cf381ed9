import { maxOf, sumOf } from '../../core/lists.ts';
import type { Layering } from '../../core/problem.ts';
import { Random } from '../../core/random.ts';
import type { Extent } from '../../elk/direction.ts';
import type { Spacing } from '../../elk/model/spacing.ts';
import { type Alignment, align } from './align.ts';
import { columnsOf, type Item, type Outline } from './columns.ts';
import { orderColumns } from './order.ts';
import type { Shape } from './shapes.ts';

const PASSING_EDGE: Shape = { breadth: 1, depth: 0, core: 1, before: 0 };

/** A rough imitation of ELK's later phases, which predicts a layering's size and crossings at little cost. */
export class Sketch {
  readonly crossings: number;
  private readonly columns: Item[][];
  private readonly items: Item[] = [];
  private readonly alignments: Alignment[];

  constructor(
    outline: Outline,
    layers: Layering,
    private readonly spacing: Spacing,
  ) {
    this.columns = columnsOf(outline, layers);
    this.crossings = orderColumns(this.columns, new Random(1));
    for (const column of this.columns) for (const item of column) this.items[item.index] = item;
    this.alignments = ([0, 1] as const).flatMap((side) =>
      [false, true].map((isFlipped) => align(this.columns, this.items.length, side, isFlipped)),
    );
  }

  /** The number of nodes, and of edges where they pass a column. */
  get size(): number {
    return this.items.length;
  }

  /** The most nodes in a column, or edges after one. */
  get busiest(): number {
    return maxOf(this.columns, (column) => sumOf(column, ({ sides }) => Math.max(1, sides[1].length)));
  }

  /** The size of the drawing, given the shape of each member. */
  measure(members: readonly Shape[]): Extent {
    const shapes = this.items.map(
      ({ member, label }) => members[member] ?? (label ? { ...PASSING_EDGE, ...label } : PASSING_EDGE),
    );
    const placements = this.alignments
      .map((alignment) => this.place(alignment, shapes))
      .sort((a, b) => a.breadth - b.breadth);
    const layers = sumOf(this.columns, (column) => maxOf(column, ({ index }) => shapes[index].depth));
    const routing = sumOf(this.columns.slice(0, -1), (column) => this.gapAfter(column, shapes, placements[0].starts));
    // ELK takes the narrowest of the four. Its order will not be this one, so the others say something too.
    const mean = sumOf(placements, ({ breadth }) => breadth) / placements.length;
    return {
      breadth: placements[0].breadth + 0.3 * (mean - placements[0].breadth),
      depth: layers + routing,
    };
  }

  /** Stacks the blocks as tightly as their order allows. */
  private place({ blocks, isFlipped }: Alignment, shapes: Shape[]): { breadth: number; starts: Float64Array } {
    const { nodeNode, edgeNode, edgeEdge } = this.spacing;
    const starts = new Float64Array(shapes.length);
    let breadth = 0;
    for (const block of blocks) {
      let shift = -Infinity;
      for (const { item, segment } of block) {
        const shape = shapes[item.index];
        if (segment) {
          const own = segment.ends[0] === item ? 0 : 1;
          const far = segment.ends[1 - own].index;
          starts[item.index] =
            starts[far] +
            offset(shapes[far], segment.at[1 - own], isFlipped) -
            offset(shape, segment.at[own], isFlipped);
        }
        const below = this.columns[item.column][item.position + (isFlipped ? 1 : -1)];
        const gap = !below
          ? 0
          : below.member < 0 && item.member < 0
            ? edgeEdge
            : below.member < 0 || item.member < 0
              ? edgeNode
              : nodeNode;
        const floor = below ? starts[below.index] + shapes[below.index].breadth + gap : 0;
        shift = Math.max(shift, floor - starts[item.index]);
      }
      for (const { item } of block) {
        starts[item.index] += shift;
        breadth = Math.max(breadth, starts[item.index] + shapes[item.index].breadth);
      }
    }
    return { breadth, starts: isFlipped ? starts.map((start, i) => -start - shapes[i].breadth) : starts };
  }

  /** Edges that bend side by side each need a track of their own between two columns. */
  private gapAfter(column: Item[], shapes: Shape[], starts: Float64Array): number {
    const { nodeNodeBetweenLayers, edgeNodeBetweenLayers, edgeEdgeBetweenLayers } = this.spacing;
    const lows: number[] = [];
    const highs: number[] = [];
    for (const { sides } of column) {
      let shared = Number.NaN;
      for (const { ends, at } of sides[1]) {
        const from = starts[ends[0].index] + offset(shapes[ends[0].index], at[0], false);
        const to = starts[ends[1].index] + offset(shapes[ends[1].index], at[1], false);
        if (Math.abs(from - to) < 0.01) continue;
        const isShared = from === shared;
        lows.push(Math.min(from, to, isShared ? (lows.pop() as number) : from));
        highs.push(Math.max(from, to, isShared ? (highs.pop() as number) : from));
        shared = from;
      }
    }
    const [opening, closing] = [Float64Array.from(lows).sort(), Float64Array.from(highs).sort()];
    let tracks = 0;
    for (let i = 0, closed = 0; i < opening.length; i++) {
      while (closing[closed] < opening[i]) closed++;
      tracks = Math.max(tracks, i + 1 - closed);
    }
    const routed = tracks === 0 ? 0 : 2 * edgeNodeBetweenLayers + (tracks - 1) * edgeEdgeBetweenLayers * 1.2;
    return Math.max(nodeNodeBetweenLayers, routed);
  }
}

function offset({ before, core, breadth }: Shape, at: number, isFlipped: boolean): number {
  return isFlipped ? breadth - before - at * core : before + at * core;
}
