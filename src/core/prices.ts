import { maxOf, minOf } from './lists.ts';
import type { Problem } from './problem.ts';
import type { Score } from './score.ts';

/** Costs that differ by less than this share count as equal in a proof. */
export const COST_RESOLUTION = 1e-11;
/** The same for objectives, in which the price of size may dwarf the costs. */
export const OBJECTIVE_RESOLUTION = 1e-14;

/** The distinct prices that a layering's cost is a sum of. Every tolerance of a proof is measured against them. */
export class Prices {
  readonly least: number;
  readonly most: number;
  /** An amount that divides every cost, or 0 if none was found. */
  readonly step: number;
  /** The least price, size included. */
  private readonly finest: number;

  constructor(private readonly problem: Problem) {
    const { vertices, arcs, size } = problem;
    const all = new Set<number>();
    for (const { pull, anchorCost } of vertices) all.add(pull).add(anchorCost);
    for (const arc of arcs)
      all
        .add(arc.lengthCost)
        .add(arc.lengthCost * arc.returnShare)
        .add(arc.reversalCost);
    const prices = [...all].filter((price) => price > 0 && price < Infinity);
    const least = minOf(prices, Number);
    this.finest = Math.min(least, (size.kind !== 'fit' && size.weight) || Infinity);
    this.least = prices.length > 0 ? least : 1;
    this.most = maxOf(prices, Number, this.least);
    this.step = size.kind === 'fit' ? 0 : stepOf(prices, this.least);
  }

  /** By how much a proof of this score may be off: 0, unless a price is too small to show in it. */
  doubt({ objective, cost }: Score): number {
    const whole = cost + Math.abs(objective - cost);
    const blur =
      10 * Math.max(COST_RESOLUTION * (this.problem.size.kind === 'fit' ? whole : cost), OBJECTIVE_RESOLUTION * whole);
    return this.finest > blur ? 0 : blur;
  }
}

function stepOf(prices: number[], least: number): number {
  const isWhole = (value: number) => Math.abs(value - Math.round(value)) <= 1e-15 * value;
  for (let parts = 1; parts <= 1000; parts++)
    if (prices.every((price) => isWhole((price / least) * parts))) return least / parts;
  return 0;
}
