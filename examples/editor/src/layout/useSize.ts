import { useCallback, useState } from 'react';

export interface Size {
  width: number;
  height: number;
}

/** Room around a drawing, in pixels. */
export const MARGIN = 12;
/** A new layout waits until a resize has paused for this many milliseconds. */
const PAUSE = 150;

/** The room inside the element that gets `ref`, and its aspect ratio once it has settled. */
export function useSize() {
  const [size, setSize] = useState<Size>();
  const [aspectRatio, setAspectRatio] = useState<number>();

  const ref = useCallback((element: HTMLDivElement) => {
    let timer: number | undefined;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [contentRect.width, contentRect.height].map((side) => Math.max(40, side - 2 * MARGIN));
      setSize({ width, height });
      clearTimeout(timer);
      timer = setTimeout(() => setAspectRatio(Number((width / height).toFixed(2))), timer ? PAUSE : 0);
    });
    observer.observe(element);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, []);

  return { ref, size, aspectRatio };
}

/** The zoom at which a drawing fills the room. */
export const scaleOf = (drawing: Size, room: Size): number =>
  Math.min(room.width / drawing.width, room.height / drawing.height);
