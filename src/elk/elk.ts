import StockElk from 'elkjs/lib/elk.bundled.js';
import type { ELKConstructorArguments, ElkNode } from 'elkjs/lib/elk-api.js';
import { assignLayersWith } from './layout.ts';
import type { Drawer, LaidOut, LayoutArguments } from './types.ts';
import { CompactElk } from './wrap.ts';

/** The drop-in for elkjs's class: the same constructor and methods. */
export class ELK extends CompactElk {
  constructor(args: ELKConstructorArguments = {}) {
    super(new StockElk(args));
  }
}

let shared: Drawer | undefined;
const lazyElk: Drawer = {
  layout(graph, args) {
    shared ??= new StockElk();
    return shared.layout(graph, args);
  },
};

/** A copy of the graph with its layers written in as fixed constraints. Stock elkjs draws it in those layers. */
export const assignLayers = <T extends ElkNode>(graph: T, args: LayoutArguments = {}): Promise<LaidOut<T>> =>
  assignLayersWith(lazyElk, graph, args);
