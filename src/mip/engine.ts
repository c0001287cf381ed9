import type { Clock } from '../core/clock.ts';
import { messageOf } from '../core/errors.ts';
import { type Steps, waitFor } from '../core/steps.ts';
import { type Branching, branchAndBound } from './branch.ts';
import { type Job, type News, type Outcome, runJob } from './job.ts';
import { discardHighs, loadedHighs, loadHighs } from './load.ts';
import { onThread, prepareThread } from './thread.ts';

/** HiGHS could not load, or crashed. The solve goes on without it. */
export class EngineError extends Error {}

/** A model with an aim is branched on here. One without goes to HiGHS's own solver, on its default settings. */
export type Task = Branching | Omit<Job, 'milliseconds'>;

/** HiGHS needs up to 200 bytes for each entry of a model, and WebAssembly has 2 GB. */
export const MOST_ENTRIES = 8_000_000;

/** The entries that a model may have for each millisecond left, so that it is built and stopped in time. */
const ENTRIES_PER_MILLISECOND = { branching: 200, onThread: 1_500, blocking: 10 };

export function entriesInTime(clock: Clock, isBranching: boolean): number {
  if (clock.remaining === Infinity) return Infinity;
  return (
    clock.remaining * ENTRIES_PER_MILLISECOND[isBranching ? 'branching' : prepareThread() ? 'onThread' : 'blocking']
  );
}

/** Runs a model. HiGHS's own solver cannot pause, so it gets a thread that can be ended where the clock needs that. */
export function* runModel(task: Task, clock: Clock, onNews: (news: News) => void): Steps<Outcome> {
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
  const highs = () => waitFor({ now: loadedHighs, later: loadHighs });

  try {
    if ('ladders' in task) return yield* branchAndBound(yield* highs(), task, clock, tell);
    const outcome = clock.canInterrupt && (yield* onThread({ ...task, milliseconds: clock.remaining }, clock, tell));
    return outcome || runJob(yield* highs(), { ...task, milliseconds: clock.remaining }, tell);
  } catch (error) {
    if (typeof WebAssembly === 'object' && error instanceof WebAssembly.RuntimeError) discardHighs();
    clock.signal?.throwIfAborted();
    throw thrown ? thrown.error : new EngineError(messageOf(error));
  }
}
