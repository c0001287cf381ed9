/** Each sweep projects on every column's half-space in turn. */
const SWEEPS = 30;

/**
 * The prices nearest to `centre` at which every column pays at least `level`, roughly, by Hildreth's method. The first
 * row is the constant one, and gets what the others leave. Any prices give a true bound, so they need not be exact.
 */
export function pricesAtLevel(payoffs: readonly (readonly number[])[], centre: readonly number[], level: number) {
  const rows = payoffs[0].length;
  /** The prices before they are cut off at 0. */
  const free = Float64Array.from(centre);
  const pushes = new Float64Array(payoffs.length);
  let work = 0;
  for (let sweep = 0, first = 0, worst = Infinity; sweep < SWEEPS && worst > 0.03 * first; sweep++) {
    worst = 0;
    for (let j = payoffs.length - 1; j >= 0; j--) {
      const payoff = payoffs[j];
      const base = payoff[0];
      let shortfall = level - base;
      let norm = 0;
      for (let r = 1; r < rows; r++) {
        const slope = payoff[r] - base;
        if (free[r] > 0) shortfall -= slope * free[r];
        if (free[r] > 0 || slope > 0) norm += slope * slope;
      }
      if (shortfall > worst) worst = shortfall;
      const push = norm > 0 ? Math.max(-pushes[j], shortfall / norm) : 0;
      if (push === 0) continue;
      pushes[j] += push;
      for (let r = 1; r < rows; r++) free[r] += push * (payoff[r] - base);
    }
    first ||= worst;
    work += 3 * rows * payoffs.length;
  }
  const prices = [0];
  let total = 0;
  for (let r = 1; r < rows; r++) total += prices[r] = Math.max(0, free[r]);
  prices[0] = Math.max(0, 1 - total);
  return { prices: total > 1 ? prices.map((price) => price / total) : prices, work };
}
