import type { Bounds } from '../core/bounds.ts';
import { type Box, boxesOf, boxIndexOf, usefulHeight } from '../core/boxes.ts';
import type { Incumbent } from '../core/incumbent.ts';
import { leastBy, minOf, range, sumOf } from '../core/lists.ts';
import { isForced } from '../core/problem.ts';
import { isBelow } from '../core/score.ts';
import type { Allowance, Exact } from './exact.ts';

/** Splits all layerings into cases, keeps a bound for each, and raises the incumbent's bound to the least. */
export interface Proof {
  /** Brings the bound up to date, with no solver. */
  update(): void;
  /** Solves one open case exactly. Returns false if it could not be settled. */
  advance(exact: Exact, allowance: Allowance): Promise<boolean>;
}

/** For goals that count units. Each box fixes the price of size, and is a case. */
export class BoxProof implements Proof {
  private readonly boxes: Box[];
  /** For each box, a floor under the cost of what fits it. It is `Infinity` where nothing does. */
  private readonly floors: number[];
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
      this.floors[i] = Math.max(this.floors[i], this.bounds.cost(this.boxes[i].height));
      least = Math.min(least, this.boundOf(i));
    }
    this.best.raiseBound(least);
  }

  /** First the next smaller box, whose floor holds for all inside it; then the incumbent's own; then larger ones. */
  async advance(exact: Exact, allowance: Allowance): Promise<boolean> {
    const { best, boxes } = this;
    const own = boxIndexOf(boxes, best.scored);
    const open = [...boxes.keys()].filter(
      (i) => !this.settled.has(i) && isBelow(this.boundOf(i), best.scored.objective),
    );
    if (open.length === 0) return false;
    const index = open.filter((i) => i < own).pop() ?? open[0];
    const box = boxes[index];
    const cutoff = best.scored.objective - box.sizeCost;
    const raise = (floor: number) => {
      for (let i = 0; i <= index; i++) this.floors[i] = Math.max(this.floors[i], floor);
      this.update();
    };

    if (index < own && cutoff > this.mostCost(box)) {
      const before = best.scored;
      const fits = await exact.fits(box, allowance);
      if (fits === false) raise(Infinity);
      return fits === false || best.scored !== before;
    }
    const complete = await exact.minimise(box, cutoff, allowance, raise);
    if (complete) this.settled.add(index);
    this.update();
    return complete;
  }

  private boundOf(index: number): number {
    return this.boxes[index].sizeCost + this.floors[index];
  }

  /** No layering in the box costs more. */
  private mostCost({ height }: Box): number {
    const { vertices, arcs } = this.best.problem;
    return (
      sumOf(arcs, (arc) => arc.lengthCost * (height - 1) + (isForced(arc) ? 0 : arc.reversalCost)) +
      sumOf(vertices, (vertex) => vertex.pull * (height - 1) + vertex.anchorCost)
    );
  }
}

/** For real sizes. Each number of layers is a case, with the scale as a variable. */
export class HeightProof implements Proof {
  /** For each open height, a floor under the objective. */
  private readonly floors = new Map<number, number>();
  private readonly sharpened = new Set<number>();

  constructor(
    private readonly best: Incumbent,
    private readonly bounds: Bounds,
  ) {
    const cost = bounds.cost();
    for (const height of range(1, usefulHeight(best.problem))) this.floors.set(height, bounds.sizeCost(height) + cost);
  }

  update(): void {
    const { best, bounds, floors, sharpened } = this;
    for (const [height, floor] of floors) if (!isBelow(floor, best.scored.objective)) floors.delete(height);
    let least = best.scored.objective;
    for (const [height, floor] of [...floors].sort((a, b) => a[1] - b[1])) {
      if (floor >= least || sharpened.size > 200) break;
      if (!sharpened.has(height)) floors.set(height, Math.max(floor, bounds.sizeCost(height) + bounds.cost(height)));
      sharpened.add(height);
      least = Math.min(least, floors.get(height) ?? least);
    }
    best.raiseBound(minOf(floors.values(), (floor) => floor));
  }

  async advance(exact: Exact, allowance: Allowance): Promise<boolean> {
    const { best, floors } = this;
    if (floors.size === 0) return false;
    const height = floors.has(best.scored.height) ? best.scored.height : leastBy([...floors], ([, floor]) => floor)[0];
    const complete = await exact.minimise({ height }, best.scored.objective, allowance, (floor) => {
      if (floors.has(height)) floors.set(height, Math.max(floor, floors.get(height) ?? floor));
      this.update();
    });
    if (complete) floors.delete(height);
    this.update();
    return complete;
  }
}
