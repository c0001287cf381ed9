import { maxOf, range, sumOf } from './lists.ts';
import type { Problem } from './problem.ts';
import { sizeCost } from './score.ts';

/** A limit on width and height. In a problem that counts units, it fixes the price of size. */
export interface Box {
  width: number;
  height: number;
  sizeCost: number;
}

/** Forgives the rounding in a product such as 1.6 * (5 / 1.6). */
const wholePart = (value: number): number => Math.floor(value * (1 + 1e-13));

/** A height that some best layering keeps to: empty layers occur only where a pin, an anchor or an arc asks. */
export function usefulHeight({ vertices, arcs, maxLayers }: Problem): number {
  const step = new Int32Array(vertices.length).fill(1);
  for (const { tail, head, minLength } of arcs) {
    step[tail] = Math.max(step[tail], minLength);
    step[head] = Math.max(step[head], minLength);
  }
  const lastFixed = maxOf(vertices, ({ pin, anchor }) => Math.max(pin, anchor));
  return Math.min(maxLayers, lastFixed + sumOf(step, (layers) => layers));
}

/**
 * One box for each price that size can have, cheapest first. Each contains those before it,
 * and the last holds every useful layering.
 */
export function boxesOf(problem: Problem): Box[] {
  const { size } = problem;
  const tallest = usefulHeight(problem);
  const widest = sumOf(problem.vertices, (v) => v.breadth) + sumOf(problem.arcs, (arc) => arc.breadth);
  const box = (width: number, height: number): Box => ({ width, height, sizeCost: sizeCost(size, width, height) });
  if (size.kind === 'none') return [box(widest, tallest)];
  if (size.kind === 'width') return range(1, widest).map((width) => box(width, tallest));

  const steps = [
    ...range(1, widest).map((width) => width / size.areaWidth),
    ...range(1, tallest).map((height) => height / size.areaDepth),
  ];
  return steps
    .sort((a, b) => a - b)
    .map((step) =>
      box(Math.min(widest, wholePart(step * size.areaWidth)), Math.min(tallest, wholePart(step * size.areaDepth))),
    )
    .filter(({ width, height }) => width > 0 && height > 0)
    .filter(({ width, height }, i, all) => i === 0 || width > all[i - 1].width || height > all[i - 1].height);
}

/** The index of the cheapest box that holds this width and height. */
export function boxIndexOf(boxes: readonly Box[], { width, height }: { width: number; height: number }): number {
  const index = boxes.findIndex((box) => width <= box.width && height <= box.height);
  return index < 0 ? boxes.length - 1 : index;
}
