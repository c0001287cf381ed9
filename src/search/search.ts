import type { Bounds } from '../core/bounds.ts';
import { type Box, boxesOf, boxIndexOf, usefulHeight } from '../core/boxes.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { clamp } from '../core/lists.ts';
import type { Layering, Problem } from '../core/problem.ts';
import { Random } from '../core/random.ts';
import { heightOf, isBelow } from '../core/score.ts';
import { Adjacency } from './adjacency.ts';
import { anneal, type Schedule } from './anneal.ts';
import { type Builder, foldedInto } from './construct.ts';

/** Work for each vertex and arc. Past this, more runs do better than longer ones. */
const LONGEST_RUN = 4_000;

/** Local search for the problems that count units: it looks for the smallest box, and for the best layering in it. */
export class BoxSearch {
  private readonly problem: Problem;
  private readonly graph: Adjacency;
  /** The boxes that no bound refutes. */
  private readonly boxes: Box[];
  private readonly random = new Random(1);
  private readonly elements: number;
  /** From 0 to 1. A large graph gets few moves for each vertex, so it needs more guidance and fewer new starts. */
  private readonly largeness: number;
  private polished = 0;
  private work = 0;

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
    private readonly builder: () => Builder,
    private readonly mustStop: () => boolean,
  ) {
    this.problem = best.problem;
    this.graph = new Adjacency(this.problem);
    this.boxes = boxesOf(this.problem).filter((box) => !bounds.refutes(box));
    this.elements = this.problem.vertices.length + this.problem.arcs.length;
    this.largeness = clamp((this.elements - 200) / 1_000, 0, 1);
  }

  /** Improves the incumbent for about `budget` units of work. Yields after each run. */
  *improve(budget: number): Generator<void> {
    const longest = LONGEST_RUN * this.elements;
    yield* this.shrink(budget, Math.min(budget / (3 + 3 * this.largeness), longest));
    yield* this.polish(budget * 0.7, Math.min(budget / 7, longest));
    this.shorten(Math.min(budget / 24, longest));
  }

  /** A short run from a layering that may be too wide. Returns its work. */
  polishNear(layers: Layering, height: number, capacity: number): number {
    const prices = { cost: 0.5 / this.costUnit(), length: 0.034, overflow: 2, violation: 50 };
    const schedule = { height, capacity, prices, hot: 0.3, cold: 0.1, mostPressure: 11, work: 200 * this.elements };
    const { fitting, work } = anneal(this.graph, layers, schedule, this.random, this.mustStop);
    if (fitting) this.best.offer(fitting);
    return work;
  }

  private isOver(end: number): boolean {
    return this.work >= end || this.best.isSettled || this.mustStop();
  }

  /** Tries smaller boxes: far smaller at first, and the next smaller after failures, the longer the nearer it came. */
  private *shrink(budget: number, work: number): Generator<void> {
    const end = this.work + budget;
    const cost = 0.048 / this.costUnit();
    const prices = { cost, length: 0.05 + this.largeness, overflow: 4.6, violation: 50 };
    const schedule = { prices, hot: 0.94, cold: 0.31, mostPressure: 18, work, firstFit: true };
    for (let failures = 0, nearest = Infinity; !this.isOver(end); ) {
      const own = boxIndexOf(this.boxes, this.best.scored);
      if (own === 0) return;
      const index = Math.min(own - 1, Math.floor(own * (1 - 0.5 ** (failures + 1))));
      const leastOverflow = this.run(this.boxes[index], schedule, this.random.next() < 0.2 + 0.6 * this.largeness);
      yield;
      if (boxIndexOf(this.boxes, this.best.scored) < own) [failures, nearest] = [0, Infinity];
      else if (index < own - 1) failures++;
      else {
        nearest = Math.min(nearest, leastOverflow);
        if (++failures * (work / budget) * nearest ** 1.5 > 1) return;
      }
    }
  }

  /** Looks for cheaper layerings at the size that has been reached, from the best one and from new starts in turn. */
  private *polish(budget: number, work: number): Generator<void> {
    const length = this.problem.size.kind === 'none' ? 0 : 0.034;
    const prices = { cost: 1 / this.costUnit(), length, overflow: 1.2, violation: 50 };
    for (const end = this.work + budget; !this.isOver(end); this.polished++) {
      const resume = this.polished % 2 === 0;
      const hot = resume ? 0.23 : 0.5;
      const box = this.promisingBox(boxIndexOf(this.boxes, this.best.scored));
      this.run(box, { prices, hot, cold: 0.31, mostPressure: 11, work }, resume);
      yield;
    }
  }

  /** A cold run on the true costs, where lengths count again. */
  private shorten(work: number): void {
    if (this.best.isSettled) return;
    const cost = 1 / (this.graph.typicalLengthCost || this.costUnit());
    const prices = { cost, length: 0, overflow: 1.5, violation: 1e6 };
    const box = this.boxes[boxIndexOf(this.boxes, this.best.scored)];
    this.run(box, { prices, hot: 0.6, cold: 0.1, mostPressure: 1e3, work }, true);
  }

  /** The incumbent's own box or, where size weighs so little that a larger one could win, sometimes one of those. */
  private promisingBox(own: number): Box {
    const floor = this.bounds.cost();
    let last = own;
    while (last + 1 < this.boxes.length && isBelow(this.boxes[last + 1].sizeCost + floor, this.best.scored.objective))
      last++;
    return this.boxes[this.polished % 2 ? own + Math.round((last - own) * this.random.next() ** 2) : own];
  }

  /** The cost that the temperatures are measured in. */
  private costUnit(): number {
    return Math.max(this.graph.typicalReversalCost, 2 * this.graph.typicalLengthCost) || 1;
  }

  /** One run within a box. Returns how near it came to fitting. */
  private run(box: Box, schedule: Omit<Schedule, 'height' | 'capacity'>, resume: boolean): number {
    const { best, random } = this;
    // A layering seldom gains from more than a few layers beyond those that it has.
    const roomy =
      Math.max(2 * heightOf(this.builder().ranks), best.scored.height) + 2 * Math.ceil(this.graph.size / box.width);
    const height = Math.min(box.height, roomy, usefulHeight(this.problem));
    const start =
      (resume && this.squeezed(height)) || this.builder().build(height, random.next() < 0.5 ? 'wrap' : 'snake', random);
    // A large graph gets few moves for each vertex, too few to cool down from a high temperature.
    const patience = clamp(schedule.work / (400 * this.elements), 0.3, 1);
    const cooled = { ...schedule, hot: schedule.hot * patience, cold: schedule.cold * patience };
    const result = anneal(this.graph, start, { ...cooled, height, capacity: box.width }, random, this.mustStop);
    this.work += result.work + 20 * this.elements;
    if (result.fitting) best.offer(result.fitting);
    best.offer(result.last);
    return result.leastOverflow;
  }

  /** The incumbent, with the layers beyond `height` folded back. */
  private squeezed(height: number): Layering | undefined {
    const { layers, height: own } = this.best.scored;
    return own > 2 * height - 1 ? undefined : foldedInto(layers, height);
  }
}
