import type { Geometry } from '../elk/index.ts';

/** How far a step edge runs straight on before it turns back, as in React Flow. */
const CLEARANCE = 20;

/**
 * Whether the edge passes through a third node if a host draws it in steps, from the middle of one node's exit side to
 * the middle of the other's entry side. A backward edge may be drawn in three steps or in five, and both count.
 */
export function isBlocked({ across, along, extents }: Omit<Geometry, 'lengths'>, tail: number, head: number): boolean {
  const [x1, x2] = [along[tail] + extents[tail].depth / 2, along[head] - extents[head].depth / 2];
  const [y1, y2] = [across[tail], across[head]];
  const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
  const steps = [
    [x1, x, y1, y1],
    [x, x, y1, y2],
    [x, x2, y2, y2],
  ];
  const [out, back] = [x1 + CLEARANCE, x2 - CLEARANCE];
  if (x2 < x1) steps.push([out, out, y1, y], [out, back, y, y], [back, back, y, y2]);
  const meets = (a: number, b: number, centre: number, size: number) =>
    Math.min(a, b) < centre + size / 2 && Math.max(a, b) > centre - size / 2;
  return extents.some(
    ({ breadth, depth }, v) =>
      v !== tail &&
      v !== head &&
      steps.some(([a, b, c, d]) => meets(a, b, along[v], depth) && meets(c, d, across[v], breadth)),
  );
}
