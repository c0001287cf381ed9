import type { Clock } from '../core/clock.ts';
import { minOf, sumOf } from '../core/lists.ts';
import type { Steps } from '../core/steps.ts';
import { type Size, sizeOf } from '../elk/direction.ts';
import type { Json } from '../elk/json.ts';
import type { Part } from '../elk/model/parts.ts';
import type { PartQueue } from '../elk/model/solved.ts';
import type { Container } from '../elk/read/containers.ts';
import type { Node } from '../elk/read/diagram.ts';
import type { Drawing, Renderer } from '../elk/write/draw.ts';
import type { Plan } from '../elk/write/fix.ts';
import { countCrossings } from './crossings.ts';
import { paneOf, zoomIn } from './pane.ts';
import { legibility, type Scale } from './prices.ts';

/** What `FIT` is asked to do. */
export interface Task {
  renderer: Renderer;
  containers: Container[];
  /** The containers whose layers are settled already. */
  fixed: Plan;
  /** The parts to fit, each with the layers that its members arrive with. */
  anchors: Map<Part, Map<Node, number>>;
  queue: PartQueue;
  clock: Clock;
}

/** The whole diagram as ELK draws it by itself. Where ELK fails, the input's sizes stand in. */
export interface Stock extends Scale {
  drawing: Drawing | undefined;
  drawn(element: Json): Json;
  pane: Size;
  size: Size;
  nodes: number;
  /** The legibility that full size would bring. */
  gain: number;
  /** What to allow for another drawing, in milliseconds. */
  drawingTime: number;
}

export function* drawStock(task: Task): Steps<Stock> {
  const { renderer, containers, anchors, fixed } = task;
  const began = performance.now();
  const drawing = yield* attempt(task, fixed);
  const drawn = (element: Json) => drawing?.of(element) ?? element;
  const [pane, size] = [paneOf(containers[0]), sizeOf(drawn(renderer.diagram.json))];
  const zoom = zoomIn(pane, size);
  return {
    drawing,
    drawn,
    pane,
    size,
    zoom,
    nodes: renderer.diagram.nodes.length,
    gain: legibility(1) - legibility(zoom),
    drawingTime: 1.2 * (performance.now() - began),
    edges: sumOf(containers, ({ links }) => links.length) || 1,
    crossings: drawing ? countCrossings(renderer.diagram, drawing) : 0,
    reversalCost: minOf(anchors.keys(), ({ container }) => container.options.reversalCost ?? 1),
  };
}

/** Nothing, if ELK fails on the plan. */
export function* attempt({ renderer, clock }: Task, plan: Plan): Steps<Drawing | undefined> {
  try {
    return yield* renderer.draw(plan);
  } catch {
    clock.signal?.throwIfAborted();
    return undefined;
  }
}
