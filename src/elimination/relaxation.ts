import { leastBy, maxOf, range, sumOf } from '../core/lists.ts';
import { allowsSpan, costOfPlace, costOfSpan, isOrder, type Layering, type Problem } from '../core/problem.ts';
import { type DepthRow, depthUnder } from './depth.ts';
import type { Eliminator } from './eliminator.ts';

/** Some of the layerings. */
export interface Region {
  /** For each vertex and layer: whether it may go there. */
  alive: Uint8Array;
  leastHeight: number;
  /** The most slots that any layer fills are from `leastSlots` to `mostSlots`. */
  leastSlots: number;
  mostSlots: number;
}

/** A layering that keeps to the arcs, with all that the rows read of it. */
export interface Column {
  layers: Layering;
  cost: number;
  length: number;
  height: number;
  /** For each load in turn: its amount in each layer. */
  loads: number[];
  /** The sum of each layer's deepest vertex. */
  deepest: number;
}

/** Something that the vertices of a layer add up to. Its row for a layer is `rate`·amount + `offset`. */
interface Load {
  ofVertex: number[];
  rate: number;
  offset: number;
}

/**
 * QLA with its width and depth rows priced. Each row is a floor under the price of size, so a mean of the rows is one
 * too, and what is left is a sum over vertices and arcs. A limit is a row that rises steeply where it is broken.
 *
 * The rows are, in order: a constant, each layer's amount of each load, and the rows of depth.
 */
export class Relaxation {
  /** The breadth of a slot. A vertex fills whole slots, and so does a layer; a mix of layerings need not. */
  readonly slot: number;
  /** The constant row. */
  floor = 0;
  depthRows: DepthRow[] = [];
  readonly widthRate: number;
  private readonly depthRate: number;
  /** The price of depth for one more layer. */
  readonly layerCost: number;
  /** Room for a mix's share of each vertex and layer. */
  readonly shares: Float64Array;
  private leastHeight = 0;
  private readonly width: Load;
  private readonly slots: Load | undefined;
  private readonly nodes: Load | undefined;
  private readonly loads: Load[];
  private readonly pairs: { first: number; second: number; breadth: number; drawn: number; spanCosts: number[] }[];
  private readonly leastLength: number;
  private readonly deepest: number;

  /** With a `widthLimit`, size is left out of the objective. */
  constructor(
    private readonly problem: Problem,
    readonly tables: Eliminator,
    readonly height: number,
    private readonly widthLimit: number | undefined,
  ) {
    const { vertices, size, maxPerLayer } = problem;
    const weight = widthLimit === undefined ? size.weight : 0;
    [this.widthRate, this.depthRate] = [weight / size.areaWidth, weight / size.areaDepth];
    const load = (ofVertex: number[]) => ({ ofVertex, rate: 0, offset: 0 });
    this.width = load(vertices.map(({ breadth }) => breadth));
    this.layerCost = this.depthRate * size.layerDepth;
    this.shares = new Float64Array(vertices.length * height);
    const slot = weight > 0 ? slotOf(problem) : 0;
    this.slot = slot;
    this.slots = this.slot > 0 ? load(vertices.map(({ breadth }) => Math.floor(breadth / slot))) : undefined;
    this.nodes = maxPerLayer < Infinity ? load(vertices.map(({ count }) => count)) : undefined;
    this.loads = [this.width, this.slots, this.nodes].filter((each) => each !== undefined);
    const spans = range(1 - height, height - 1);
    this.pairs = tables.pairs.map(({ first, second, arcs }) => {
      const spanCosts = spans.map(() => 0.0);
      let [breadth, drawn] = [0, 0];
      for (const arc of arcs) {
        breadth += arc.breadth;
        drawn += Number(!isOrder(arc));
        for (let i = 0; i < spans.length; i++) {
          const span = arc.tail === first ? spans[i] : 0 - spans[i];
          spanCosts[i] += allowsSpan(arc, span) ? costOfSpan(arc, span) : Infinity;
        }
      }
      return { first, second, breadth, drawn, spanCosts };
    });
    this.deepest = maxOf(vertices, ({ depth }) => depth);
    this.leastLength = sumOf(problem.arcs, (arc) => (isOrder(arc) ? 0 : arc.minLength));
  }

  get isBox(): boolean {
    return this.widthLimit !== undefined;
  }

  /** The number of rows before those of depth. */
  get fixedRows(): number {
    return 1 + this.loads.length * this.height;
  }

  /** Sets the rows for a region. Size costs at least `least`, and a unit past a limit costs `penalty`. */
  enter({ leastHeight, leastSlots, mostSlots }: Region, least: number, penalty: number): void {
    this.leastHeight = leastHeight;
    const depth = this.depthCost(this.deepest, this.leastLength);
    this.floor = Math.max(least, depth, this.widthRate * this.slot * leastSlots);
    const limit = (load: Load | undefined, most: number) => {
      if (load) [load.rate, load.offset] = [penalty, this.floor - penalty * most];
    };
    if (this.widthLimit === undefined) this.width.rate = this.widthRate;
    else if (this.problem.size.kind !== 'none') limit(this.width, this.widthLimit);
    limit(this.slots, mostSlots);
    limit(this.nodes, this.problem.maxPerLayer);
  }

  /** Takes from a region the layers and the slots that would cost more than `most`. */
  narrow(region: Region, most: number): void {
    const layers = (most - this.depthCost(this.deepest, this.leastLength, 0)) / this.layerCost;
    if (layers < this.height) cutAfter(region.alive, this.height, layers < region.leastHeight ? 0 : Math.floor(layers));
    if (this.slot > 0) region.mostSlots = Math.min(region.mostSlots, Math.floor(most / (this.widthRate * this.slot)));
  }

  /** The price of depth with this sum of deepest vertices, and this length of arcs. */
  depthCost(deepest: number, length: number, layers = this.leastHeight): number {
    return this.layerCost * layers + this.depthRate * (deepest + this.problem.size.routingDepth * length);
  }

  /** The most that a row of depth can charge a column. */
  depthCostOf({ deepest, length }: Column): number {
    return this.depthCost(deepest, length);
  }

  /** The column's cost plus each row. */
  payoffsOf({ layers, cost, length, loads: amounts }: Column): number[] {
    const { height, loads } = this;
    const payoffs = [cost + this.floor];
    for (let i = 0; i < loads.length; i++) {
      const { rate, offset } = loads[i];
      for (let k = 0; k < height; k++) payoffs.push(cost + rate * amounts[i * height + k] + offset);
    }
    for (const row of this.depthRows) payoffs.push(cost + this.depthCost(depthUnder(row, layers, height), length));
    return payoffs;
  }

  /** The least that a layering of the region can cost, with the rows at these prices. Past `aim`, it may be less. */
  minimise(prices: readonly number[], aim: number): number {
    const { tables, height, loads, fixedRows } = this;
    const { cells, choices } = tables;
    const { vertices, size } = this.problem;
    let constant = prices[0] * this.floor;
    let magnitude = 0;
    for (let row = 1; row < fixedRows; row++) {
      const amount = prices[row] * loads[Math.floor((row - 1) / height)].offset;
      constant += amount;
      magnitude += Math.abs(amount);
    }
    for (let v = 0; v < vertices.length; v++) {
      const [layers, { start }] = [choices[v], tables.ofVertex[v]];
      for (let i = 0; i < layers.length; i++) {
        let cost = costOfPlace(vertices[v], layers[i]);
        for (let j = 0; j < loads.length; j++)
          cost += prices[1 + j * height + layers[i]] * loads[j].rate * loads[j].ofVertex[v];
        cells[start + i] = cost;
      }
      tables.work += 6 * layers.length + 10;
    }
    let lengthPrice = 0;
    this.depthRows.forEach((weights, r) => {
      const price = prices[fixedRows + r];
      if (!(price > 0)) return;
      constant += price * this.depthCost(0, 0);
      lengthPrice += price * this.depthRate * size.routingDepth;
      for (let v = 0; v * height < weights.length; v++) {
        const [layers, { start }] = [choices[v], tables.ofVertex[v]];
        for (let i = 0; i < layers.length; i++)
          cells[start + i] += price * this.depthRate * weights[v * height + layers[i]];
      }
      tables.work += weights.length;
    });
    this.pricePairs(prices, lengthPrice);
    const least = tables.minimise(aim - constant) + constant;
    // Limits add large amounts and take them off again, which rounding must not turn into a gain.
    return least - 1e-14 * magnitude;
  }

  private pricePairs(prices: readonly number[], lengthPrice: number): void {
    const { tables, height, pairs } = this;
    const { cells, choices } = tables;
    /** The price of a unit of breadth in all layers before each. */
    const before = [0.0];
    for (let k = 0; k < height; k++) before.push(before[k] + prices[1 + k] * this.width.rate);
    for (let p = 0; p < pairs.length; p++) {
      const { first, second, breadth, drawn, spanCosts } = pairs[p];
      const [from, to] = [choices[first], choices[second]];
      const step = drawn * lengthPrice;
      let cell = tables.ofPair[p].start;
      for (let j = 0; j < to.length; j++) {
        const l = to[j];
        for (let i = 0; i < from.length; i++) {
          const k = from[i];
          const passing = k < l ? before[l] - before[k + 1] : before[k] - before[l + 1];
          cells[cell++] = spanCosts[height - 1 + l - k] + breadth * passing + step * Math.abs(l - k);
        }
      }
      tables.work += 3 * from.length * to.length + 10;
    }
  }

  columnOf(layers: Layering): Column {
    const { height, loads } = this;
    const { vertices } = this.problem;
    const amounts = Array<number>(loads.length * height).fill(0);
    const depths = Array<number>(height).fill(0);
    let [cost, length, last] = [0, 0, 0];
    for (const { first, second, breadth, drawn, spanCosts } of this.pairs) {
      const [k, l] = [layers[first], layers[second]];
      cost += spanCosts[height - 1 + l - k];
      length += drawn * Math.abs(l - k);
      for (let m = Math.min(k, l) + 1; m < Math.max(k, l); m++) amounts[m] += breadth;
    }
    for (let v = 0; v < layers.length; v++) {
      const k = layers[v];
      cost += costOfPlace(vertices[v], k);
      last = Math.max(last, k);
      depths[k] = Math.max(depths[k], vertices[v].depth);
      for (let j = 0; j < loads.length; j++) amounts[j * height + k] += loads[j].ofVertex[v];
    }
    this.tables.work += 20 * (layers.length + this.pairs.length) + 500;
    return { layers, cost, length, height: last + 1, loads: amounts, deepest: sumOf(depths, Number) };
  }
}

/** Leaves each vertex only the first `layers` of its `height` entries. */
export function cutAfter(alive: Uint8Array, height: number, layers: number): Uint8Array {
  for (let start = 0; start < alive.length; start += height) alive.fill(0, start + layers, start + height);
  return alive;
}

/** The breadth of slot that the vertices fill best, or 0 if they fill none well. */
function slotOf({ vertices }: Problem): number {
  const breadths = vertices.map(({ breadth }) => breadth).filter((breadth) => breadth > 0);
  if (breadths.length === 0) return 0;
  const waste = (slot: number) => sumOf(breadths, (breadth) => breadth % slot) / sumOf(breadths, Number);
  const slot = leastBy([...new Set(breadths)].slice(0, 30), (each) => waste(each) - 1e-6 * each);
  return waste(slot) < 0.15 ? slot : 0;
}
