import type { Route } from 'elkjs-compact/react-flow';
import type { ElkPoint } from 'elkjs-compact/worker';
import { useEffect, useRef, useState } from 'react';
import type { Scene } from '../layout/scene.ts';

/** In milliseconds. */
const DURATION = 350;

/** `to`, with the given fields a share `t` of the way from those of `from`. */
function mix<K extends string, T extends Record<K, number>>(from: T, to: T, t: number, ...fields: K[]): T {
  return { ...to, ...Object.fromEntries(fields.map((key) => [key, from[key] + t * (to[key] - from[key])])) };
}

function routeBetween(from: Route, to: Route, t: number): Route {
  // The route with fewer bends repeats some of them.
  const last = Math.max(from.points.length, to.points.length) - 1;
  const at = (points: ElkPoint[], i: number) => points[Math.round((i * (points.length - 1)) / last)];
  const points = Array.from({ length: last + 1 }, (_, i) => mix(at(from.points, i), at(to.points, i), t, 'x', 'y'));
  const path = `M${points.map(({ x, y }) => `${x},${y}`).join('L')}`;
  return { ...mix(from, to, t, 'labelX', 'labelY'), points, path };
}

function between(from: Scene, to: Scene, t: number): Scene {
  const oldShapes = new Map(from.shapes.map((shape) => [shape.id, shape]));
  const oldRoutes = new Map(from.wires.map(({ id, route }) => [id, route]));
  return {
    ...mix(from, to, t, 'width', 'height'),
    shapes: to.shapes.map((shape) => {
      const old = oldShapes.get(shape.id) ?? shape;
      return { ...mix(old, shape, t, 'width', 'height'), position: mix(old.position, shape.position, t, 'x', 'y') };
    }),
    wires: to.wires.map((wire) => {
      const old = oldRoutes.get(wire.id) ?? wire.route;
      return old.path === wire.route.path ? wire : { ...wire, route: routeBetween(old, wire.route, t) };
    }),
  };
}

/** The scene to show now: it glides from what was on the screen to the given one. */
export function useGlide(scene: Scene): Scene {
  const [shown, setShown] = useState(scene);
  const latest = useRef(scene);

  useEffect(() => {
    const from = latest.current;
    const isStill = from === scene || matchMedia('(prefers-reduced-motion: reduce)').matches;
    let [began, frame] = [0, 0];
    const show = (share: number) => {
      latest.current = share < 1 ? between(from, scene, share * share * (3 - 2 * share)) : scene;
      setShown(latest.current);
      if (share >= 1) return;
      frame = requestAnimationFrame((now) => {
        began ||= now;
        show((now - began) / DURATION);
      });
    };
    show(isStill ? 1 : 0);
    return () => cancelAnimationFrame(frame);
  }, [scene]);

  return shown;
}
