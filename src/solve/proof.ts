import type { Bounds } from '../core/bounds.ts';
import { type Box, boxesOf, boxIndexOf, usefulHeight } from '../core/boxes.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { leastBy, maxOf, range } from '../core/lists.ts';
import { inverseScale, isBelow } from '../core/score.ts';
import type { Steps } from '../core/steps.ts';
import type { Allowance, Engine, Scope } from './engine.ts';

/** Splits all layerings into cases, keeps a bound for each, and raises the incumbent's bound to the least. */
export interface Proof {
  /** Brings the bound up to date, with no solver. */
  update(): void;
  /** Works on one open case. Returns false if it got nowhere. */
  advance(engine: Engine, allowance: Allowance): Steps<boolean>;
}

/** For goals that count units. Each box fixes the price of size, and is a case. */
export class BoxProof implements Proof {
  private readonly boxes: Box[];
  /** For each box, a floor under the cost of what fits it. It is `Infinity` where nothing does. */
  private readonly floors: number[];
  private readonly sharpened = new Set<number>();
  private readonly settled = new Set<number>();

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
  ) {
    // Of boxes with one price, the last holds the others.
    this.boxes = boxesOf(best.problem).filter(
      (box, i, all) => !bounds.refutes(box) && (i + 1 === all.length || box.sizeCost < all[i + 1].sizeCost),
    );
    const floor = bounds.cost();
    this.floors = this.boxes.map(() => floor);
  }

  update(): void {
    let least = this.best.scored.objective;
    for (let i = 0; i < this.boxes.length; i++) {
      if (this.settled.has(i) || this.boundOf(i) >= least) continue;
      if (!this.sharpened.has(i)) this.floors[i] = Math.max(this.floors[i], this.bounds.cost(this.boxes[i].height));
      this.sharpened.add(i);
      least = Math.min(least, this.boundOf(i));
    }
    this.best.raiseBound(least);
  }

  /** First the next smaller box, whose floor holds for all inside it; then the incumbent's own; then larger ones. */
  *advance(engine: Engine, allowance: Allowance): Steps<boolean> {
    const { best, boxes } = this;
    const own = boxIndexOf(boxes, best.scored);
    const open = [...boxes.keys()].filter(
      (i) => !this.settled.has(i) && isBelow(this.boundOf(i), best.scored.objective),
    );
    if (open.length === 0) return false;
    const index = open.filter((i) => i < own).pop() ?? open[0];
    const progress = yield* engine.minimise(boxes[index], allowance, (floor) => {
      for (let i = 0; i <= index; i++) this.floors[i] = Math.max(this.floors[i], floor);
      this.update();
    });
    if (progress === 'complete') this.settled.add(index);
    this.update();
    return progress !== 'failed';
  }

  private boundOf(index: number): number {
    return this.boxes[index].sizeCost + this.floors[index];
  }
}

/** A number of layers, with a floor under the objective. */
interface Height extends Scope {
  floor: number;
  isSharpened: boolean;
  /** The heights that are solved together with it. */
  range?: Scope;
  steps?: number;
}

/** `Bounds.cost` takes time in proportion to the graph, so only this many heights get their own. */
const MOST_SHARPENED = 200;

/** For real sizes. Each number of layers, or each range of them, is a case with the scale as a variable. The lowest floor goes first. */
export class HeightProof implements Proof {
  private open: Height[];
  private sharpened = 0;

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
  ) {
    const { vertices, arcs, size } = best.problem;
    const deepest = size.layerDepth + maxOf(vertices, ({ depth }) => depth) + size.routingDepth * arcs.length;
    // While depth cannot bind, more layers are free, and one case holds all lower ones. A few of those stay, since
    // they are far quicker to solve.
    const isFree = (height: number) =>
      size.weight === 0 || (height * deepest) / size.areaDepth <= inverseScale(size, bounds.width(height), 0);
    const cost = bounds.cost();
    this.open = range(bounds.leastHeight, usefulHeight(best.problem))
      .filter((height, i, all) => i + 1 === all.length || !isFree(height + 1) || Math.log2(height) % 1 === 0)
      .map((height) => ({ height, floor: bounds.sizeCost(height) + cost, isSharpened: false }));
  }

  update(): void {
    const { best, bounds } = this;
    this.open = this.open.filter(({ floor }) => floor < best.scored.objective).sort((a, b) => a.floor - b.floor);
    let least = best.scored.objective;
    for (const each of this.open) {
      if (each.floor >= least) break;
      if (!each.isSharpened && this.sharpened++ < MOST_SHARPENED)
        each.floor = Math.max(each.floor, bounds.sizeCost(each.height) + bounds.cost(each.height));
      each.isSharpened = true;
      least = Math.min(least, each.floor);
    }
    best.raiseBound(least);
  }

  *advance(engine: Engine, allowance: Allowance): Steps<boolean> {
    const open = this.open.filter(({ floor }) => isBelow(floor, this.best.cutoff)).sort((a, b) => a.height - b.height);
    if (open.length === 0) return false;
    const scope = nextRange(open, engine, allowance) ?? leastBy(open, ({ floor }) => floor);
    const progress = yield* engine.minimise(scope, allowance, (floor) => {
      for (const each of open) if (each === scope || each.range === scope) each.floor = Math.max(each.floor, floor);
      this.update();
    });
    return progress !== 'failed';
  }
}

/** Heights form a range while a pass takes up to this many times longer, or is quick anyway. */
const RANGE_FACTOR = 6;
const FIRST_RANGE = 2e4;
/** Heights of which the allowance covers fewer passes wait, since a better layering may rule them out. */
const AMPLE_PASSES = 60;

/** The range of heights with the lowest floor. `open` is in order of height. */
function nextRange(open: Height[], engine: Engine, allowance: Allowance): Scope | undefined {
  const taken: Height[] = [];
  const stepsIn = ({ steps = Infinity }: Height) => steps;
  for (const each of open) {
    each.steps ??= engine.stepsIn?.(each);
    if (!engine.stepsIn || stepsIn(each) === Infinity) break;
    taken.push(each);
  }
  if (taken.length === 0) return undefined;
  const ample = taken.filter((each) => each.range || AMPLE_PASSES * stepsIn(each) < allowance.steps);
  const next = ample.length > 0 ? leastBy(ample, ({ floor }) => floor) : taken[0];
  if (next.range) return next.range;
  const tierOf = (each: Height) =>
    Math.floor(Math.log(Math.max(1, stepsIn(each) / FIRST_RANGE)) / Math.log(RANGE_FACTOR));
  const members = (ample.length > 0 ? ample : taken).filter((each) => !each.range && tierOf(each) === tierOf(next));
  const range = { leastHeight: members[0].height, height: members[members.length - 1].height };
  for (const each of members) each.range = range;
  return range;
}
