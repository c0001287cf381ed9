import type { Bounds } from '../core/bounds.ts';
import { type Box, boxesOf, boxIndexOf, usefulHeight } from '../core/boxes.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { clamp } from '../core/lists.ts';
import type { Layering, Problem } from '../core/problem.ts';
import { Random } from '../core/random.ts';
import { heightOf, isBelow } from '../core/score.ts';
import { Adjacency } from './adjacency.ts';
import { anneal, type Schedule, T } from './anneal.ts';
import type { Builder } from './construct.ts';

/** Local search for the problems that count units: it looks for the smallest box, and for the best layering in it. */
export class BoxSearch {
  private readonly problem: Problem;
  private readonly graph: Adjacency;
  /** The boxes that no bound refutes. */
  private readonly boxes: Box[];
  private readonly random = new Random(T('seed', 1));
  private readonly elements: number;
  private runs = 0;
  private work = 0;

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
    private readonly builder: Builder,
    private readonly mustStop: () => boolean,
  ) {
    this.problem = best.problem;
    this.graph = new Adjacency(this.problem);
    this.boxes = boxesOf(this.problem).filter((box) => !bounds.refutes(box));
    this.elements = this.problem.vertices.length + this.problem.arcs.length;
  }

  /** Improves the incumbent for about `budget` units of work. Yields after each run. */
  *improve(budget: number): Generator<void> {
    const end = this.work + budget;
    const runWork = Math.min(budget / T('runs', 10), T('runWork', 4000) * this.elements);
    let failures = 0;
    while (this.work < end && !this.best.isProven && !this.mustStop()) {
      const own = boxIndexOf(this.boxes, this.best.scored);
      const before = this.best.scored;
      const shrinking = own > 0 && failures < 2 + this.polished * T('retry', 1.6) && end - this.work > 1.5 * runWork;
      if (shrinking) {
        this.shrink(own, failures, runWork);
        failures = boxIndexOf(this.boxes, this.best.scored) < own ? 0 : failures + 1;
        if (failures === 0) this.polished = 0;
      } else {
        this.polish(this.promisingBox(own), runWork);
        if (boxIndexOf(this.boxes, before) === own) this.polished++;
      }
      this.runs++;
      yield;
    }
    this.shorten(runWork / 4);
  }

  private polished = 0;

  /** Tries a smaller box: far smaller at first, and the next smaller one after failures. */
  private shrink(own: number, failures: number, work: number): void {
    const box = this.boxes[Math.min(own - 1, Math.floor(own * (1 - 0.5 ** (failures + 1))))];
    const cost = T('sCost', 0.13) / this.costUnit();
    const prices = { cost, length: T('sLen', 0.064), overflow: T('sOver', 1.1), depth: 0, violation: 50 };
    const schedule = {
      prices,
      hot: T('sHot', 0.33),
      cold: T('sCold', 0.18),
      mostPressure: T('sP', 7.9),
      work,
      firstFit: true,
    };
    this.run(box, schedule, this.runs % 2 === 1);
  }

  private polish(box: Box, work: number): void {
    const tight = this.problem.size.kind !== 'none';
    const prices = {
      cost: 1 / this.costUnit(),
      length: tight ? T('pLen', 0.13) : 0,
      overflow: T('pOver', 1.6),
      depth: 0,
      violation: 50,
    };
    const resume = this.polished % T('fresh', 2) === 0;
    const schedule = {
      prices,
      hot: resume ? T('rHot', 0.34) : T('pHot', 0.78),
      cold: T('pCold', 0.38),
      mostPressure: T('pP', 19),
      work,
    };
    this.run(box, schedule, resume);
  }

  /** A cold run on the true costs, where lengths count again. */
  private shorten(work: number): void {
    if (this.best.isProven) return;
    const cost = 1 / (this.graph.typicalLengthCost || this.costUnit());
    const prices = { cost, length: 0, overflow: 1.5, depth: 0, violation: 1e6 };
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

  private run(box: Box, schedule: Omit<Schedule, 'height' | 'capacity'>, resume: boolean): void {
    const { best, random } = this;
    // A layering seldom gains from more than a few layers beyond those that it has.
    const roomy =
      Math.max(2 * heightOf(this.builder.ranks), best.scored.height) + 2 * Math.ceil(this.graph.size / box.width);
    const height = Math.min(box.height, roomy, usefulHeight(this.problem));
    const start =
      (resume && this.squeezed(height)) || this.builder.build(height, random.next() < 0.5 ? 'wrap' : 'snake', random);
    // A large graph gets few moves for each vertex, too few to cool down from a high temperature.
    const patience = clamp(schedule.work / (400 * this.elements), 0.3, 1);
    const cooled = { ...schedule, hot: schedule.hot * patience, cold: schedule.cold * patience };
    const result = anneal(this.graph, start, { ...cooled, height, capacity: box.width }, random, this.mustStop);
    this.work += result.work + 20 * this.elements;
    if (result.fitting) best.offer(result.fitting);
    best.offer(result.last);
  }

  /** The incumbent, with the layers beyond `height` folded back. */
  private squeezed(height: number): Layering | undefined {
    const { layers, height: own } = this.best.scored;
    if (own > 2 * height - 1) return undefined;
    return layers.map((layer) => (layer < height ? layer : 2 * (height - 1) - layer));
  }
}
