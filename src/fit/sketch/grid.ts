import { heightOf } from '../../core/score.ts';
import type { Dock, Extent } from '../../elk/index.ts';
import type { Terminal, Wire } from './outline.ts';

/** 0 looks to the column before, and 1 to the column after. */
export type Side = 0 | 1;

type BySide = [number[], number[]];

/**
 * The columns that ELK makes of a layering: its layers, one between two of them where labels need it, and one for
 * each border that edges lead to. An item is
 * a member, or an edge where it passes a column; the members come first. A segment joins two items in neighbouring
 * columns. A search fills one grid thousands of times, so all is kept in flat lists, which may be longer than needed.
 */
export class Grid {
  members = 0;
  items = 0;
  segments = 0;
  columns = 0;

  readonly column: number[] = [];
  readonly label: (Extent | undefined)[] = [];
  /** The member around which this edge turns, since it is attached on the other side. Otherwise -1. */
  readonly beside: number[] = [];
  /** -1 or 1 for a turn that must lie before or after its member, and otherwise 0. */
  readonly flank: number[] = [];
  /** The fixed port that a turn leads to. */
  readonly dock: (Dock | undefined)[] = [];
  /** What an item is sorted by. */
  readonly key: number[] = [];
  /** The items, column by column. Those of column `k` start at `columnStart[k]`. */
  readonly order: number[] = [];
  readonly columnStart: number[] = [];
  /** Where each item is in `order`. */
  readonly rank: number[] = [];

  /** Each segment's earlier and later item, and where it meets them as a share of their breadth. */
  readonly end: BySide = [[], []];
  readonly at: BySide = [[], []];
  /** 1 where ELK may attach the segment anywhere. */
  readonly isFree: BySide = [[], []];
  /** The segment before each one on its edge, or -1, and the last segment of each wire, or -1. */
  readonly previous: number[] = [];
  readonly last: number[] = [];
  /** The segments on one side of item `i` are the entries of `touching` from `first[i]` to `first[i + 1]`. */
  readonly first: BySide = [[], []];
  readonly touching: BySide = [[], []];

  /** Items start in the order of `across`. At a member that `isOneWay`, edges enter in front and leave behind. */
  fill(wires: readonly Wire[], layers: Int32Array, across: ArrayLike<number>, isOneWay: number[]): void {
    const columnOf = this.columnsOf(wires, layers);
    this.members = layers.length;
    this.items = this.segments = 0;
    for (let v = 0; v < layers.length; v++) this.add(columnOf[layers[v]], across[v], -1);

    /** For each port, the item that its edges start from, and then their segments so far. */
    const trunks: number[][] = [];
    for (let w = 0; w < wires.length; w++) {
      const { from, to, label, inLine } = wires[w];
      const isBackward = from.member >= 0 && to.member >= 0 && layers[from.member] > layers[to.member];
      const early = isBackward ? to : from;
      const late = isBackward ? from : to;
      const start = across[early.member < 0 ? late.member : early.member];
      const rise = late.member < 0 ? 0 : across[late.member] - start;
      const isShared = early.port >= 0 && !label && !(isBackward && !early.dock);
      const trunk = (isShared && trunks[early.port]) || [
        early.member < 0
          ? this.add(0, start, -1)
          : this.attach(early, 'back', isBackward && isOneWay[early.member] ? facing(rise) : 0, start + rise / 1e3),
      ];
      if (isShared) trunks[early.port] = trunk;
      const goal =
        late.member < 0
          ? -1
          : this.attach(late, 'front', isBackward && isOneWay[late.member] ? facing(-rise) : 0, start + rise * 0.999);
      const origin = this.column[trunk[0]];
      const span = (goal < 0 ? this.columns : this.column[goal]) - origin;
      for (let step = trunk.length; step < span; step++) {
        const item = this.add(origin + step, start + rise * (isBackward ? 0.5 : (inLine ?? step / span)), -1);
        trunk.push(this.join(trunk, step - 1, item, early, late));
      }
      if (label && span > 1) this.label[this.end[1][trunk[span >> 1]]] = label;
      if (goal >= 0 && span > 0) this.last[w] = this.join(trunk, span - 1, goal, early, late);
      else this.last[w] = -1;
    }
    bucket(this.column, this.items, this.columns, this.columnStart, this.order);
    bucket(this.end[1], this.segments, this.items, this.first[0], this.touching[0]);
    bucket(this.end[0], this.segments, this.items, this.first[1], this.touching[1]);
  }

  private columnsOf(wires: readonly Wire[], layers: Int32Array): number[] {
    const height = heightOf(layers);
    const columnOf = new Array<number>(height + 1).fill(0);
    for (const { from, to, label } of wires) {
      if (label && Math.abs(layers[from.member] - layers[to.member]) === 1)
        columnOf[Math.max(layers[from.member], layers[to.member])] = 1;
    }
    columnOf[0] = Number(wires.some(({ from }) => from.member < 0));
    for (let k = 1; k <= height; k++) columnOf[k] += columnOf[k - 1] + 1;
    this.columns = columnOf[height] + Number(wires.some(({ to }) => to.member < 0));
    return columnOf;
  }

  private add(column: number, key: number, beside: number, flank = 0): number {
    const item = this.items++;
    this.column[item] = column;
    this.key[item] = key;
    this.beside[item] = beside;
    this.flank[item] = flank;
    this.label[item] = this.dock[item] = undefined;
    return item;
  }

  /** The item at which an edge ends: the member, or a turn beside it if the edge is attached on the far side. */
  private attach({ member, dock }: Terminal, farSide: 'front' | 'back', flank: number, key: number): number {
    if (flank === 0 && dock?.side !== farSide) return member;
    const item = this.add(this.column[member], key, member, flank);
    this.dock[item] = dock;
    return item;
  }

  /** A segment from the end of the trunk's first `steps` segments. */
  private join(trunk: number[], steps: number, item: number, early: Terminal, late: Terminal): number {
    const segment = this.segments++;
    this.previous[segment] = steps > 0 ? trunk[steps] : -1;
    this.setEnd(segment, 0, steps > 0 ? this.end[1][trunk[steps]] : trunk[0], early);
    this.setEnd(segment, 1, item, late);
    return segment;
  }

  private setEnd(segment: number, side: Side, item: number, { dock, port }: Terminal): void {
    const isMember = item < this.members;
    this.end[side][segment] = item;
    this.at[side][segment] = isMember && dock ? dock.at : 0.5;
    this.isFree[side][segment] = isMember && !dock && port < 0 ? 1 : 0;
  }
}

/** The side on which a wrap meets a member whose other end lies this far on. */
export const facing = (rise: number): number => (rise < 0 ? -1 : 1);

/** Lists the numbers below `count` by their key. Those with key `k` start at `start[k]`. */
function bucket(keys: number[], count: number, keyCount: number, start: number[], list: number[]): void {
  for (let k = 0; k <= keyCount; k++) start[k] = 0;
  for (let i = 0; i < count; i++) {
    start[keys[i]]++;
    list[i] = 0;
  }
  for (let k = 1; k <= keyCount; k++) start[k] += start[k - 1];
  for (let i = count - 1; i >= 0; i--) list[--start[keys[i]]] = i;
}
