import type { Edge as FlowEdge, Node as FlowNode } from '@xyflow/react';
import StockElk from 'elkjs/lib/elk-api.js';
import stockWorkerUrl from 'elkjs/lib/elk-worker.min.js?url';
import { type CompactLayout, useCompactLayout } from 'elkjs-compact/react';
import ELK, { type CompactReport, type ElkNode, type Progress } from 'elkjs-compact/worker';
import { useEffect, useMemo, useRef, useState } from 'react';
import { type Diagram, type Edge, type Node, optionOf, setOption } from '../model/diagram.ts';
import type { Visit } from '../model/useHistory.ts';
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
  /** The number of the visit that it was laid out for. */
  visit: number;
  /** The number of layouts before it. */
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

/** Whether the nodes stand where the user has put them, to within the pixel that the hook overlooks. */
function showsPlaces(nodes: FlowNode[], diagram: Diagram): boolean {
  const places = new Map(diagram.nodes.map(({ id, position }) => [id, position]));
  return nodes.every(({ id, position }) => {
    const { x, y } = places.get(id) ?? position;
    return Math.abs(x - position.x) <= 1 && Math.abs(y - position.y) <= 1;
  });
}

/** Our engine, except that it gives back the saved picture of a diagram until the pane changes. */
function engineFor(saved: Visit['saved']) {
  const { compact } = ENGINES;
  let firstPane: string | undefined;
  return {
    routeEdges: compact.routeEdges,
    async layout(graph: ElkNode, args: Parameters<ELK['layout']>[1]) {
      const pane = ['Width', 'Height'].map((side) => graph.layoutOptions?.[`compact.viewport${side}`]).join();
      firstPane ??= pane;
      return saved && pane === firstPane ? structuredClone(saved) : compact.layout(graph, args);
    },
  };
}

/** Keeps the surrounding flow, which shows the diagram, laid out. */
export function useLayout(engine: Engine, diagram: Diagram, visit: Visit): Layout {
  const [drawing, setDrawing] = useState<Drawing>();
  const [progress, setProgress] = useState<Progress>();
  const began = useRef(0);
  const lastRun = useRef({ visit: -1, milliseconds: 0, serial: -1 });
  const isStock = engine === 'stock';
  const ours = useMemo(() => engineFor(visit.saved), [visit.saved]);
  const root = isStock ? diagram.root : rootOf(diagram, drawing?.visit === visit.number);

  const { status, error, layout, cancel, rearrange } = useCompactLayout<FlowNode & Node, FlowEdge & Edge>({
    engine: isStock ? ENGINES.stock : ours,
    fresh: isStock,
    pinned: isStock ? [] : diagram.nodes.flatMap(({ id, position }) => (position ? id : [])),
    // A new root asks for a layout, even if the visit differs from the last one only in its picture.
    root: { ...root, visit: visit.number } as Partial<ElkNode>,
    // Given to the call, the direction also reaches the groups.
    layoutOptions: { 'elk.direction': optionOf(diagram.root, 'elk.direction') },
    scroll: diagram.scroll === 'none' ? undefined : diagram.scroll,
    fitView: !drawing || matchMedia('(prefers-reduced-motion: reduce)').matches || GLIDE,
    onProgress: isStock ? undefined : setProgress,
    onLayout() {
      const milliseconds = performance.now() - began.current;
      lastRun.current = { visit: visit.number, milliseconds, serial: lastRun.current.serial + 1 };
    },
    // The pane shows the error.
    onError: () => setProgress(undefined),
  });

  // Besides each layout, this gets the new routes after a drag.
  // biome-ignore lint/correctness/useExhaustiveDependencies: a step is drawn once, however often its picture is set
  useEffect(() => {
    if (!layout || lastRun.current.visit !== visit.number || !(isStock || showsPlaces(layout.nodes, diagram))) return;
    setDrawing({ ...lastRun.current, diagram, graph: layout.graph, scene: sceneOf(layout) });
  }, [layout, diagram.step]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new generation is what asks for a fresh layout
  useEffect(rearrange, [diagram.generation]);
  useEffect(() => {
    if (status === 'running') began.current = performance.now();
    else setProgress(undefined);
  }, [status]);

  const message = status === 'failed' ? String((error as Error)?.message ?? error) : undefined;
  return { status, cancel, drawing, progress, error: message };
}
