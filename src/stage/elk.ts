import * as bundled from 'elkjs/lib/elk.bundled.js';
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { runWithPauses } from '../core/steps.ts';
import type { Drawer, LaidOut, LayoutArguments } from '../elk/types.ts';
import { assignLayersWith } from './layout.ts';
import { asOnPage, CREATE_STOCK, type LocalArguments, type StandIn } from './stock.ts';
import { CompactElk, type ElkInstance } from './wrap.ts';

// Served as it is, by an import map or by Vite to a worker, elkjs exports nothing and sets a global.
const stock = () => (bundled.default ?? (globalThis as { ELK?: unknown }).ELK) as typeof bundled.default & StandIn;

/** Whether an alias or an override makes the name `elkjs` lead to this package. */
export const isInPlaceOfElkjs = (): boolean => stock()?.[CREATE_STOCK] !== undefined;

/** Stock elkjs on this thread, even if that is a worker. */
export function stockElk({ algorithms, defaultLayoutOptions }: LocalArguments = {}): ElkInstance {
  const Stock = stock();
  const args = { algorithms, defaultLayoutOptions: defaultLayoutOptions as Record<string, string> };
  if (Stock[CREATE_STOCK]) return Stock[CREATE_STOCK](args);
  if (Stock.prototype instanceof CompactElk) {
    throw new Error(
      'elkjs is aliased to elkjs-compact even inside elkjs-compact. Limit the alias to the host package, or alias only the name elkjs and keep the paths under it.',
    );
  }
  // There is no worker to end, and elkjs would throw.
  return Object.assign(
    asOnPage(() => new Stock(args)),
    { terminateWorker() {} },
  );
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
  runWithPauses(assignLayersWith(lazyElk, graph, args));
