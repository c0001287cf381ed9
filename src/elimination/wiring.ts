import type { Gate } from './kernels.ts';
import { CELL } from './order.ts';

/** A cost for each choice of layers for some vertices, in the order of their elimination. The first varies fastest. */
export interface Table {
  vertices: number[];
  start: number;
}

/** The gates of one region, and the room that they take. */
export class Wiring {
  gates: Gate[] = [];
  links = new Int32Array(1024);
  /** The cells of all tables, and the additions of one pass. */
  cells = 0;
  steps = 0;
  /** For each vertex, its place in the order. */
  readonly position: Int32Array;
  private usedLinks = 0;
  private readonly strides: Int32Array;

  constructor(private readonly counts: Int32Array) {
    this.position = new Int32Array(counts.length);
    this.strides = new Int32Array(2 * counts.length);
  }

  /** About the additions that it took to lay the gates out. */
  get work(): number {
    return this.usedLinks + 150 * this.gates.length;
  }

  clear(order: Int32Array): void {
    for (let i = 0; i < order.length; i++) this.position[order[i]] = i;
    this.gates = [];
    this.cells = this.steps = this.usedLinks = 0;
  }

  /** Where that many new cells start. */
  reserve(cells: number): number {
    this.cells += cells;
    return this.cells - cells;
  }

  /** Adds up two or more tables with one first vertex, and eliminates it. The result comes from the last gate. */
  eliminate(tables: Table[]): Table {
    while (tables.length > 2) this.joinSmallest(tables);
    return this.connect(tables[0], tables[1], true);
  }

  /** Replaces the two tables whose sum is smallest by that sum. */
  private joinSmallest(tables: Table[]): void {
    const { counts } = this;
    let least = Infinity;
    let one = 0;
    let other = 0;
    for (let i = 1; i < tables.length; i++) {
      const { vertices } = tables[i];
      let own = 1;
      for (const v of vertices) own *= counts[v];
      for (let j = 0; j < i && own < least; j++) {
        let size = own;
        for (const v of tables[j].vertices) if (!vertices.includes(v)) size *= counts[v];
        if (size >= least) continue;
        least = size;
        one = j;
        other = i;
      }
    }
    tables[one] = this.connect(tables[one], tables[other], false);
    tables[other] = tables[tables.length - 1];
    tables.pop();
  }

  /** Adds a gate for two tables with one first vertex, and returns its result. */
  private connect(a: Table, b: Table, isMinimum: boolean): Table {
    const { counts, position, strides } = this;
    const count = counts[a.vertices[0]];
    const vertices = isMinimum ? [] : [a.vertices[0]];
    const skipped = vertices.length;
    let rows = 1;
    for (let i = 1, j = 1, inA = count, inB = count; i < a.vertices.length || j < b.vertices.length; ) {
      const nextA = i < a.vertices.length ? position[a.vertices[i]] : position.length;
      const nextB = j < b.vertices.length ? position[b.vertices[j]] : position.length;
      const v = nextA <= nextB ? a.vertices[i] : b.vertices[j];
      const at = 2 * (vertices.push(v) - 1);
      strides[at] = nextA <= nextB ? inA : 0;
      strides[at + 1] = nextB <= nextA ? inB : 0;
      if (nextA <= nextB) inA *= counts[a.vertices[i++]];
      if (nextB <= nextA) inB *= counts[b.vertices[j++]];
      rows *= counts[v];
    }

    const link = this.usedLinks;
    this.usedLinks += 2 * rows;
    if (this.usedLinks > this.links.length) {
      const larger = new Int32Array(2 * this.usedLinks);
      larger.set(this.links);
      this.links = larger;
    }
    const { links } = this;
    links[link] = a.start;
    links[link + 1] = b.start;
    // Each vertex repeats the links so far, once for each further layer that it has.
    for (let i = skipped, length = 2; i < vertices.length; length *= counts[vertices[i++]]) {
      const stepA = strides[2 * i];
      const stepB = strides[2 * i + 1];
      for (let at = link + length, end = link + length * counts[vertices[i]]; at < end; at += 2) {
        links[at] = links[at - length] + stepA;
        links[at + 1] = links[at + 1 - length] + stepB;
      }
    }

    const start = this.reserve(isMinimum ? rows : rows * count);
    this.gates.push({ isMinimum, count, rows, link, out: start });
    this.steps += rows * (count + CELL);
    return { vertices, start };
  }
}
