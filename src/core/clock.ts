import { type Steps, waitFor } from './steps.ts';

/** How long work may run before it lets a signal's timer or message through, in milliseconds. */
const BREATH = 25;

/** A deadline and an abort signal. */
export class Clock {
  private readonly end: number;
  private lastBreath = performance.now();

  constructor(
    milliseconds = Infinity,
    readonly signal?: AbortSignal,
  ) {
    this.end = performance.now() + milliseconds;
  }

  get remaining(): number {
    return Math.max(0, this.end - performance.now());
  }

  /** Whether something other than the work itself can end it. */
  get canInterrupt(): boolean {
    return this.end < Infinity || this.signal !== undefined;
  }

  readonly isUp = (): boolean => this.signal?.aborted === true || performance.now() >= this.end;

  /** A clock for a share of the time that is left. */
  share(fraction: number): Clock {
    const clock = new Clock(this.remaining * fraction, this.signal);
    clock.lastBreath = this.lastBreath;
    return clock;
  }

  /** Lets the event loop run now and then, and throws the signal's reason once it is aborted. */
  *breathe(): Steps {
    if (!this.canInterrupt) return;
    if (performance.now() - this.lastBreath > BREATH) {
      yield* waitFor({ now() {}, later: () => new Promise<void>((resume) => setTimeout(resume)) });
      this.lastBreath = performance.now();
    }
    this.signal?.throwIfAborted();
  }
}
