import { baseCostOf } from '../core/bounds.ts';
import type { Layering, Problem } from '../core/problem.ts';
import { BitGraph, type Family, lowest, MOST_VERTICES } from './bits.ts';
import { Labels } from './labels.ts';
import { type Funnel, funnelOf } from './middles.ts';

/** With this many labels before the middle layer, it is worth finding out which sets can lead to one. */
const FUNNEL_FROM = 2e5;

/** Whether a layering's cost and width depend only on the order of its layers, so that none need be empty. */
export const canSweep = ({ vertices, arcs, maxPerLayer }: Problem): boolean =>
  vertices.length <= MOST_VERTICES &&
  maxPerLayer === Infinity &&
  vertices.every(({ pin, pull, anchorCost }) => pin < 0 && pull === 0 && anchorCost === 0) &&
  arcs.every(({ minLength, returnShare }) => minLength === 1 && returnShare === 1);

/**
 * Fills a box layer by layer. What the later layers hold and cost depends only on the set of vertices in the earlier
 * ones, so each set is extended once. Few sets have a small enough cut in a dense graph, where elimination fails.
 */
export class Sweep {
  /** About the additions so far. */
  work = 0;
  readonly labels: Labels;
  private readonly graph: BitGraph;
  private finding: Generator<number, Funnel | undefined> | undefined;
  private funnel: Funnel | undefined;
  /** For each vertex, if it goes in the next layer: the breadth and the cost that this saves against passing by. */
  private readonly roomSaved: Float64Array;
  private readonly costSaved: Float64Array;
  /** Of the set that is being extended: its size, its first label, and the vertices that save room. */
  private placed = 0;
  private first = 0;
  private savers = 0;
  /** The sets that it can grow to, unless the next layer may be the middle one. */
  private within: Family | undefined;
  private aim = Infinity;
  /** How many sets of this size are done. */
  private done = 0;

  constructor(
    problem: Problem,
    private readonly width: number,
    private readonly height: number,
    private readonly funnelFrom = FUNNEL_FROM,
  ) {
    const size = problem.vertices.length;
    this.graph = new BitGraph(problem);
    this.finding = funnelOf(this.graph, width);
    this.roomSaved = new Float64Array(size);
    this.costSaved = new Float64Array(size);
    this.labels = new Labels(size);
    this.labels.offer(0, 0, 0, baseCostOf(problem), 0);
  }

  get isDone(): boolean {
    return this.placed === this.graph.size;
  }

  /** Goes on for about `steps` additions. Only layerings that cost less than `aim` are sought; it may fall. */
  advance(steps: number, aim: number): void {
    this.aim = aim;
    for (const end = this.work + steps; this.work < end && !this.isDone; ) {
      const sets = this.labels.sets[this.placed];
      if (this.finding && this.labels.count >= this.funnelFrom && 2 * this.placed <= this.graph.size)
        this.findFunnel(this.finding);
      else if (this.done < sets.length) this.extend(sets[this.done++]);
      else [this.placed, this.done, sets.length] = [this.placed + 1, 0, 0];
    }
  }

  /** Once it is done: the cheapest layering in the box, if one was below the aim. */
  cheapest(): Layering | undefined {
    const { labels } = this;
    let best = labels.firstOf(this.graph.all);
    if (best === 0) return undefined;
    for (let label = best; label > 0; label = labels.nextOf(label))
      if (labels.costOf(label) < labels.costOf(best)) best = label;
    const sets: number[] = [];
    for (let label = best; labels.setOf(label) !== 0; label = labels.parentOf(label)) sets.unshift(labels.setOf(label));
    return Int32Array.from({ length: this.graph.size }, (_, v) => sets.findIndex((set) => set & (1 << v)));
  }

  private findFunnel(finding: Generator<number, Funnel | undefined>): void {
    const step = finding.next();
    if (step.done) [this.funnel, this.finding] = [step.value, undefined];
    else this.work += step.value;
  }

  /** Whether the set may lead to a middle layer, or is past it. */
  private canLeadOn(set: number): boolean {
    const { funnel, graph } = this;
    return !funnel || funnel.subsets.has(set) || graph.weightOf(set) > graph.half;
  }

  private extend(set: number): void {
    const { roomSaved, costSaved, funnel } = this;
    const { size, neighbours, arcBreadth, lengthCost, reversalCost } = this.graph;
    this.work += 20;
    if (!this.canLeadOn(set)) return;
    this.within = funnel?.subsets.has(set) && !funnel.lasts.has(set) ? funnel.subsets : undefined;
    let passing = 0;
    let cost = 0;
    this.savers = 0;
    for (let rest = this.graph.all & ~set; rest !== 0; rest &= rest - 1) {
      const v = lowest(rest);
      let room = 0;
      let lengths = 0;
      let reversals = 0;
      for (let others = neighbours[v]; others !== 0; others &= others - 1) {
        const u = lowest(others);
        if (set & (1 << u)) {
          room += arcBreadth[v * size + u];
          lengths += lengthCost[v * size + u];
        } else reversals += reversalCost[v * size + u];
      }
      passing += room;
      cost += lengths;
      roomSaved[v] = room - this.graph.breadths[v];
      costSaved[v] = lengths - reversals;
      if (roomSaved[v] > 0) this.savers |= 1 << v;
    }
    this.first = this.labels.firstOf(set);
    this.work += size * size;
    this.fill(set, this.placed, this.graph.all & ~set, passing, cost);
  }

  /** Adds to the next layer each set of `candidates` that no arc joins. So far, it has this breadth and this cost. */
  private fill(set: number, placed: number, candidates: number, breadth: number, cost: number): void {
    const { roomSaved, savers, width } = this;
    let savings = 0;
    for (let rest = candidates & savers; rest !== 0; rest &= rest - 1) savings += roomSaved[lowest(rest)];
    for (let rest = candidates; rest !== 0 && breadth - savings <= width; ) {
      const v = lowest(rest & savers || rest);
      rest ^= 1 << v;
      if (roomSaved[v] > 0) savings -= roomSaved[v];
      this.work += 20;
      const nextBreadth = breadth - roomSaved[v];
      const nextCost = cost - this.costSaved[v];
      if (this.graph.elder[v] & ~set || nextBreadth - savings > width || nextCost === Infinity) continue;
      if (this.within && !this.within.has(set | (1 << v))) continue;
      if (nextBreadth <= width && this.canLeadOn(set | (1 << v))) this.close(set | (1 << v), placed + 1, nextCost);
      const others = rest & ~this.graph.neighbours[v];
      if (others !== 0) this.fill(set | (1 << v), placed + 1, others, nextBreadth, nextCost);
    }
  }

  /** Ends the next layer. */
  private close(set: number, placed: number, cost: number): void {
    const { labels, height } = this;
    const left = this.graph.size - placed;
    for (let label = this.first; label > 0; label = labels.nextOf(label)) {
      const layers = labels.layersOf(label) + 1;
      const total = labels.costOf(label) + cost;
      if (total >= this.aim || layers + Math.min(1, left) > height) continue;
      // Layers beyond one for each vertex that is left are of no use.
      labels.offer(set, placed, Math.max(layers, height - left), total, label);
      this.work += 20;
    }
  }
}
