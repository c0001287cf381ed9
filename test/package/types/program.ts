// It must compile. Each expected error shows that a type has not decayed to `any`.
import Stock, { type ELK as StockType } from 'elkjs';
import Ours, { type CompactElk, type CompactReport, type ELK, type ElkNode } from 'elkjs-compact';
import Bundled, { type ELK as BundledType, type ElkExtendedEdge } from 'elkjs-compact/lib/elk.bundled';
import BundledJs from 'elkjs-compact/lib/elk.bundled.js';
import Api, { type ELK as ApiType, type ELKConstructorArguments } from 'elkjs-compact/lib/elk-api';
import ApiJs, { type LayoutOptions } from 'elkjs-compact/lib/elk-api.js';
import { Worker } from 'elkjs-compact/lib/elk-worker';
import { Worker as MinifiedWorker } from 'elkjs-compact/lib/elk-worker.min.js';
import Main from 'elkjs-compact/lib/main.js';
import layouts, { createLayouts } from 'elkjs-compact/mermaid';
import InWorker, { type ELK as InWorkerType } from 'elkjs-compact/worker';

type LayoutLoaderDefinition = import('mermaid', { with: { 'resolution-mode': 'import' }}).LayoutLoaderDefinition;

const stock = new Stock();
export const stockAsOurs: [ELK, CompactElk, BundledType, ApiType, InWorkerType] = [stock, stock, stock, stock, stock];
export const oursAsStock: StockType[] = [new Ours(), new Api({ workerFactory: () => new Worker() })];
export const classes: (typeof Stock)[] = [Ours, Main, Bundled, BundledJs, Api, ApiJs, InWorker];
export const loaders: LayoutLoaderDefinition[] = [...layouts, ...createLayouts({ width: 600 })];

const defaultLayoutOptions: LayoutOptions = { 'elk.direction': 'DOWN' };
const args: ELKConstructorArguments = { defaultLayoutOptions, workerFactory: () => new MinifiedWorker() };
// @ts-expect-error
export const edge: ElkExtendedEdge = { id: 'no ends' };

export async function layOut(elk: ELK, graph: ElkNode): Promise<[CompactReport, ElkNode, string, string[]]> {
  const { compact } = await elk.layout(graph, { signal: AbortSignal.timeout(1000) });
  const own = await new Bundled(args).layout({ id: 'root', title: 'kept' });
  // @ts-expect-error
  own.compact.nothing;
  const parsed = await elk.layout(JSON.parse('{}'));
  const statuses = parsed.compact.containers.map((container) => container.status);
  return [compact, await elk.layout<ElkNode>(graph), own.title, statuses];
}

export class Logging extends Ours {
  override layout<T extends ElkNode>(graph: T) {
    console.log(this.defaultLayoutOptions);
    return super.layout(graph);
  }
}
