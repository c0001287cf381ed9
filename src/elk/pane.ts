import { clamp } from '../core/lists.ts';
import type { Size } from './direction.ts';
import type { CompactOptions } from './read/compact-options.ts';

export const USUAL_AREA = 1280 * 800;

/** The pane in pixels. A side along which it scrolls is `Infinity`. */
export function paneOf({ options, viewport }: { options: CompactOptions; viewport: number }): Size {
  const { viewportWidth, viewportHeight } = options;
  if (viewportWidth || viewportHeight) return { width: viewportWidth ?? Infinity, height: viewportHeight ?? Infinity };
  const height = Math.sqrt(USUAL_AREA / clamp(viewport, 1e-3, 1e3));
  return { width: USUAL_AREA / height, height };
}

/** The zoom at which a drawing fits. Nothing is shown larger than full size. */
export const zoomIn = (pane: Size, { width, height }: Size): number =>
  Math.min(1, pane.width / width, pane.height / height);
