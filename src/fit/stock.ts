import type { Finished, Finisher } from '../arrange/finish.ts';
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
  zoomIn,
} from '../elk/index.ts';
import type { Standard, Verdict } from './judge.ts';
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
  finisher: Finisher;
  /** Missing for the first arrangement of a host that draws with ELK. Its own drawing is then the reference. */
  reference: Finished | undefined;
  /** The drawing as one of the caller's diagram, with all edges routed. Without `wraps`, it is in ELK's own layers. */
  route(drawing: Drawing, wraps?: Link[]): Routed;
}

/** A drawing of the caller's diagram. Where it has `work`, the picture counts and not ELK's JSON. */
export interface Routed {
  drawing: Drawing;
  finished: Finished;
}

export type Result = Routed & Verdict;

/** The whole diagram as ELK draws it by itself. Where ELK fails, the input's sizes stand in. */
export interface Stock extends Scale, Standard {
  drawing: Drawing | undefined;
  routed: Routed | undefined;
  drawn(element: Json): Json;
  pane: Size;
  size: Size;
  nodes: number;
  zoom: number;
  /** What to allow for another drawing, in milliseconds. */
  drawingTime: number;
}

export function* drawStock(task: Task): Steps<Stock> {
  const { renderer, containers, anchors, fixed, finisher } = task;
  const { pane, minZoom } = finisher.terms;
  const began = performance.now();
  const drawing = yield* attempt(task, fixed);
  const drawn = (element: Json) => drawing?.of(element) ?? element;
  const routed = drawing && task.route(drawing);
  const size = sizeOf(drawn(renderer.diagram.json));
  const zoom = routed?.finished.zoom ?? zoomIn(pane, size);
  return {
    ...{ drawing, routed, drawn, pane, size, zoom, minZoom, ceiling: task.reference ? 1 : zoom, gain: 0 },
    reference: task.reference ?? routed?.finished,
    nodes: renderer.diagram.nodes.length,
    drawingTime: 1.2 * (performance.now() - began),
    edges: sumOf(containers, ({ links }) => links.length) || 1,
    crossings: routed?.finished.crossings ?? 0,
    reversalCost: minOf(anchors.keys(), ({ container }) => container.options.reversalCost ?? 1),
  };
}

/** The same drawing, as one that should be shown larger. */
export const tooSmall = (stock: Stock): Stock => ({
  ...stock,
  ceiling: 1,
  gain: legibility(1, stock.minZoom) - legibility(stock.zoom, stock.minZoom),
});

/** The drawing as the caller would get it. Under `AUTO`, it is settled unless it is the reference and can be read. */
export function settled(finisher: Finisher, { reference, gain }: Stock, routed: Finished): Finished {
  return finisher.settle(
    routed,
    routed.picture !== reference?.picture || routed.work !== undefined || gain > 0,
    reference?.zoom ?? 0,
  );
}

/** Nothing, if ELK fails on the plan. */
export function* attempt({ renderer }: Pick<Task, 'renderer'>, plan: Plan): Steps<Drawing | undefined> {
  try {
    return yield* renderer.draw(plan);
  } catch (error) {
    if (error instanceof ForeignError) return undefined;
    throw error;
  }
}
