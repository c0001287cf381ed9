// The hook's routes are kept beside the flow. Writing them into the edges could overwrite an edit.
import type { Route } from '../react-flow/types.ts';
import type { State, Store } from './store.ts';

class Routes {
  /** The edge types that `RoutedEdge` draws. The store does not tell the flow's `edgeTypes`. */
  readonly drawnTypes = new Set<string | undefined>();
  private hasWarned = false;
  private byEdge = new Map<string, Route | undefined>();
  private readonly listeners = new Set<() => void>();

  get(edgeId: string): Route | undefined {
    return this.byEdge.get(edgeId);
  }

  replace(byEdge: Map<string, Route | undefined>): void {
    this.byEdge = byEdge;
    for (const listener of this.listeners) listener();
  }

  /** Warns, once for each flow, of edges that look as if they were routed and are not. */
  warnOfSteps({ edges, defaultEdgeOptions }: State): void {
    const types = edges.map(({ type }) => type ?? defaultEdgeOptions?.type);
    const type = types.find((each) => (each === 'smoothstep' || each === 'step') && !this.drawnTypes.has(each));
    if (!type || this.hasWarned) return;
    this.hasWarned = true;
    console.warn(
      `elkjs-compact: edges of the type "${type}" ignore their routes, and may cut through nodes. Add "${type}: RoutedEdge" to the flow's edgeTypes.`,
    );
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };
}

const all = new WeakMap<Store, Routes>();

export function routesOf(store: Store): Routes {
  const routes = all.get(store) ?? new Routes();
  all.set(store, routes);
  return routes;
}
