import type { ElkPoint } from 'elkjs-compact/worker';

const CORNER = 6;
const ARROW = { length: 7, halfWidth: 3.4 };

const pair = ({ x, y }: ElkPoint) => `${+x.toFixed(1)},${+y.toFixed(1)}`;
const distance = (a: ElkPoint, b: ElkPoint) => Math.hypot(a.x - b.x, a.y - b.y);

function towards(from: ElkPoint, to: ElkPoint, length: number): ElkPoint {
  const share = Math.min(0.5, length / (distance(from, to) || 1));
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** ELK gives a spline as cubic Béziers. Any other route is a polyline, whose corners are rounded here. */
export function routePath([start, ...rest]: ElkPoint[], isSpline: boolean): string {
  if (isSpline && rest.length % 3 === 0) return `M${pair(start)}C${rest.map(pair).join(' ')}`;
  const steps = rest.map((point, i) => {
    if (i === rest.length - 1) return `L${pair(point)}`;
    const [enter, leave] = [rest[i - 1] ?? start, rest[i + 1]].map((other) => towards(point, other, CORNER));
    return `L${pair(enter)}Q${pair(point)} ${pair(leave)}`;
  });
  return `M${pair(start)}${steps.join('')}`;
}

export function arrowPath(route: ElkPoint[]): string {
  const [tip, ...before] = [...route].reverse();
  const from = before.find((point) => distance(point, tip) > 1);
  if (!from) return '';
  const [dx, dy] = [tip.x - from.x, tip.y - from.y].map((delta) => delta / distance(from, tip));
  const corners = [ARROW.halfWidth, -ARROW.halfWidth].map((side) => ({
    x: tip.x - dx * ARROW.length - dy * side,
    y: tip.y - dy * ARROW.length + dx * side,
  }));
  return `M${[tip, ...corners].map(pair).join('L')}Z`;
}
