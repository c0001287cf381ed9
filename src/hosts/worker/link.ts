import { messageOf } from '../../core/errors.ts';
import type { Message, Reply } from './protocol.ts';

/** A web worker, a `node:worker_threads` one, one from the `web-worker` package, or the stand-in of elkjs. */
export interface AnyWorker {
  postMessage(message: unknown): void;
  terminate?(): unknown;
}

interface Native extends AnyWorker {
  onmessage?: (event: { data: Reply }) => void;
  addEventListener?(type: string, listener: (event: { message?: string }) => void): void;
  on?(type: string, listener: (value: never) => void): void;
  ref?(): void;
  unref?(): void;
}

const ended = new WeakSet<AnyWorker>();

/** One worker behind one interface, from its start to its end. */
export class Link {
  private readonly native: Native;

  constructor(
    readonly worker: AnyWorker,
    onReply: (reply: Reply) => void,
    onDeath: (cause: string) => void,
  ) {
    if (typeof worker?.postMessage !== 'function') {
      throw new TypeError('workerFactory returned something without postMessage. Have it return a Worker.');
    }
    if (ended.has(worker)) {
      throw new Error('workerFactory returned a worker that has ended. Have it make a new one each time.');
    }
    // The `web-worker` package keeps Node's worker under this symbol, and only that one can be unreferenced.
    const native: Native = (worker as unknown as Record<symbol, Native>)[Symbol.for('worker')] ?? worker;
    this.native = native;
    const receive = (reply: Reply) => ended.has(worker) || onReply(reply);
    const die = (cause: string) => {
      if (ended.has(worker)) return;
      this.end();
      onDeath(cause);
    };

    if (native.on) {
      native.on('message', receive);
      native.on('error', (error) => die(messageOf(error)));
      native.on('exit', (code) => die(`it ended with code ${code}`));
      return;
    }
    native.onmessage = ({ data }) => receive(data);
    native.addEventListener?.('error', ({ message }) => die(message || 'its script did not load'));
    // A browser tells nobody when a worker is terminated.
    const terminate = native.terminate?.bind(native);
    if (!terminate) return;
    native.terminate = () => {
      terminate();
      die('it was terminated');
    };
  }

  post(message: Message): void {
    this.worker.postMessage(message);
  }

  /** Whether the worker keeps Node alive. */
  hold(isNeeded: boolean): void {
    if (isNeeded) this.native.ref?.();
    else this.native.unref?.();
  }

  end(): void {
    ended.add(this.worker);
    this.worker.terminate?.();
  }
}
