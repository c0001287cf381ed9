import type { Edge as FlowEdge, Node as FlowNode } from '@xyflow/react';
import StockElk from 'elkjs/lib/elk-api.js';
import stockWorkerUrl from 'elkjs/lib/elk-worker.min.js?url';
import { type CompactLayout, useCompactLayout } from 'elkjs-compact/react';
import ELK, { type CompactReport, type ElkNode, type Progress } from 'elkjs-compact/worker';
import { useEffect, useRef, useState } from 'react';
import { type Diagram, type Edge, type Node, optionOf, setOption } from '../model/diagram.ts';
import { type Scene, sceneOf } from './scene.ts';

const ENGINES = { compact: new ELK(), stock: new StockElk({ workerUrl: stockWorkerUrl }) };
const EXACT_TIME_LIMIT = '30000';
/** As long as the nodes take to glide, in milliseconds. */
const GLIDE = 300;

export type Engine = keyof typeof ENGINES;

export interface Drawing {
  diagram: Diagram;
  graph: ElkNode & { compact?: CompactReport };
  scene: Scene;
  milliseconds: number;
  /** The number of drawings before it. */
  serial: number;
}

export interface Layout extends Pick<CompactLayout, 'status' | 'cancel'> {
  /** The last one that succeeded. */
  drawing?: Drawing;
  progress?: Progress;
  error?: string;
}

/** An exact solve is slow, so a quick drawing comes before it. */
function rootOf(diagram: Diagram, isDrawn: boolean): Diagram['root'] {
  if (optionOf(diagram.root, 'compact.effort') !== 'EXACT') return diagram.root;
  const root = structuredClone(diagram.root);
  if (isDrawn) setOption(root, 'compact.timeLimit', optionOf(root, 'compact.timeLimit') ?? EXACT_TIME_LIMIT);
  else setOption(root, 'compact.effort', 'FAST');
  return root;
}

/** Keeps the surrounding flow, which shows the diagram, laid out. */
export function useLayout(engine: Engine, diagram: Diagram): Layout {
  const [drawing, setDrawing] = useState<Drawing>();
  const [progress, setProgress] = useState<Progress>();
  const began = useRef(0);
  const isStock = engine === 'stock';

  const { status, error, cancel, rearrange } = useCompactLayout<FlowNode & Node, FlowEdge & Edge>({
    engine: ENGINES[engine],
    fresh: isStock,
    root: isStock ? diagram.root : rootOf(diagram, drawing?.diagram === diagram),
    // Given to the call, the direction also reaches the groups.
    layoutOptions: { 'elk.direction': optionOf(diagram.root, 'elk.direction') },
    scroll: diagram.scroll === 'none' ? undefined : diagram.scroll,
    fitView: !drawing || matchMedia('(prefers-reduced-motion: reduce)').matches || GLIDE,
    onProgress: isStock ? undefined : setProgress,
    onLayout(layout) {
      const milliseconds = performance.now() - began.current;
      const serial = (drawing?.serial ?? -1) + 1;
      setDrawing({ diagram, graph: layout.graph, scene: sceneOf(layout), milliseconds, serial });
    },
    // The pane shows the error.
    onError: () => setProgress(undefined),
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new generation is what asks for a fresh layout
  useEffect(rearrange, [diagram.generation]);
  useEffect(() => {
    if (status === 'running') began.current = performance.now();
    else setProgress(undefined);
  }, [status]);

  const message = status === 'failed' ? String((error as Error)?.message ?? error) : undefined;
  return { status, cancel, drawing, progress, error: message };
}
