// Watches one flow and lays it out. It knows React Flow's store, and nothing of React.
import type { Edge, Node } from '@xyflow/react';
import { messageOf } from '../../core/errors.ts';
import { sizeOf } from '../../elk/direction.ts';
import type { Json } from '../../elk/json.ts';
import { createMemory, layoutWith } from '../react-flow/layout.ts';
import type { FlowLayout, Pane } from '../react-flow/types.ts';
import { changesOf } from './changes.ts';
import { isMeasured } from './measures.ts';
import { isHeaped, isSameKey, type Request, requestOf } from './request.ts';
import { routesOf } from './routes.ts';
import type { State, Store } from './store.ts';
import type { CompactLayoutOptions, Outcome } from './types.ts';
import { fitView, paneOf, roomOf } from './view.ts';

/** A layout for a new size of the container waits until the resizing has paused for this many milliseconds. */
const PAUSE = 150;

/** The newest layout that was asked for, whatever has become of it. */
interface Job {
  request: Request;
  pane: string;
  controller: AbortController;
  /** Set from when it is ready until the flow gets it. */
  result?: FlowLayout<Node, Edge>;
}

export interface Host {
  report(news: Partial<Outcome>): void;
  /** Resolves once the edits that the application has made so far have reached the store. */
  rendered(): Promise<void>;
}

export class Driver {
  options: CompactLayoutOptions = {};
  private readonly memory = createMemory();
  private job: Job | undefined;
  private status: Outcome['status'] = 'running';
  /** The message of the mistake that keeps a job from starting. */
  private mistake: string | undefined;
  private wantsFresh = false;
  private wasHeaped = false;
  private isWatching = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly store: Store,
    private readonly host: Host,
  ) {}

  /** Starts to follow the flow, and gives the function that ends this. */
  watch(): () => void {
    this.isWatching = true;
    const unsubscribe = this.store.subscribe(this.schedule);
    this.schedule();
    return () => {
      unsubscribe();
      this.isWatching = false;
      clearTimeout(this.timer);
      this.timer = undefined;
      // An effect may be run again, and then only unfinished work is taken up.
      if (this.status === 'running') this.drop();
    };
  }

  /** Looks at the flow soon. One edit often changes the store several times. */
  readonly schedule = (): void => {
    if (this.isWatching) this.timer ??= setTimeout(() => this.check());
  };

  readonly rearrange = (): void => {
    this.wantsFresh = true;
    this.mistake = undefined;
    this.drop();
    this.report({ status: 'running', error: undefined });
    this.schedule();
  };

  readonly cancel = (): void => {
    if (this.status !== 'running' || !this.job) return;
    this.job.controller.abort();
    this.job.result = undefined;
    this.report({ status: 'cancelled' });
  };

  private check(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const state = this.store.read();
    if (!isMeasured(state) || state.nodes.some(({ resizing }) => resizing)) return;
    const [heaped, wasHeaped] = [isHeaped(state), this.wasHeaped];
    this.wasHeaped = heaped;
    if (heaped && !wasHeaped) this.drop();

    let request: Request;
    let pane: Pane;
    try {
      request = requestOf(state, this.options);
      pane = paneOf(roomOf(state), this.options.scroll);
    } catch (error) {
      this.drop();
      if (this.mistake !== messageOf(error)) this.fail(error);
      this.mistake = messageOf(error);
      return;
    }
    this.mistake = undefined;

    const { job } = this;
    if (!job || !isSameKey(job.request.key, request.key)) void this.run(request, pane, 0);
    else if (job.pane !== JSON.stringify(pane)) void this.run(request, pane, PAUSE);
    else if (job.result) this.apply(job, job.result, state);
  }

  private async run(request: Request, pane: Pane, delay: number): Promise<void> {
    this.drop();
    const job: Job = { request, pane: JSON.stringify(pane), controller: new AbortController() };
    const { signal } = job.controller;
    this.job = job;
    if (this.status !== 'running') this.report({ status: 'running', error: undefined });
    try {
      if (delay > 0) await new Promise((resolve) => setTimeout(resolve, delay));
      signal.throwIfAborted();
      const { nodes, edges, options } = request;
      const result = await layoutWith(this.memory, nodes, edges, pane, {
        ...options,
        signal,
        fresh: options.fresh || this.wantsFresh,
        onProgress: this.options.onProgress && ((progress) => this.options.onProgress?.(progress)),
      });
      // An engine may ignore the signal.
      signal.throwIfAborted();
      await this.host.rendered();
      signal.throwIfAborted();
      job.result = result;
    } catch (error) {
      if (!signal.aborted) this.fail(error);
      return;
    }
    this.check();
  }

  private apply(job: Job, layout: FlowLayout<Node, Edge>, state: State): void {
    job.result = undefined;
    this.wantsFresh = false;
    const { nodes, edges, graph } = layout;
    state.emitNodeChanges(changesOf(job.request.nodes, nodes, state.nodes));
    routesOf(this.store).replace(new Map(edges.map(({ id, data }) => [id, data.route])));
    if (nodes.length > 0) fitView(state, sizeOf(graph as Json), graph.compact?.containers[0]?.direction, this.options);
    this.report({ status: 'done', layout });
    this.options.onLayout?.(layout);
  }

  private drop(): void {
    this.job?.controller.abort();
    this.job = undefined;
  }

  private fail(error: unknown): void {
    this.report({ status: 'failed', error });
    (this.options.onError ?? console.error)(error);
  }

  private report(news: Partial<Outcome> & Pick<Outcome, 'status'>): void {
    this.status = news.status;
    this.host.report(news);
  }
}
