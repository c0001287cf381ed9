// The flow's container as a pane, and a drawing in it.

import type { Edge, Node, Viewport } from '@xyflow/react';
import { InputError, quote } from '../../core/errors.ts';
import { clamp } from '../../core/lists.ts';
import type { Size } from '../../elk/direction.ts';
import type { Json } from '../../elk/json.ts';
import { zoomIn } from '../../elk/pane.ts';
import { boundsOf, distance, grown } from '../../picture/geometry.ts';
import { indexOf } from '../react-flow/drawing.ts';
import { PADDING } from '../react-flow/groups.ts';
import type { FlowLayout, Pane } from '../react-flow/types.ts';
import type { State } from './store.ts';
import type { CompactLayoutOptions } from './types.ts';

type Scroll = CompactLayoutOptions['scroll'];

/** React Flow's default for `minZoom`. It would cut off a large drawing, so only another value binds. */
const USUAL_MIN_ZOOM = 0.5;
/** An animated view may arrive this many milliseconds late. */
const LATE = 100;

export const roomOf = ({ domNode }: State): Size => ({
  width: domNode?.clientWidth ?? 0,
  height: domNode?.clientHeight ?? 0,
});

export function paneOf({ width, height }: Size, scroll: Scroll): Pane {
  if (scroll === undefined) return { width, height };
  if (scroll === 'down') return { width };
  if (scroll === 'sideways') return { height };
  throw new InputError(`The option scroll is ${quote(scroll)}. Give "down" or "sideways", or leave it out.`);
}

/** Hides or shows the nodes and edges. They can be measured all the same. */
export function veil({ domNode }: State, isHidden: boolean): void {
  const viewport = domNode?.querySelector<HTMLElement>('.react-flow__viewport');
  if (viewport) viewport.style.opacity = isHidden ? '0' : '';
}

/** Keeps the drawing in view, until the user chooses another view. That lasts through edits, but not new options. */
export class Camera {
  /** The last viewport that was set here, when the move to it ends, and the options of its drawing. */
  private last: { viewport: Viewport; arrival: number; settings: string } | undefined;

  /** Makes the next `follow` fit the view, wherever the user has taken it. */
  reset(): void {
    this.last = undefined;
  }

  follow(state: State, layout: FlowLayout<Node, Edge>, options: CompactLayoutOptions): void {
    const settings = JSON.stringify([options.layoutOptions, options.scroll]);
    if (options.fitView === false || (settings === this.last?.settings && this.isTaken(state))) return;
    const viewport = viewportFor(state, layout, options.scroll);
    const duration = typeof options.fitView === 'number' ? options.fitView : 0;
    state.panZoom?.setViewport(viewport, { duration });
    this.last = { viewport, settings, arrival: duration && performance.now() + duration + LATE };
  }

  private isTaken({ transform: [x, y, zoom] }: State): boolean {
    if (!this.last || performance.now() < this.last.arrival) return false;
    const { viewport } = this.last;
    return distance({ x, y }, viewport) > 1 || Math.abs(zoom / viewport.zoom - 1) > 0.001;
  }
}

/** Shows a drawing in the middle of the container, or from its start if it is longer than that. */
function viewportFor(state: State, { graph, edges }: FlowLayout<Node, Edge>, scroll: Scroll): Viewport {
  // Pinned nodes, and the routes to them, may lie at negative coordinates.
  const routes = edges.flatMap(({ data }) => data.route?.points ?? []);
  const parts = boundsOf([...indexOf(graph as Json).boxes.values(), ...routes]);
  const box = grown(parts, parts.x < 0 ? PADDING : 0, parts.y < 0 ? PADDING : 0);
  const room = roomOf(state);
  const { width, height } = paneOf(room, scroll);
  const fitting = zoomIn({ width: width || Infinity, height: height || Infinity }, box);
  const zoom = clamp(fitting, state.minZoom === USUAL_MIN_ZOOM ? 0 : state.minZoom, state.maxZoom);
  const offset = (side: keyof Size, startsAtFarEnd: boolean) => {
    const spare = room[side] - box[side] * zoom;
    if (spare > 0) return spare / 2;
    return startsAtFarEnd ? spare : 0;
  };
  const direction = graph.compact?.containers[0]?.direction;
  const [x, y] = [offset('width', direction === 'LEFT'), offset('height', direction === 'UP')];
  return { x: x - box.x * zoom, y: y - box.y * zoom, zoom };
}
