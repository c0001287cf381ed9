import type { ElkNode, ELK as StockElk } from 'elkjs/lib/elk-api.js';
import type { Drawer, LaidOut, LayoutArguments } from '../elk/types.ts';
import { layoutWith } from './layout.ts';

/** An elkjs instance of any version from 0.8.2. */
export type ElkInstance = Drawer & Partial<Omit<StockElk, 'layout'>>;

/** Layers a graph and draws it. */
export type Layout = <T extends ElkNode>(graph: T, args: LayoutArguments) => Promise<LaidOut<T>>;

/** The methods of elkjs, around an instance that draws. */
export class CompactElk {
  constructor(
    private readonly elk: ElkInstance,
    private readonly run: Layout = (graph, args) => layoutWith(elk, graph, args),
  ) {}

  /** As in elkjs, options that are passed to `layout` replace these whole. */
  get defaultLayoutOptions(): LayoutArguments['layoutOptions'] {
    return (this.elk as { defaultLayoutOptions?: Record<string, string> }).defaultLayoutOptions;
  }

  set defaultLayoutOptions(defaultLayoutOptions) {
    Object.assign(this.elk, { defaultLayoutOptions });
  }

  layout<T extends ElkNode>(graph: T, args: LayoutArguments = {}): Promise<LaidOut<T>> {
    const { layoutOptions = this.defaultLayoutOptions } = args;
    return this.run(graph, { ...args, layoutOptions });
  }

  knownLayoutAlgorithms(): ReturnType<StockElk['knownLayoutAlgorithms']> {
    return (this.elk as StockElk).knownLayoutAlgorithms();
  }

  knownLayoutOptions(): ReturnType<StockElk['knownLayoutOptions']> {
    return (this.elk as StockElk).knownLayoutOptions();
  }

  knownLayoutCategories(): ReturnType<StockElk['knownLayoutCategories']> {
    return (this.elk as StockElk).knownLayoutCategories();
  }

  terminateWorker(): void {
    this.elk.terminateWorker?.();
  }
}

/** Adds compact layering to an elkjs instance that the caller owns. The instance itself is not changed. */
export const withCompactLayering = (elk: ElkInstance): CompactElk => new CompactElk(elk);
