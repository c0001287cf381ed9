import type { Finished } from '../arrange/finish.ts';
import type { Clock } from '../core/clock.ts';
import { ForeignError } from '../core/errors.ts';
import { minOf, sumOf } from '../core/lists.ts';
import type { Steps } from '../core/steps.ts';
import {
  type Container,
  type Drawing,
  type Json,
  type Link,
  type Node,
  type Part,
  type Plan,
  type Renderer,
  type Size,
  sizeOf,
} from '../elk/index.ts';
import { zoomIn } from './pane.ts';
import { legibility, type Scale } from './prices.ts';

/** What `FIT` is asked to do for one arrangement. */
export interface Task {
  renderer: Renderer;
  containers: Container[];
  /** The containers whose layers are settled already. */
  fixed: Plan;
  /** The parts to fit, each with the layers that its members arrive with. */
  anchors: Map<Part, Map<Node, number>>;
  /** Pairs of members in one layer that should be neighbours there. */
  pairs: [Node, Node][];
  clock: Clock;
  pane: Size;
  minZoom: number;
  hasRouter: boolean;
  /** Without `wraps`, the drawing is ELK's own. */
  finish(drawing: Drawing, wraps?: Link[]): Finished;
}

/** The whole diagram as ELK draws it by itself. Where ELK fails, the input's sizes stand in. */
export interface Stock extends Scale {
  drawing: Drawing | undefined;
  finished: Finished | undefined;
  drawn(element: Json): Json;
  pane: Size;
  size: Size;
  nodes: number;
  zoom: number;
  minZoom: number;
  /** The zoom past which nothing is gained. */
  ceiling: number;
  /** What to allow for another drawing, in milliseconds. */
  drawingTime: number;
}

export function* drawStock(task: Task): Steps<Stock> {
  const { renderer, containers, anchors, fixed, pane, minZoom } = task;
  const began = performance.now();
  const drawing = yield* attempt(task, fixed);
  const drawn = (element: Json) => drawing?.of(element) ?? element;
  const finished = drawing && task.finish(drawing);
  const size = sizeOf(drawn(renderer.diagram.json));
  const zoom = zoomIn(pane, finished?.size ?? size);
  return {
    ...{ drawing, finished, drawn, pane, size, zoom, minZoom, ceiling: zoom, gain: 0 },
    nodes: renderer.diagram.nodes.length,
    drawingTime: 1.2 * (performance.now() - began),
    edges: sumOf(containers, ({ links }) => links.length) || 1,
    crossings: finished?.crossings ?? 0,
    reversalCost: minOf(anchors.keys(), ({ container }) => container.options.reversalCost ?? 1),
  };
}

/** The same drawing, as one that should be shown larger. */
export const tooSmall = (stock: Stock): Stock => ({
  ...stock,
  ceiling: 1,
  gain: legibility(1, stock.minZoom) - legibility(stock.zoom, stock.minZoom),
});

/** Nothing, if ELK fails on the plan. */
export function* attempt({ renderer }: Task, plan: Plan): Steps<Drawing | undefined> {
  try {
    return yield* renderer.draw(plan);
  } catch (error) {
    if (error instanceof ForeignError) return undefined;
    throw error;
  }
}
