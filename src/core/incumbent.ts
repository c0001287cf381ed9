import { InternalError } from './errors.ts';
import { Prices } from './prices.ts';
import type { Layering, Problem } from './problem.ts';
import { isBelow, normalise, type Scored, type Standing } from './score.ts';

/** How many layerings are kept for each number of layers, and in all. */
const [PER_HEIGHT, MOST_KEPT] = [4, 32];

/** The best layering so far, and the best bound. Strategies only ever improve these two. */
export class Incumbent {
  scored: Scored;
  /** No valid layering has a lower objective. */
  bound = -Infinity;
  /** A gap between the two that need not be closed. It may grow, but not shrink. */
  tolerance = 0;
  readonly prices: Prices;
  private readonly byHeight = new Map<number, Scored[]>();

  constructor(
    readonly problem: Problem,
    start: Layering,
    private readonly onChange?: (standing: Standing) => void,
  ) {
    this.prices = new Prices(problem);
    this.scored = normalise(problem, start);
    if (!this.scored.valid) throw new InternalError('The first layering breaks a constraint.');
    this.keep(this.scored);
  }

  /** Only layerings below this are still sought. */
  get cutoff(): number {
    return this.scored.objective - this.tolerance;
  }

  get isSettled(): boolean {
    return !isBelow(this.bound, this.cutoff);
  }

  /** What can be claimed. Where the prices are too far apart for a proof to be trusted, a gap stays. */
  get standing(): Standing {
    const { scored, bound } = this;
    return { scored, bound: Math.min(bound, scored.objective - this.prices.doubt(scored)) };
  }

  /** The best layering met for each number of layers, then the second best of each, and so on. */
  get alternatives(): Scored[] {
    return [...this.byHeight.values()]
      .flatMap((kept) => kept.map((scored, rank) => ({ scored, rank })))
      .sort((a, b) => a.rank - b.rank || a.scored.objective - b.scored.objective)
      .slice(0, MOST_KEPT)
      .map(({ scored }) => scored);
  }

  /** Keeps the layering if it is valid and better. */
  offer(layers: Layering): boolean {
    const scored = normalise(this.problem, layers);
    if (scored.valid) this.keep(scored);
    if (!scored.valid || !isBelow(scored.objective, this.scored.objective)) return false;
    this.scored = scored;
    this.bound = Math.min(this.bound, scored.objective);
    this.onChange?.(this.standing);
    return true;
  }

  raiseBound(bound: number): void {
    const capped = isBelow(bound, this.scored.objective) ? bound : this.scored.objective;
    if (capped <= this.bound) return;
    this.bound = capped;
    this.onChange?.(this.standing);
  }

  private keep(scored: Scored): void {
    if (this.problem.size.kind !== 'fit') return;
    const kept = this.byHeight.get(scored.height) ?? [];
    if (kept.some(({ layers }) => layers.every((layer, v) => layer === scored.layers[v]))) return;
    this.byHeight.set(scored.height, [...kept, scored].sort((a, b) => a.objective - b.objective).slice(0, PER_HEIGHT));
  }
}
