import type { Layering } from '../core/problem.ts';
import type { Adjacency } from './adjacency.ts';

/** What the search charges for each measure of a layering. */
export interface Prices {
  cost: number;
  /** For each unit of length of a drawn arc, on top of its cost. */
  length: number;
  /** For each unit of breadth by which a layer exceeds the capacity. */
  overflow: number;
  violation: number;
}

/**
 * A layering within a box, with running totals. A move is a set of vertices with new layers; it is priced in time
 * proportional to its arcs and to the layers that it crosses.
 */
export class State {
  readonly layer: Layering;
  /** The layers after the pending move. */
  readonly target: Layering;
  readonly moved: Int32Array;
  movedCount = 0;

  /** Totals. `cost` is relative to the start. */
  cost = 0;
  overflow = 0;
  violations = 0;
  work = 0;

  readonly load: Float64Array;
  /** A factor on each layer's price of overflow. */
  readonly pressure: Float64Array;
  private readonly count: Int32Array;
  private readonly loadChange: Float64Array;
  private readonly countChange: Int32Array;
  private weightedOverflow = 0;

  constructor(
    readonly graph: Adjacency,
    start: Layering,
    readonly height: number,
    readonly capacity: number,
  ) {
    this.layer = start.slice();
    this.target = start.slice();
    this.moved = new Int32Array(graph.size);
    this.load = new Float64Array(height);
    this.pressure = new Float64Array(height).fill(1);
    this.count = new Int32Array(height);
    // Shifted by one, so that layers -1 and `height` have entries.
    this.loadChange = new Float64Array(height + 3);
    this.countChange = new Int32Array(height);

    const passing = new Float64Array(height + 1);
    for (let v = 0; v < graph.size; v++) {
      const layer = start[v];
      this.load[layer] += graph.breadth[v];
      this.count[layer] += graph.count[v];
      if (graph.pin[v] >= 0) this.violations += Math.abs(layer - graph.pin[v]);
      for (let j = graph.start[v]; j < graph.start[v + 1]; j++) {
        const end = start[graph.other[j]];
        if (graph.sign[j] > 0) this.violations += shortfall(graph, j, end - layer);
        if (end <= layer) continue;
        passing[layer + 1] += graph.arcBreadth[j];
        passing[end] -= graph.arcBreadth[j];
      }
    }
    for (let k = 0; k < height; k++) {
      passing[k + 1] += passing[k];
      this.load[k] += passing[k];
      this.overflow += Math.max(0, this.load[k] - capacity);
      this.violations += Math.max(0, this.count[k] - graph.maxPerLayer);
    }
    this.weightedOverflow = this.overflow;
    this.work = graph.size + graph.other.length + height;
  }

  isMoved(v: number): boolean {
    return this.target[v] !== this.layer[v];
  }

  /** Adds a vertex to the pending move. A layer outside the box is mirrored back in. */
  move(v: number, wanted: number): void {
    const last = this.height - 1;
    const layer = wanted < 0 ? -wanted : wanted > last ? 2 * last - wanted : wanted;
    if (layer < 0 || layer > last || layer === this.layer[v] || this.isMoved(v)) return;
    this.target[v] = layer;
    this.moved[this.movedCount++] = v;
  }

  /** Raises the price of the layers that overflow, and lowers that of the others. */
  adaptPressure(rise: number, fall: number, most: number): void {
    this.weightedOverflow = 0;
    for (let k = 0; k < this.height; k++) {
      const excess = this.load[k] - this.capacity;
      this.pressure[k] = excess > 0 ? Math.min(most, this.pressure[k] * rise) : Math.max(1, this.pressure[k] * fall);
      if (excess > 0) this.weightedOverflow += excess * this.pressure[k];
    }
    this.work += this.height >> 1;
  }

  /** Makes the pending move if it raises the energy by less than `threshold`, and drops it otherwise. */
  attempt(prices: Prices, threshold: number): boolean {
    const { graph, layer, target, moved, movedCount } = this;
    const { start, other, sign, arcBreadth } = graph;
    let cost = 0;
    let length = 0;
    let violations = 0;
    let low = this.height;
    let high = -1;

    // A valid layering stays valid, so most moves are dropped at their first fault.
    const tolerated = this.violations > 0 ? Infinity : 0;
    for (let i = 0; i < movedCount && violations <= tolerated; i++) {
      const v = moved[i];
      const from = layer[v];
      const to = target[v];
      low = Math.min(low, from, to);
      high = Math.max(high, from, to);
      cost += graph.pull[v] * (to - from);
      if (from === graph.anchor[v]) cost += graph.anchorCost[v];
      else if (to === graph.anchor[v]) cost -= graph.anchorCost[v];
      if (graph.pin[v] >= 0) violations += Math.abs(to - graph.pin[v]) - Math.abs(from - graph.pin[v]);
      const end = start[v + 1];
      this.work += 1 + end - start[v];
      for (let j = start[v]; j < end; j++) {
        const u = other[j];
        if (u < v && target[u] !== layer[u]) continue;
        const before = (layer[u] - from) * sign[j];
        const after = (target[u] - to) * sign[j];
        if (before === after) continue;
        cost += extraCost(graph, j, after) - extraCost(graph, j, before);
        if (arcBreadth[j] > 0) length += Math.abs(after) - Math.abs(before);
        violations += shortfall(graph, j, after) - shortfall(graph, j, before);
      }
    }

    const energy = prices.cost * cost + prices.length * length + prices.violation * violations;
    const mostGain = prices.overflow * this.weightedOverflow + prices.violation * this.violations;
    const hopeless = violations > tolerated || energy - mostGain >= threshold;
    const accepted = movedCount > 0 && !hopeless && this.attemptLoads(prices, threshold - energy, low, high);
    if (accepted) {
      this.cost += cost;
      this.violations += violations;
    }
    const source = accepted ? target : layer;
    const stale = accepted ? layer : target;
    for (let i = 0; i < movedCount; i++) stale[moved[i]] = source[moved[i]];
    this.movedCount = 0;
    this.work += 4;
    return accepted;
  }

  /** The part of a move that depends on whole layers. Only those from `low` to `high` change. */
  private attemptLoads(prices: Prices, threshold: number, low: number, high: number): boolean {
    const { graph, layer, target, moved, movedCount, load, loadChange, count, countChange, capacity } = this;
    const { start, other, arcBreadth, maxPerLayer } = graph;
    for (let i = 0; i < movedCount; i++) {
      const v = moved[i];
      const from = layer[v];
      const to = target[v];
      addRange(loadChange, from, from + 1, -graph.breadth[v]);
      addRange(loadChange, to, to + 1, graph.breadth[v]);
      countChange[from] -= graph.count[v];
      countChange[to] += graph.count[v];
      const end = start[v + 1];
      this.work += end - start[v];
      for (let j = start[v]; j < end; j++) {
        const u = other[j];
        if (u < v && target[u] !== layer[u]) continue;
        const oldEnd = layer[u];
        const newEnd = target[u];
        if (oldEnd > from + 1) addRange(loadChange, from + 1, Math.min(oldEnd, high + 1), -arcBreadth[j]);
        else if (oldEnd < from - 1) addRange(loadChange, Math.max(oldEnd + 1, low), from, -arcBreadth[j]);
        if (newEnd > to + 1) addRange(loadChange, to + 1, Math.min(newEnd, high + 1), arcBreadth[j]);
        else if (newEnd < to - 1) addRange(loadChange, Math.max(newEnd + 1, low), to, arcBreadth[j]);
      }
    }

    let overflow = 0;
    let weighted = 0;
    let crowding = 0;
    for (let k = low; k <= high; k++) {
      loadChange[k + 1] += loadChange[k];
      const change = Math.max(0, load[k] + loadChange[k + 1] - capacity) - Math.max(0, load[k] - capacity);
      overflow += change;
      weighted += change * this.pressure[k];
      crowding += Math.max(0, count[k] + countChange[k] - maxPerLayer) - Math.max(0, count[k] - maxPerLayer);
    }
    this.work += 1 + ((high - low) >> 1);

    const accepted = prices.overflow * weighted + prices.violation * crowding < threshold;
    for (let k = low; k <= high; k++) {
      if (accepted) {
        load[k] += loadChange[k + 1];
        count[k] += countChange[k];
      }
      loadChange[k + 1] = 0;
      countChange[k] = 0;
    }
    loadChange[high + 2] = 0;
    if (accepted) {
      this.overflow += overflow;
      this.weightedOverflow += weighted;
      this.violations += crowding;
    }
    return accepted;
  }
}

/** What the arc at `entry` costs when it spans `span`, beyond what it costs at its shortest. */
function extraCost(graph: Adjacency, entry: number, span: number): number {
  const least = graph.minLength[entry];
  if (span >= 0) return graph.lengthCost[entry] * (span - least);
  return Math.max(0, graph.reversalCost[entry]) - graph.returnCost[entry] * (span + least);
}

/** By how many layers the arc at `entry` is too short when it spans `span`. */
function shortfall(graph: Adjacency, entry: number, span: number): number {
  return Math.max(0, graph.minLength[entry] - (graph.reversalCost[entry] < 0 ? span : Math.abs(span)));
}

/** Adds to the layers from `first` up to `end` in an array of differences. */
function addRange(differences: Float64Array, first: number, end: number, amount: number): void {
  differences[first + 1] += amount;
  differences[end + 1] -= amount;
}
