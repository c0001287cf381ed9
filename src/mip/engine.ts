import type { Highs } from 'highs';
import type { Clock } from '../core/clock.ts';
import { messageOf } from '../core/errors.ts';
import { type Branching, branchAndBound } from './branch.ts';
import { type Job, type News, type Outcome, runJob } from './job.ts';
import { discardHighs, loadHighs } from './load.ts';
import { prepareThread, runOnThread } from './thread.ts';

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
export async function runModel(task: Task, clock: Clock, onNews: (news: News) => void): Promise<Outcome> {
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
  const here = async (run: (highs: Highs) => Outcome | Promise<Outcome>) => {
    const highs = await loadHighs();
    try {
      return await run(highs);
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) discardHighs();
      throw error;
    }
  };

  try {
    if ('ladders' in task) return await here((highs) => branchAndBound(highs, task, clock, tell));
    const outcome = clock.canInterrupt && (await runOnThread({ ...task, milliseconds: clock.remaining }, clock, tell));
    return outcome || (await here((highs) => runJob(highs, { ...task, milliseconds: clock.remaining }, tell)));
  } catch (error) {
    clock.signal?.throwIfAborted();
    throw thrown ? thrown.error : new EngineError(messageOf(error));
  }
}
