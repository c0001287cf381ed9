import type { Layering } from '../core/problem.ts';
import { Copies, miniBuckets } from './copies.ts';
import type { Burdens, Eliminator } from './eliminator.ts';
import { add, addAndMinimise, CAP, type Gate, handOn } from './kernels.ts';
import { Orderer } from './order.ts';
import type { Pair, Plan } from './plan.ts';
import { type Table, Wiring } from './wiring.ts';

/** The elimination of a vertex, or of a copy of it: its own table, its last gate, and the vertices of the result. */
interface Bucket {
  vertex: number;
  own: number;
  gate: Gate;
  scope: number[];
}

/** Each vertex and pair loses less than this share of the limit to rounding. */
export const ROUNDING = 4 / CAP;
/** Looking for a better order takes this share of the additions of one pass, up to a most. */
const ORDERING = { share: 0.1, most: 2e4 };
/** Copies are matched at most this often, and only while this many more steps like the last would reach the limit. Excesses count up to `reach` times what is missing. */
const MATCHING = { most: 12, steps: 8, reach: 1.5 };

/**
 * Variable elimination as a list of gates, laid out anew for each region in an order that suits its layers. Costs are
 * rounded down to whole numbers.
 */
export class Circuit implements Eliminator {
  readonly choices: number[][];
  readonly pairs: Pair[];
  readonly ofVertex: { start: number }[];
  readonly ofPair: { start: number }[];
  cells = new Float64Array(0);
  work = 0;
  private readonly counts: Int32Array;
  private readonly orderer: Orderer;
  private readonly wiring: Wiring;
  private order: Int32Array;
  private height = 0;
  /** Every table in whole numbers, of which `scale` make a unit of cost. The first sums what no choice changes. */
  private wholes = new Int32Array(0);
  private scale = 1;
  private excesses = new Int32Array(0);
  /** For each of the caller's cells in use, the whole that it is added to. Those wholes end at `inputs`. */
  private targets = new Int32Array(0);
  private usedCells = 0;
  private inputs = 0;
  private buckets: Bucket[] = [];
  private copies: Copies[] = [];
  /** The gates that come before any copy, and their additions. */
  private shared = { gates: 0, steps: 0 };

  constructor({ order, pairs }: Plan) {
    this.pairs = pairs;
    this.order = Int32Array.from(order);
    this.choices = order.map(() => []);
    this.ofVertex = order.map(() => ({ start: 0 }));
    this.ofPair = pairs.map(() => ({ start: 0 }));
    this.counts = new Int32Array(order.length);
    this.orderer = new Orderer(pairs, this.counts);
    this.wiring = new Wiring(this.counts);
  }

  restrict(alive: Uint8Array, height: number): void {
    const { counts, choices } = this;
    for (let v = 0; v < counts.length; v++) {
      const layers: number[] = [];
      for (let k = 0; k < height; k++) if (alive[v * height + k]) layers.push(k);
      choices[v] = layers;
      counts[v] = layers.length;
    }
    this.height = height;
    this.work += 2 * alive.length;
  }

  burdens(inherited = this.order): Burdens {
    const { orderer } = this;
    orderer.work = 0;
    let best = orderer.measure(inherited);
    while (orderer.work < Math.min(ORDERING.most, ORDERING.share * best.total)) best = orderer.vary(best);
    this.work += 3 * orderer.work;
    this.order = best.vertices;
    return { total: best.total, ofVertex: best.ofVertex, order: best.vertices };
  }

  /** With a `most`, sums of more cells than that are split into mini-buckets. There is then no `bestLayering`. */
  allocate(most = Infinity): void {
    const { counts, wiring } = this;
    wiring.clear(this.order);
    const waiting = this.placeInputs();
    this.buckets = [];
    this.copies = [];
    for (const vertex of this.order) {
      const count = counts[vertex];
      if (count === 1) continue;
      const tables = waiting[vertex];
      const own = tables[0];
      // The wholes that follow the first are never written, so they are a row of zeros.
      if (tables.length === 1) tables.push({ vertices: own.vertices, start: 1 });
      const groups = most < Infinity && tables.length > 2 ? miniBuckets(tables.slice(1), counts, most) : [];
      if (groups.length < 2) {
        this.eliminate(tables, waiting);
        continue;
      }
      if (this.copies.length === 0) this.shared = { gates: wiring.gates.length, steps: wiring.steps };
      const first = wiring.reserve(groups.length * count);
      this.copies.push(new Copies(own.start, first, groups.length, count));
      for (const [c, group] of groups.entries())
        this.eliminate([{ vertices: own.vertices, start: first + c * count }, ...group], waiting);
    }
    if (wiring.cells > this.wholes.length) {
      this.wholes = new Int32Array(wiring.cells + (wiring.cells >> 1));
      this.excesses = new Int32Array(this.wholes.length);
    }
    this.work += wiring.work + 2 * this.usedCells;
  }

  minimise(limit: number): number {
    const { wholes, copies } = this;
    // A power of two scales without rounding.
    this.scale = 2 ** Math.floor(Math.log2(CAP / 2 / Math.max(limit, 1e-290)));
    this.roundInputs();
    for (const each of copies) each.reset(wholes);
    let total = this.forward(0);
    this.work += this.wiring.steps + 2 * this.usedCells;
    const goal = limit * this.scale;
    for (let i = 0; i < MATCHING.most && copies.length > 0 && total < goal; i++) {
      const [before, most] = [total, Math.min(CAP, Math.ceil(MATCHING.reach * (goal - total)))];
      this.backward(this.shared.gates, most);
      for (const each of copies) each.match(this.excesses, most);
      total = this.forward(this.shared.gates);
      this.work += this.wiring.steps - this.shared.steps;
      if (MATCHING.steps * (total - before) < goal - total) break;
    }
    return total / this.scale;
  }

  bestLayering(): Layering {
    const { wholes, buckets, counts, choices } = this;
    const { links } = this.wiring;
    const chosen = new Int32Array(counts.length);
    for (let i = buckets.length - 1; i >= 0; i--) {
      const { vertex, gate, scope } = buckets[i];
      let row = 0;
      for (let j = scope.length - 1; j >= 0; j--) row = row * counts[scope[j]] + chosen[scope[j]];
      const a = links[gate.link + 2 * row];
      const b = links[gate.link + 2 * row + 1];
      let best = 0;
      for (let k = 1; k < gate.count; k++)
        if (wholes[a + k] + wholes[b + k] < wholes[a + best] + wholes[b + best]) best = k;
      chosen[vertex] = best;
    }
    for (let v = 0; v < chosen.length; v++) chosen[v] = choices[v][chosen[v]];
    return chosen;
  }

  filter(slack: number, alive: Uint8Array): void {
    const { excesses, height } = this;
    const most = Math.ceil(slack * this.scale);
    // An excess that was not handed on reads as `CAP`.
    if (most > CAP) return;
    this.backward(0, most);
    for (const { vertex, own } of this.buckets) {
      const layers = this.choices[vertex];
      for (let k = 0; k < layers.length; k++) if (excesses[own + k] >= most) alive[vertex * height + layers[k]] = 0;
    }
  }

  private roundInputs(): void {
    const { cells, wholes, targets, scale, usedCells } = this;
    wholes.fill(0, 0, this.inputs);
    for (let i = 0; i < usedCells; i++) {
      const cost = cells[i] * scale;
      const sum = wholes[targets[i]] + (cost < CAP ? cost | 0 : CAP);
      wholes[targets[i]] = Math.min(sum, CAP);
    }
  }

  /** Runs the gates from the one at `from` on. Returns the least total. */
  private forward(from: number): number {
    const { wholes } = this;
    const { gates, links } = this.wiring;
    let total = wholes[0];
    for (const each of this.copies) total += each.write(wholes);
    for (let i = from; i < gates.length; i++) {
      if (gates[i].isMinimum) addAndMinimise(wholes, links, gates[i]);
      else add(wholes, links, gates[i]);
    }
    for (const { gate, scope } of this.buckets) if (scope.length === 0) total += wholes[gate.out];
    return total;
  }

  /** Finds the excesses below `most` of what the gates from the one at `to` on read. */
  private backward(to: number, most: number): void {
    const { wholes, excesses } = this;
    const { gates, links, cells } = this.wiring;
    excesses.fill(CAP, 0, cells);
    for (const { gate, scope } of this.buckets) if (scope.length === 0) excesses[gate.out] = 0;
    for (let i = gates.length - 1; i >= to; i--) this.work += handOn(wholes, links, excesses, gates[i], most);
  }

  /** The first of the tables is the vertex's own. */
  private eliminate(tables: Table[], waiting: Table[][]): void {
    const { wiring } = this;
    const { vertices, start } = tables[0];
    const message = wiring.eliminate(tables);
    const gate = wiring.gates[wiring.gates.length - 1];
    this.buckets.push({ vertex: vertices[0], own: start, gate, scope: message.vertices });
    if (message.vertices.length > 0) waiting[message.vertices[0]].push(message);
  }

  /** Lays out the caller's tables, and returns them by first vertex. A pair with a fixed vertex goes to the other's own. */
  private placeInputs(): Table[][] {
    const { counts, pairs, wiring } = this;
    const room = (counts.length + pairs.length * this.height) * this.height;
    if (room > this.cells.length) [this.cells, this.targets] = [new Float64Array(room), new Int32Array(room)];
    const { targets } = this;
    const waiting: Table[][] = [];
    let cell = 0;
    wiring.reserve(1 + this.height);
    for (let v = 0; v < counts.length; v++) {
      const start = counts[v] > 1 ? wiring.reserve(counts[v]) : 0;
      waiting.push([{ vertices: [v], start }]);
      this.ofVertex[v].start = cell;
      for (let k = 0; k < counts[v]; k++) targets[cell++] = start + k;
    }
    for (let p = 0; p < pairs.length; p++) {
      const { first, second } = pairs[p];
      const across = counts[first];
      const down = counts[second];
      const isFree = across > 1 && down > 1;
      const isTurned = wiring.position[second] < wiring.position[first];
      const start = isFree ? wiring.reserve(across * down) : waiting[down === 1 ? first : second][0].start;
      this.ofPair[p].start = cell;
      for (let j = 0; j < down; j++)
        for (let i = 0; i < across; i++) targets[cell++] = start + (isTurned ? i * down + j : j * across + i);
      if (isFree)
        waiting[isTurned ? second : first].push({ vertices: isTurned ? [second, first] : [first, second], start });
    }
    this.usedCells = cell;
    this.inputs = wiring.cells;
    return waiting;
  }
}
