import { InputError } from '../../core/errors.ts';
import type { LayoutArguments } from '../../elk/types.ts';
import { type AnyWorker, Link } from './link.ts';
import type { Reply, Request } from './protocol.ts';

/** How long a worker gets to stop an aborted call before it is replaced, in milliseconds. */
const GRACE = 200;
const SECONDS_TO_START = 30;

interface Call extends Pick<LayoutArguments, 'onProgress'> {
  request: Request;
  resolve(data: unknown): void;
  reject(error: unknown): void;
}

let lastId = 0;

/**
 * Calls to a worker, one at a time, so that each has its whole time limit and ending one loses no other.
 * Every call settles: a worker that dies rejects them all, and the next call starts a new worker.
 */
export class Channel {
  private link: Link | undefined;
  private readonly waiting = new Set<Call>();
  /** What the worker is busy with. There is no `call` while it starts, or stops one that was aborted. */
  private busy: { id: number; call?: Call; timer?: ReturnType<typeof setTimeout> } | undefined;
  private life = new AbortController();

  constructor(
    private readonly spawn: () => AnyWorker,
    private readonly register: Request,
  ) {
    this.connect(spawn());
  }

  /** Aborts when the worker dies or is terminated. */
  get signal(): AbortSignal {
    return this.life.signal;
  }

  /** Whether it is the stand-in of elkjs, which runs on this thread. */
  get isStandIn(): boolean {
    return this.link !== undefined && this.link.worker.terminate === undefined;
  }

  send(request: Request, { signal, onProgress }: Pick<LayoutArguments, 'signal' | 'onProgress'> = {}) {
    let abort: () => void;
    return new Promise<unknown>((resolve, reject) => {
      signal?.throwIfAborted();
      const call = { request, onProgress, resolve, reject };
      abort = () => this.abandon(call, signal?.reason);
      signal?.addEventListener('abort', abort);
      if (!this.link) this.connect(this.spawn());
      this.waiting.add(call);
      this.advance();
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  /** Ends the worker and rejects every call. */
  close(error: unknown): void {
    const { life } = this;
    for (const call of [this.busy?.call, ...this.waiting]) call?.reject(error);
    this.waiting.clear();
    this.disconnect();
    this.life = new AbortController();
    life.abort(error);
  }

  private connect(worker: AnyWorker): void {
    const die = (cause: string) =>
      this.close(new Error(`The layout worker failed: ${cause}. Check workerUrl or workerFactory.`));
    this.link = new Link(worker, (reply) => this.receive(reply), die);
    // Seconds are counted, so that time in which this thread was blocked is not held against the worker.
    let seconds = 0;
    const timer = setInterval(() => ++seconds > SECONDS_TO_START && die('its script does not answer'), 1000);
    timer.unref?.();
    this.busy = { id: ++lastId, timer };
    this.link.post({ ...this.register, id: lastId });
    this.advance();
  }

  private disconnect(): void {
    this.free();
    this.link?.end();
    this.link = undefined;
  }

  private free(): void {
    clearTimeout(this.busy?.timer);
    this.busy = undefined;
  }

  private advance(): void {
    for (const call of this.waiting) {
      if (this.busy) break;
      this.waiting.delete(call);
      this.busy = { id: ++lastId, call };
      try {
        this.link?.post({ ...call.request, id: lastId });
      } catch (error) {
        this.free();
        call.reject(error);
      }
    }
    this.link?.hold(this.busy?.call !== undefined || this.waiting.size > 0);
  }

  private receive(reply: Reply): void {
    if (!this.busy || reply?.id !== this.busy.id) return;
    const { call } = this.busy;
    if (reply.progress) {
      try {
        call?.onProgress?.(reply.progress);
      } catch (error) {
        if (call) this.abandon(call, error);
      }
      return;
    }
    this.free();
    if (!reply.error) call?.resolve(reply.data);
    else call?.reject(reply.isInputError ? new InputError((reply.error as Error).message) : reply.error);
    this.advance();
  }

  private abandon(call: Call, reason: unknown): void {
    call.reject(reason);
    this.waiting.delete(call);
    if (this.busy?.call === call) {
      const timer = setTimeout(() => this.replace(), GRACE);
      timer.unref?.();
      this.busy = { id: this.busy.id, timer };
      this.link?.post({ cmd: 'abort', id: this.busy.id });
    }
    this.advance();
  }

  /** HiGHS and ELK hear no message while they run. */
  private replace(): void {
    try {
      const worker = this.spawn();
      // A factory with only one worker: all we can do is wait for it.
      if (worker === this.link?.worker) return;
      this.disconnect();
      this.connect(worker);
    } catch (error) {
      this.close(error);
    }
  }
}
