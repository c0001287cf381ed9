import type { ElkLayoutArguments, ElkNode, ELK as StockElk } from 'elkjs/lib/elk-api.js';
import { runWithPauses } from '../../core/steps.ts';
import { plainCopy } from '../../elk/copy.ts';
import { isObject, type Json } from '../../elk/json.ts';
import type { LaidOut, LayoutArguments, RouteArguments } from '../../elk/types.ts';
import { copyElements } from '../../elk/write/result.ts';
import { wasmUrl } from '../../mip/load.ts';
import { layoutWith } from '../../stage/layout.ts';
import { routeEdges } from '../../stage/route.ts';
import type { LocalArguments } from '../../stage/stock.ts';
import type { ElkInstance, Layout } from '../../stage/wrap.ts';
import { Channel } from './channel.ts';
import type { AnyWorker } from './link.ts';
import { mergeResult } from './merge.ts';
import { GREETING, type LayoutRequest, type Request } from './protocol.ts';
import { spawn } from './spawn.ts';

/** The arguments of elkjs's constructor. The worker may be this package's or that of elkjs. */
export interface ElkArguments extends LocalArguments {
  workerUrl?: string | URL;
  /** Gets `workerUrl`. It is called again whenever a worker has to be replaced. */
  workerFactory?(url: string): AnyWorker;
}

/** Those that elkjs registers unless told otherwise. */
const ALGORITHMS = 'layered stress mrtree radial force disco sporeOverlap sporeCompaction rectpacking'.split(' ');

const requestOf = (graph: Json, { layoutOptions, logging, measureExecutionTime }: LayoutArguments): LayoutRequest => ({
  cmd: 'layout',
  graph,
  layoutOptions: { ...layoutOptions },
  // The worker of elkjs fails on undefined.
  options: { logging: !!logging, measureExecutionTime: !!measureExecutionTime },
});

/** ELK in a worker. Ours does the whole layout there; that of elkjs only draws, and the layering is solved here. */
export class RemoteElk implements Omit<ElkInstance, 'layout'> {
  defaultLayoutOptions: LayoutArguments['layoutOptions'];
  private readonly channel: Channel;
  private readonly register: Request;
  private isOurs: boolean | undefined;

  constructor({ defaultLayoutOptions = {}, algorithms = ALGORITHMS, workerUrl, workerFactory = spawn }: ElkArguments) {
    this.defaultLayoutOptions = defaultLayoutOptions;
    this.register = { cmd: 'register', algorithms };
    this.channel = new Channel(() => workerFactory(workerUrl as string), this.register);
  }

  readonly run: Layout = async <T extends ElkNode>(graph: T, args: LayoutArguments) => {
    const input = graph as ElkNode as Json;
    // What is not a graph is refused before anything is drawn.
    if (!isObject(input) || Array.isArray(input)) return runWithPauses(layoutWith(this, graph, args));
    const { channel } = this;
    const { signal, onProgress } = args;
    const life = channel.signal;
    // As with elkjs, the caller may change the graph as soon as the call returns.
    const request = requestOf({ ...plainCopy(input), compact: input.compact === undefined ? undefined : {} }, args);
    const result = copyElements(input);
    const extras = { canAbort: !!signal, wantsProgress: !!onProgress, wasmUrl: wasmUrl() };

    this.isOurs ??= (await channel.send(this.register, { signal })) === GREETING;
    life.throwIfAborted();
    if (this.isOurs) {
      mergeResult((await channel.send({ ...request, ...extras }, args)) as Json, result);
      return result as LaidOut<T>;
    }
    const either = signal ? AbortSignal.any([signal, life]) : life;
    const drawer = { layout: (copy: ElkNode, drawing?: ElkLayoutArguments) => this.layout(copy, drawing, either) };
    const own = channel.isStandIn ? graph : (result as ElkNode as T);
    return runWithPauses(layoutWith(drawer, own, { ...args, layoutOptions: request.layoutOptions, signal: either }));
  };

  readonly routeEdges = async <T extends ElkNode>(graph: T, args: RouteArguments = {}): Promise<LaidOut<T>> => {
    const input = graph as ElkNode as Json;
    if (!isObject(input) || Array.isArray(input)) return routeEdges(graph, args);
    const { edges, layoutOptions, signal } = args;
    const [copy, result] = [{ ...plainCopy(input), compact: input.compact }, copyElements(input)];
    this.isOurs ??= (await this.channel.send(this.register, { signal })) === GREETING;
    if (!this.isOurs) return routeEdges(result as ElkNode as T, args);
    mergeResult(
      (await this.channel.send({ cmd: 'route', graph: copy, edges, layoutOptions }, { signal })) as Json,
      result,
    );
    return result as LaidOut<T>;
  };

  layout(graph: ElkNode, args: ElkLayoutArguments = {}, signal?: AbortSignal): Promise<unknown> {
    return this.channel.send(requestOf(graph as Json, args), { signal });
  }

  knownLayoutAlgorithms() {
    return this.channel.send({ cmd: 'algorithms' }) as ReturnType<StockElk['knownLayoutAlgorithms']>;
  }

  knownLayoutOptions() {
    return this.channel.send({ cmd: 'options' }) as ReturnType<StockElk['knownLayoutOptions']>;
  }

  knownLayoutCategories() {
    return this.channel.send({ cmd: 'categories' }) as ReturnType<StockElk['knownLayoutCategories']>;
  }

  terminateWorker(): void {
    this.channel.close(new Error('The layout was ended by terminateWorker.'));
  }
}
