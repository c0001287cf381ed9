import loadEngine from '#engine';
import { once } from '../core/lists.ts';
import type { Drawer } from '../elk/types.ts';
import { asOnPage } from './stock.ts';

const ALGORITHMS = ['layered', 'stress', 'mrtree', 'radial', 'force', 'sporeOverlap', 'sporeCompaction', 'rectpacking'];

/** The stand-in for a worker that elkjs has. Its dispatcher is not documented, so a test pins it on each version. */
interface FakeWorker {
  onmessage: () => void;
  dispatcher: { dispatch(event: { data: object }): void };
}

/** Stock elkjs without its promises. It draws on the graph that it is given. */
export function immediateElk(): Required<Drawer> {
  const worker = new (asOnPage(loadEngine).Worker)() as unknown as FakeWorker;
  worker.onmessage = () => {};
  worker.dispatcher.dispatch({ data: { cmd: 'register', algorithms: ALGORITHMS } });
  const layoutAtOnce: Required<Drawer>['layoutAtOnce'] = (graph, { layoutOptions } = {}) => {
    worker.dispatcher.dispatch({ data: { cmd: 'layout', graph, layoutOptions } });
    return graph;
  };
  return { layoutAtOnce, layout: async (graph, args) => layoutAtOnce(graph, args) };
}

const started = once(immediateElk);

/** One such instance for all diagrams, which starts with the first that needs it. */
export const sharedElk: Required<Drawer> = {
  layout: (graph, args) => started().layout(graph, args),
  layoutAtOnce: (graph, args) => started().layoutAtOnce(graph, args),
};
