import type { Clock } from '../core/clock.ts';
import { messageOf } from '../core/errors.ts';
import { type Job, type News, type Outcome, runJob } from './job.ts';
import { discardHighs, loadHighs } from './load.ts';
import { prepareThread, runOnThread } from './thread.ts';

/** HiGHS could not load, or crashed. The solve goes on without it. */
export class EngineError extends Error {}

/** HiGHS needs about 150 bytes for each entry of a model, and WebAssembly has 2 GB. */
const MOST_ENTRIES = 8_000_000;
/** Entries for each millisecond left: what can be built in time, and what HiGHS is sure to stop on in time. */
const ENTRIES_TO_BUILD = 1_500;
const ENTRIES_TO_STOP = 40;

/** Runs models on HiGHS: on a thread that can be ended where the clock needs that, and else on this one. */
export class Engine {
  private threaded: boolean;

  constructor(wantsThread: boolean) {
    this.threaded = wantsThread && prepareThread();
  }

  /** Why a model with this many entries must not be built, if so. */
  objection(entries: number, clock: Clock): 'memory' | 'time' | undefined {
    if (entries > MOST_ENTRIES) return 'memory';
    return entries > clock.remaining * (this.threaded ? ENTRIES_TO_BUILD : ENTRIES_TO_STOP) ? 'time' : undefined;
  }

  async run(task: Omit<Job, 'milliseconds'>, clock: Clock, onNews: (news: News) => void): Promise<Outcome> {
    // An error of the listener is the caller's own, and must not pass for one of HiGHS.
    let thrown: { error: unknown } | undefined;
    const tell = (news: News) => {
      try {
        onNews(news);
      } catch (error) {
        thrown = { error };
        throw error;
      }
    };
    try {
      const outcome = this.threaded && (await runOnThread({ ...task, milliseconds: 0 }, clock, tell));
      if (outcome) return outcome;
      this.threaded = false;
      return await this.runHere(task, clock, tell);
    } catch (error) {
      throw thrown ? thrown.error : new EngineError(messageOf(error));
    }
  }

  private async runHere(task: Omit<Job, 'milliseconds'>, clock: Clock, tell: (news: News) => void): Promise<Outcome> {
    const highs = await loadHighs();
    if (this.objection(task.model.values.length, clock)) return { status: 'stopped', iterations: 0 };
    try {
      return runJob(highs, { ...task, milliseconds: clock.remaining }, (news) => {
        tell(news);
        clock.signal?.throwIfAborted();
      });
    } catch (error) {
      if (clock.signal?.aborted) return { status: 'stopped', iterations: 0 };
      discardHighs();
      throw error;
    }
  }
}
