import { InternalError } from './errors.ts';
import type { Layering, Problem } from './problem.ts';
import { isBelow, normalise, type Scored } from './score.ts';

/** The best layering so far, and the best bound. Strategies only ever improve these two. */
export class Incumbent {
  scored: Scored;
  /** No valid layering has a lower objective. */
  bound = -Infinity;

  constructor(
    readonly problem: Problem,
    start: Layering,
    private readonly onChange: (standing: { scored: Scored; bound: number }) => void = () => {},
  ) {
    this.scored = normalise(problem, start);
    if (!this.scored.valid) throw new InternalError('The first layering breaks a constraint.');
  }

  get isProven(): boolean {
    return !isBelow(this.bound, this.scored.objective);
  }

  /** Keeps the layering if it is valid and better. */
  offer(layers: Layering): boolean {
    const scored = normalise(this.problem, layers);
    if (!scored.valid || !isBelow(scored.objective, this.scored.objective)) return false;
    this.scored = scored;
    this.bound = Math.min(this.bound, scored.objective);
    this.onChange(this);
    return true;
  }

  raiseBound(bound: number): void {
    const capped = isBelow(bound, this.scored.objective) ? bound : this.scored.objective;
    if (capped <= this.bound) return;
    this.bound = capped;
    this.onChange(this);
  }
}
