// Watches one flow and lays it out. It knows React Flow's store, and nothing of React.
import type { Edge, Node } from '@xyflow/react';
import { messageOf } from '../../core/errors.ts';
import type { Json } from '../../elk/json.ts';
import { createMemory, layoutWith, routeFlow } from '../react-flow/layout.ts';
import type { FlowLayout, FlowOptions, Pane } from '../react-flow/types.ts';
import { changesOf, hasMoved } from './changes.ts';
import { glide } from './glide.ts';
import { isMeasured } from './measures.ts';
import { isHeaped, isPiled, isSameKey, type Request, requestOf } from './request.ts';
import { routesOf } from './routes.ts';
import type { State, Store } from './store.ts';
import type { CompactLayoutOptions, Outcome } from './types.ts';
import { Camera, paneOf, roomOf, veil } from './view.ts';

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
  private readonly camera = new Camera();
  /** The drawing whose routes the flow has, and what it was made for. */
  private shown: { request: Request; layout: FlowLayout<Node, Edge> } | undefined;
  /** The ids of the nodes that have been given a place. */
  private placed = new Set<string>();
  /** The routing that is running, or that has failed and is not to be tried again. */
  private routing: { request: Request; controller: AbortController } | undefined;
  /** From when a layout is given to the flow until its nodes have arrived. */
  private isMoving = false;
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
      this.hidePile();
      this.dropRouting();
      clearTimeout(this.timer);
      this.timer = undefined;
      // An effect may be run again, and then only unfinished work is taken up.
      if (this.status === 'running') this.drop();
    };
  }

  /** Looks at the flow soon. One edit often changes the store several times. */
  readonly schedule = (): void => {
    this.hidePile();
    if (this.isWatching) this.timer ??= setTimeout(() => this.check());
  };

  readonly rearrange = (): void => {
    this.wantsFresh = true;
    this.camera.reset();
    this.dropRouting();
    this.mistake = undefined;
    this.drop();
    this.report({ status: 'running', error: undefined });
    this.schedule();
  };

  readonly cancel = (): void => {
    if (this.status !== 'running' || !this.job || this.isMoving) return;
    this.job.controller.abort();
    this.job.result = undefined;
    this.report({ status: 'cancelled' });
  };

  private get laysOut(): boolean {
    return this.options.auto !== false || (this.wantsFresh && this.status === 'running');
  }

  /** Nodes that wait in a pile for their first layout are not shown. */
  private hidePile(): void {
    const state = this.store.read();
    const hasGivenUp = this.status === 'failed' || this.status === 'cancelled';
    const waits = this.isWatching && !hasGivenUp && (this.laysOut || this.isMoving);
    veil(state, waits && !state.nodes.some(({ id }) => this.placed.has(id)) && isPiled(state));
  }

  private check(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const state = this.store.read();
    if (this.isMoving || !isMeasured(state) || state.nodes.some(({ resizing }) => resizing)) return;
    const [heaped, wasHeaped] = [isHeaped(state), this.wasHeaped];
    this.wasHeaped = heaped;
    if (heaped && !wasHeaped) {
      this.drop();
      this.placed.clear();
      this.hidePile();
    }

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
    if (!this.laysOut) {
      this.drop();
      if (this.status === 'running' && heaped) this.report({ status: 'done' });
      if (!heaped) void this.route(request);
    } else if (!job || !isSameKey(job.request.key, request.key)) void this.run(request, pane, 0);
    else if (job.pane !== JSON.stringify(pane)) void this.run(request, pane, PAUSE);
    else if (job.result) void this.apply(job, job.result, state);
    else if (this.status !== 'running' && this.isShown(request)) void this.route(request);
    if (this.shown) routesOf(this.store).warnOfSteps(state);
  }

  /** Whether the drawing that is shown was made for this flow, wherever the nodes are now. */
  private isShown({ key }: Request): boolean {
    return !!this.shown && isSameKey(this.shown.request.key, key);
  }

  /** Brings the routes up to date, without moving a node. */
  private async route(request: Request): Promise<void> {
    const { nodes, edges, options, key } = request;
    const asked = this.routing?.request;
    if (nodes.some(({ dragging }) => dragging)) return;
    const isCurrent = asked
      ? isSameKey(asked.key, key) && !hasMoved(asked.nodes, nodes)
      : this.isShown(request) && !hasMoved(this.shown?.layout.nodes ?? [], nodes);
    if (isCurrent) {
      if (!asked && this.status === 'running') this.report({ status: 'done' });
      return;
    }
    this.dropRouting();
    this.routing = { request, controller: new AbortController() };
    const { signal } = this.routing.controller;
    try {
      const last = this.shown?.layout.graph as Json | undefined;
      const layout = await routeFlow(nodes, edges, { ...options, signal }, last, this.isShown(request));
      signal.throwIfAborted();
      this.routing = undefined;
      this.show(request, layout);
      this.placed = new Set(nodes.map(({ id }) => id));
      this.report({ status: 'done', error: undefined, layout });
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
  }

  private async run(request: Request, pane: Pane, delay: number): Promise<void> {
    this.drop();
    this.dropRouting();
    const job: Job = { request, pane: JSON.stringify(pane), controller: new AbortController() };
    const { signal } = job.controller;
    this.job = job;
    if (this.status !== 'running') this.report({ status: 'running', error: undefined });
    try {
      if (delay > 0) await new Promise((resolve) => setTimeout(resolve, delay));
      signal.throwIfAborted();
      const { nodes, edges, pinned } = request;
      const options: FlowOptions = {
        ...request.options,
        signal,
        fresh: request.options.fresh || this.wantsFresh,
        onProgress: this.options.onProgress && ((progress) => this.options.onProgress?.(progress)),
      };
      const result = await layoutWith(this.memory, nodes, edges, pane, options, pinned);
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

  private async apply(job: Job, layout: FlowLayout<Node, Edge>, state: State): Promise<void> {
    job.result = undefined;
    this.wantsFresh = false;
    this.isMoving = true;
    const { nodes } = layout;
    const { animate = 0 } = this.options;
    const isNew = !nodes.some(({ id }) => this.placed.has(id));
    const glides = animate > 0 && !isNew && !matchMedia('(prefers-reduced-motion: reduce)').matches;
    const changes = changesOf(job.request.nodes, nodes, state.nodes);
    try {
      if (isNew) this.camera.reset();
      if (nodes.length > 0) this.camera.follow(state, layout, this.options);
      if (glides) await glide(this.store, changes, this.placed, animate);
      else state.emitNodeChanges(changes);
      this.show(job.request, layout);
      // `rearrange()` may have been called while the nodes moved.
      this.report({ status: this.wantsFresh ? 'running' : 'done', layout });
      this.options.onLayout?.(layout);
    } finally {
      await this.host.rendered();
      this.placed = new Set(nodes.flatMap(({ id, hidden }) => (hidden ? [] : id)));
      this.isMoving = false;
      this.schedule();
    }
  }

  private show(request: Request, layout: FlowLayout<Node, Edge>): void {
    this.shown = { request, layout };
    routesOf(this.store).replace(new Map(layout.edges.map(({ id, data }) => [id, data.route])));
  }

  private dropRouting(): void {
    this.routing?.controller.abort();
    this.routing = undefined;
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
    this.hidePile();
  }
}
