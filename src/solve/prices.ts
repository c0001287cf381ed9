import { maxOf, minOf } from '../core/lists.ts';
import type { Problem } from '../core/problem.ts';

/** Every distinct price that a layering's cost, size aside, is a sum of. */
function pricesOf({ vertices, arcs }: Problem): number[] {
  const prices = new Set<number>();
  for (const { pull, anchorCost } of vertices) prices.add(pull).add(anchorCost);
  for (const { lengthCost, returnShare, reversalCost } of arcs)
    prices
      .add(lengthCost)
      .add(lengthCost * returnShare)
      .add(reversalCost);
  return [...prices].filter((price) => price > 0 && price < Infinity);
}

/** The greatest amount that divides every cost, or 0 if the prices have none with up to three decimals. */
export function costStep(problem: Problem): number {
  const thousandths = pricesOf(problem).map((price) => price * 1000);
  if (thousandths.some((price) => price > 2 ** 50 || Math.abs(price - Math.round(price)) > 1e-14 * price)) return 0;
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  return (thousandths.map(Math.round).reduce(gcd, 0) || 1000) / 1000;
}

/** What costs are divided by for HiGHS, whose tolerances are absolute: the least price, within reason. */
export function costUnit(problem: Problem, sizeIsVariable: boolean): number {
  const prices = [...pricesOf(problem), ...(sizeIsVariable && problem.size.weight > 0 ? [problem.size.weight] : [])];
  if (prices.length === 0) return 1;
  return Math.max(
    minOf(prices, (price) => price),
    maxOf(prices, (price) => price) * 1e-12,
  );
}
