import { useCallback, useState } from 'react';
import type { Diagram } from '../model/diagram.ts';

export interface Size {
  width: number;
  height: number;
}

/** Room around a drawing, in pixels. */
export const MARGIN = 12;
/** A new layout waits until a resize has paused for this many milliseconds. */
const PAUSE = 150;

/** The room inside the element that gets `ref`, and the same once it has settled. */
export function useSize() {
  const [size, setSize] = useState<Size>();
  const [settled, setSettled] = useState<Size>();

  const ref = useCallback((element: HTMLDivElement) => {
    let timer: number | undefined;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [contentRect.width, contentRect.height].map((side) => Math.max(40, side - 2 * MARGIN));
      setSize({ width, height });
      clearTimeout(timer);
      timer = setTimeout(() => setSettled({ width, height }), timer ? PAUSE : 0);
    });
    observer.observe(element);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, []);

  return { ref, size, settled };
}

/** A pane that scrolls sets no limit that way. */
export const paneOf = ({ width, height }: Size, scroll: Diagram['scroll']): Partial<Size> =>
  ({ none: { width, height }, down: { width }, sideways: { height } })[scroll];

/** The zoom at which a drawing fits the pane, up to full size. */
export const zoomOf = (drawing: Size, { width = Infinity, height = Infinity }: Partial<Size>): number =>
  Math.min(1, width / drawing.width, height / drawing.height);
