// React Flow 12 keeps its state in one store, and 13 in several. This file alone knows the difference.
import type { Edge, InternalNode, Node, NodeChange, Viewport } from '@xyflow/react';
import * as xyflow from '@xyflow/react';

/** What a layout needs of that state. */
export interface State {
  nodes: Node[];
  edges: Edge[];
  nodeLookup: Map<string, InternalNode>;
  nodeOrigin: [number, number];
  domNode: HTMLElement | null;
  transform: [x: number, y: number, zoom: number];
  defaultEdgeOptions?: { type?: string };
  minZoom: number;
  maxZoom: number;
  hasDefaultNodes: boolean;
  onNodesChange: unknown;
  panZoom: { setViewport(viewport: Viewport, options?: { duration?: number }): unknown } | null;
  /** As when the user drags a node: they go to `onNodesChange`, or straight into an uncontrolled flow. */
  emitNodeChanges(changes: NodeChange[]): void;
}

export interface Store {
  read(): State;
  /** Tells of every change but panning and zooming. It gives the function that ends this. */
  subscribe(listener: () => void): () => void;
}

type Part = Record<string, unknown>;
interface Api {
  getState(): Part;
  subscribe(listener: (state: Part, before: Part) => void): () => void;
}

const stores = new WeakMap<Api['getState'], Store>();

function storeOf(apis: Api[]): Store {
  return {
    read() {
      const state = Object.assign({}, ...apis.map((api) => api.getState()));
      return { emitNodeChanges: state.triggerNodeChanges, ...state };
    },
    subscribe(listener) {
      const ends = apis.map((api) =>
        api.subscribe((state, before) => {
          if (state.transform === before.transform) listener();
        }),
      );
      return () => {
        for (const end of ends) end();
      };
    },
  };
}

/** The store of the surrounding flow. It is the same object in all components of that flow. */
export function useFlowStore(): Store {
  // By reflection, since a bundler refuses an import that the installed version lacks.
  const useApi = Reflect.get(xyflow, 'useReactFlowStoreApi') ?? Reflect.get(xyflow, 'useStoreApi');
  const api = useApi() as unknown as Api & Partial<Record<`${'options' | 'nodes' | 'edges' | 'viewport'}Store`, Api>>;
  const apis = api.optionsStore
    ? ([api.optionsStore, api.nodesStore, api.edgesStore, api.viewportStore] as Api[])
    : [api];
  const store = stores.get(apis[0].getState) ?? storeOf(apis);
  stores.set(apis[0].getState, store);
  return store;
}
