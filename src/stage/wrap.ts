import type { ElkNode, ELK as StockElk } from 'elkjs/lib/elk-api.js';
import { runWithPauses } from '../core/steps.ts';
import type { Drawer, LaidOut, LayoutArguments } from '../elk/types.ts';
import { layoutWith } from './layout.ts';

/** An elkjs instance of any version from 0.8.2. */
export type ElkInstance = Drawer & Partial<Omit<StockElk, 'layout'>>;

/** Layers a graph and draws it. */
export type Layout = <T extends ElkNode>(graph: T, args: LayoutArguments) => Promise<LaidOut<T>>;

interface Wrapping {
  run?: Layout;
  /** Whether `compact.takeOver` is on unless the caller turns it off. */
  takesOver?: boolean;
}

/** The methods of elkjs, around an instance that draws. Its declared type has nothing that a stock instance lacks. */
export class CompactElk {
  /** As in elkjs, options that are passed to `layout` replace these whole. */
  declare defaultLayoutOptions?: LayoutArguments['layoutOptions'];
  /** @internal */
  private readonly elk: ElkInstance;
  /** @internal */
  private readonly run: Layout;

  constructor(
    elk: ElkInstance,
    { run = (graph, args) => runWithPauses(layoutWith(elk, graph, args)), takesOver }: Wrapping = {},
  ) {
    this.elk = elk;
    this.run = takesOver
      ? (graph, args) => run(graph, { ...args, layoutOptions: { 'compact.takeOver': true, ...args.layoutOptions } })
      : run;
    Object.defineProperty(this, 'defaultLayoutOptions', {
      get: () => (elk as Partial<CompactElk>).defaultLayoutOptions,
      set: (defaultLayoutOptions) => Object.assign(elk, { defaultLayoutOptions }),
      configurable: true,
    });
  }

  // TypeScript compares overloads with their type parameters erased. So the result has a report, and yet a stock
  // instance, whose result has none, can be assigned to this type.
  layout<T extends ElkNode, Result extends LaidOut<T> = LaidOut<T>>(graph: T): Promise<Result>;
  layout<T extends ElkNode, Result extends LaidOut<T> = LaidOut<T>>(graph: T, args?: LayoutArguments): Promise<Result>;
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
