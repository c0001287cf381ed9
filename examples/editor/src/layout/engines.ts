import StockElk from 'elkjs/lib/elk-api.js';
import stockWorkerUrl from 'elkjs/lib/elk-worker.min.js?url';
import ELK, { type CompactReport, type LayoutArguments } from 'elkjs-compact/worker';
import { LAYER, type Node, nodesOf, optionOf, setOption } from '../model/graph.ts';
import { type Scene, sceneOf } from './scene.ts';

export interface Drawing {
  graph: Node & { compact?: CompactReport };
  scene: Scene;
  milliseconds: number;
}

/** Draws a graph for a pane of the given shape. An exact solve yields a quick drawing before its own. */
export type Engine = (graph: Node, aspectRatio: number, args: LayoutArguments) => AsyncIterable<Drawing>;

const EXACT_TIME_LIMIT = 30_000;

const compactElk = new ELK();
const stockElk = new StockElk({ workerUrl: stockWorkerUrl });

async function draw(
  layout: (graph: Node, layoutOptions: Record<string, string>) => Promise<unknown>,
  input: Node,
  options: Record<string, string | undefined>,
): Promise<Drawing> {
  const copy = structuredClone(input);
  for (const node of nodesOf(copy)) setOption(node, LAYER);
  for (const [option, value] of Object.entries(options)) setOption(copy, option, value);
  const began = performance.now();
  // Given to the call, the direction also reaches nested parents.
  const graph = (await layout(copy, { 'elk.direction': optionOf(copy, 'elk.direction') as string })) as Node;
  return { graph, milliseconds: performance.now() - began, scene: sceneOf(graph) };
}

const compactWith = (args: LayoutArguments) => (graph: Node, layoutOptions: Record<string, string>) =>
  compactElk.layout(graph, { ...args, layoutOptions });

export const compact: Engine = async function* (input, aspectRatio, args) {
  const shape = { 'elk.aspectRatio': String(aspectRatio) };
  if (optionOf(input, 'compact.effort') !== 'EXACT') return yield draw(compactWith(args), input, shape);
  yield draw(compactWith({ signal: args.signal }), input, { ...shape, 'compact.effort': 'FAST' });
  const timeLimit = optionOf(input, 'compact.timeLimit') ?? String(EXACT_TIME_LIMIT);
  yield draw(compactWith(args), input, { ...shape, 'compact.timeLimit': timeLimit });
};

export const stock: Engine = async function* (input, aspectRatio) {
  const options = { 'elk.aspectRatio': String(aspectRatio), 'elk.layered.layering.strategy': undefined };
  yield draw((graph, layoutOptions) => stockElk.layout(graph, { layoutOptions }), input, options);
};
