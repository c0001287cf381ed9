// The hook's routes are kept beside the flow. Writing them into the edges could overwrite an edit.
import type { Route } from '../react-flow/types.ts';
import type { Store } from './store.ts';

class Routes {
  private byEdge = new Map<string, Route | undefined>();
  private readonly listeners = new Set<() => void>();

  get(edgeId: string): Route | undefined {
    return this.byEdge.get(edgeId);
  }

  replace(byEdge: Map<string, Route | undefined>): void {
    this.byEdge = byEdge;
    for (const listener of this.listeners) listener();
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
