// The flow's container as a pane, and a drawing in it.
import { InputError, quote } from '../../core/errors.ts';
import { clamp } from '../../core/lists.ts';
import type { Direction, Size } from '../../elk/direction.ts';
import { zoomIn } from '../../elk/pane.ts';
import type { Pane } from '../react-flow/types.ts';
import type { State } from './store.ts';
import type { CompactLayoutOptions } from './types.ts';

type Scroll = CompactLayoutOptions['scroll'];

/** React Flow's default for `minZoom`. It would cut off a large drawing, so only another value binds. */
const USUAL_MIN_ZOOM = 0.5;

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

/** Shows a drawing in the middle of the container, or from its start if it is longer than that. */
export function fitView(
  state: State,
  size: Size,
  direction: Direction | undefined,
  options: CompactLayoutOptions,
): void {
  if (options.fitView === false) return;
  const room = roomOf(state);
  const { width, height } = paneOf(room, options.scroll);
  const fitting = zoomIn({ width: width || Infinity, height: height || Infinity }, size);
  const zoom = clamp(fitting, state.minZoom === USUAL_MIN_ZOOM ? 0 : state.minZoom, state.maxZoom);
  const offset = (side: keyof Size, startsAtFarEnd: boolean) => {
    const spare = room[side] - size[side] * zoom;
    if (spare > 0) return spare / 2;
    return startsAtFarEnd ? spare : 0;
  };
  const viewport = { x: offset('width', direction === 'LEFT'), y: offset('height', direction === 'UP'), zoom };
  state.panZoom?.setViewport(viewport, { duration: typeof options.fitView === 'number' ? options.fitView : 0 });
}
