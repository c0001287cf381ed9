import * as bundled from 'elkjs/lib/elk.bundled.js';
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import type { Drawer, LaidOut, LayoutArguments } from '../elk/types.ts';
import { assignLayersWith } from './layout.ts';
import { CompactElk, type ElkInstance } from './wrap.ts';

/** The arguments of elkjs's constructor that say nothing of workers. */
export interface LocalArguments {
  defaultLayoutOptions?: LayoutArguments['layoutOptions'];
  algorithms?: string[];
}

const scope = globalThis as { ELK?: typeof bundled.default; document?: unknown };
// Served as it is, by an import map or by Vite to a worker, elkjs exports nothing and sets a global.
const stock = () => bundled.default ?? scope.ELK;

/** Stock elkjs on this thread, even if that is a worker. */
export function stockElk({ algorithms, defaultLayoutOptions }: LocalArguments = {}): ElkInstance {
  const Stock = stock();
  if (Stock.prototype instanceof CompactElk) {
    throw new Error(
      'elkjs is aliased to elkjs-compact even inside elkjs-compact. Limit the alias to the host package.',
    );
  }
  // Where there is no document, elkjs takes itself for the worker's script and seizes `onmessage`.
  const isWorker = typeof self !== 'undefined' && !('document' in scope);
  if (isWorker) scope.document = {};
  try {
    const elk = new Stock({ algorithms, defaultLayoutOptions: defaultLayoutOptions as Record<string, string> });
    // There is no worker to end, and elkjs would throw.
    return Object.assign(elk, { terminateWorker() {} });
  } finally {
    if (isWorker) delete scope.document;
  }
}

/** Layers and draws on this thread. */
export class ELK extends CompactElk {
  constructor(args?: LocalArguments) {
    super(stockElk(args));
  }
}

let shared: Drawer | undefined;
const lazyElk: Drawer = {
  layout(graph, args) {
    shared ??= stockElk();
    return shared.layout(graph, args);
  },
};

/** A copy of the graph with its layers written in as fixed constraints. Stock elkjs draws it in those layers. */
export const assignLayers = <T extends ElkNode>(graph: T, args: LayoutArguments = {}): Promise<LaidOut<T>> =>
  assignLayersWith(lazyElk, graph, args);
