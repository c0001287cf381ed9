import type { Worker } from 'node:worker_threads';
import type { Clock } from '../core/clock.ts';
import { type Steps, waitFor } from '../core/steps.ts';
import { type Job, type News, type Outcome, runJob } from './job.ts';
import { wasmUrl } from './load.ts';

type Message = { ready: true } | { news: News } | { outcome: Outcome };

const MOST_THREADS = 4;
/** How long HiGHS gets to stop by itself after the deadline, in milliseconds. */
const GRACE = 15;

const source = `
  const { parentPort, workerData } = require('node:worker_threads');
  const runJob = ${runJob};
  const { loader, wasm } = workerData;
  require(loader)(wasm ? { locateFile: () => wasm } : {}).then((highs) => {
    parentPort.on('message', (job) => {
      job.milliseconds = job.end - Date.now();
      parentPort.postMessage({ outcome: runJob(highs, job, (news) => parentPort.postMessage({ news })) });
    });
    parentPort.postMessage({ ready: true });
  });`;

let spare: Thread | undefined;
let busy = 0;
/** The locations of the WebAssembly file with which no thread would start. */
const unavailable = new Set<string | undefined>();

/** HiGHS on a Node thread of its own. It cannot be interrupted in all its phases, but a thread can be ended. */
class Thread {
  private isReady = false;
  private onMessage: (message: Message) => void = () => {};
  private onFailure: (error: Error) => void = () => {};

  constructor(
    private readonly worker: Worker,
    readonly wasm: string | undefined,
  ) {
    const fail = (error: Error) => {
      if (spare === this) spare = undefined;
      this.onFailure(error);
    };
    worker.on('message', (message: Message) => {
      this.isReady = true;
      this.onMessage(message);
    });
    worker.on('error', (error) => {
      if (!this.isReady) unavailable.add(wasm);
      fail(error);
    });
    worker.on('exit', () => fail(new Error('its thread ended')));
    worker.unref();
  }

  dismiss(): void {
    void this.worker.terminate();
  }

  /** Resolves to nothing if threads turn out not to work here. */
  run(job: Job, clock: Clock, tell: (news: News) => void): Promise<Outcome | undefined> {
    return new Promise((resolve, reject) => {
      const end = (settle: () => void, reusable = false) => {
        clearTimeout(timer);
        clock.signal?.removeEventListener('abort', stop);
        this.onMessage = this.onFailure = () => {};
        this.worker.unref();
        if (reusable && !spare) spare = this;
        else this.dismiss();
        settle();
      };
      const stop = () => end(() => resolve({ status: 'stopped', iterations: 0 }));
      const timer = clock.remaining < Infinity ? setTimeout(stop, clock.remaining + GRACE) : undefined;
      clock.signal?.addEventListener('abort', stop);
      this.onFailure = (error) => end(() => (this.isReady ? reject(error) : resolve(undefined)));
      this.onMessage = (message) => {
        if ('outcome' in message) end(() => resolve(message.outcome), true);
        if (!('news' in message)) return;
        try {
          tell(message.news);
        } catch (error) {
          end(() => reject(error));
        }
      };
      this.worker.ref();
      this.worker.postMessage({ ...job, end: Date.now() + job.milliseconds });
    });
  }
}

/** The spare thread, or else a new one. */
function takeThread(): Thread | undefined {
  const wasm = wasmUrl();
  const thread = spare;
  spare = undefined;
  if (thread && thread.wasm === wasm) return thread;
  thread?.dismiss();
  if (unavailable.has(wasm)) return undefined;
  try {
    // Asked for at run time, so that bundlers for the browser see no import.
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const loader = process
      .getBuiltinModule('node:module')
      .createRequire(import.meta.url)
      .resolve('highs');
    return new Thread(new Worker(source, { eval: true, workerData: { loader, wasm }, execArgv: [] }), wasm);
  } catch {
    // A browser, Node before 20.16, or a bundle without the package beside it.
    unavailable.add(wasm);
    return undefined;
  }
}

/** Starts a thread ahead of its first job, and says whether there is one. */
export function prepareThread(): boolean {
  spare = takeThread();
  return spare !== undefined;
}

/** Runs a job on a thread that ends with the clock. Gives nothing where there are no threads, or none can be awaited. */
export const onThread = (job: Job, clock: Clock, tell: (news: News) => void): Steps<Outcome | undefined> =>
  waitFor({ now: () => undefined, later: () => runOnThread(job, clock, tell) });

async function runOnThread(job: Job, clock: Clock, tell: (news: News) => void): Promise<Outcome | undefined> {
  while (busy >= MOST_THREADS && !clock.isUp()) await new Promise((resume) => setTimeout(resume, 10));
  if (clock.isUp()) return { status: 'stopped', iterations: 0 };
  const thread = takeThread();
  busy++;
  try {
    return await thread?.run({ ...job, milliseconds: clock.remaining }, clock, tell);
  } finally {
    busy--;
  }
}
