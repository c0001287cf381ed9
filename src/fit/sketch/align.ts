import type { Item, Segment } from './columns.ts';

/** Items joined into straight blocks, as in the node placement of Brandes and Köpf. It does not depend on sizes. */
export interface Alignment {
  /** Whether blocks are stacked from the last position of each column. */
  isFlipped: boolean;
  /** Each block comes after all that it rests on. A step holds an item, and the segment from the one before. */
  blocks: { item: Item; segment: Segment | undefined }[][];
}

/** Aligns each item with a median neighbour on one side, unless that would cross an earlier alignment. */
export function align(columns: Item[][], items: number, side: 0 | 1, isFlipped: boolean): Alignment {
  const rank = (item: Item) => (isFlipped ? -item.position : item.position);
  const blockOf = new Int32Array(items);
  const blocks: Alignment['blocks'] = [];
  for (let step = 0; step < columns.length; step++) {
    const own = columns[side === 0 ? step : columns.length - 1 - step];
    const column = isFlipped ? [...own].reverse() : own;
    // Long edges are kept straight first, so nothing may cross the next of them.
    const limits: number[] = [];
    for (let i = column.length - 1, limit = Infinity; i >= 0; i--) {
      limits[i] = limit;
      const far = column[i].sides[side][0]?.ends[side];
      if (column[i].member < 0 && far && far.member < 0) limit = rank(far);
    }
    let reached = -Infinity;
    column.forEach((item, i) => {
      const segments = item.sides[side];
      const [low, high] = [segments[(segments.length - 1) >> 1], segments[segments.length >> 1]];
      const isOpen = (median?: Segment) =>
        median && rank(median.ends[side]) > reached && rank(median.ends[side]) < limits[i];
      const segment = (isFlipped ? [high, low] : [low, high]).find(isOpen);
      blockOf[item.index] = segment ? blockOf[segment.ends[side].index] : blocks.push([]) - 1;
      blocks[blockOf[item.index]].push({ item, segment });
      if (segment) reached = rank(segment.ends[side]);
    });
  }

  const neighbour = (item: Item, step: number): Item | undefined =>
    columns[item.column][item.position + (isFlipped ? -step : step)];
  const waiting = blocks.map((block) => block.filter(({ item }) => neighbour(item, -1)).length);
  const ordered = blocks.filter((_, b) => waiting[b] === 0);
  for (const block of ordered) {
    for (const { item } of block) {
      const next = neighbour(item, 1);
      if (next && --waiting[blockOf[next.index]] === 0) ordered.push(blocks[blockOf[next.index]]);
    }
  }
  return { isFlipped, blocks: ordered };
}
