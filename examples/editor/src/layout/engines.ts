import StockElk from 'elkjs/lib/elk-api.js';
import stockWorkerUrl from 'elkjs/lib/elk-worker.min.js?url';
import { type FlowOptions, layoutFlow } from 'elkjs-compact/react-flow';
import ELK, { type CompactReport, type ElkNode } from 'elkjs-compact/worker';
import { type Diagram, optionOf, setOption } from '../model/diagram.ts';
import { type Scene, sceneOf } from './scene.ts';
import { paneOf, type Size } from './useSize.ts';

export interface Drawing {
  graph: ElkNode & { compact?: CompactReport };
  scene: Scene;
  generation: number;
  milliseconds: number;
}

/** Draws a diagram in a room of the given size. An exact solve yields a quick drawing before its own. */
export type Engine = (diagram: Diagram, room: Size, options: FlowOptions) => AsyncIterable<Drawing>;

const EXACT_TIME_LIMIT = 30_000;

const compactElk = new ELK();
const stockElk = new StockElk({ workerUrl: stockWorkerUrl });

async function draw({ nodes, edges, root, scroll, generation }: Diagram, room: Size, options: FlowOptions) {
  const began = performance.now();
  // Given to the call, the direction also reaches the groups.
  const layoutOptions = { 'elk.direction': optionOf(root, 'elk.direction') };
  const layout = await layoutFlow(nodes, edges, paneOf(room, scroll), { ...options, root, layoutOptions });
  return { graph: layout.graph, scene: sceneOf(layout), generation, milliseconds: performance.now() - began };
}

function withOption(diagram: Diagram, id: string, value: string): Diagram {
  const root = structuredClone(diagram.root);
  setOption(root, id, value);
  return { ...diagram, root };
}

export const compact: Engine = async function* (diagram, room, given) {
  const options = { ...given, engine: compactElk };
  if (optionOf(diagram.root, 'compact.effort') !== 'EXACT') return yield draw(diagram, room, options);
  yield draw(withOption(diagram, 'compact.effort', 'FAST'), room, { ...options, onProgress: undefined });
  const timeLimit = optionOf(diagram.root, 'compact.timeLimit') ?? String(EXACT_TIME_LIMIT);
  yield draw(withOption(diagram, 'compact.timeLimit', timeLimit), room, options);
};

export const stock: Engine = async function* (diagram, room) {
  yield draw(diagram, room, { engine: stockElk, fresh: true });
};
