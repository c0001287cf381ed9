import { type Json, listOf, numberOf, paddingOf, pointsOf, routerOf } from '../elk/index.ts';
import type { Board } from './board.ts';
import { boundsOf, SIZE } from './geometry.ts';
import type { Picture } from './picture.ts';

/** Whether nothing but its contents and its padding decide the root's size. */
export function hasLooseBorder({ diagram }: Picture): boolean {
  const [{ ports, labels, edges, elk }] = diagram.nodes;
  return ports.length + labels.length + edges.length === 0 && !/[A-Z]/.test(elk.text('sizeConstraints') ?? '');
}

/** Fits the root round its contents again, after routes have changed. The board is out of date afterwards. */
export function refit(board: Board): void {
  const { diagram, of } = board.picture;
  const [root] = diagram.nodes;
  const children = root.children.filter(({ elk }) => !elk.flag('noLayout'));
  const bounds = boundsOf([
    ...children.flatMap((child) => [board.boxOf(child), ...board.fittingsOf(child)]),
    ...[...board.lines.values()].flat(),
    ...[...board.labels.values()].flat(),
  ]);
  const { top, right, bottom, left } = paddingOf(root);
  const edges = [...board.lines.keys()].filter((edge) => routerOf(edge) === root);
  const points: Pick<Json, 'x' | 'y'>[] = [
    ...[...children, ...edges.flatMap(({ labels }) => labels)].map(({ json }) => of(json)),
    ...edges.flatMap(({ json }) => [...pointsOf(of(json)), ...listOf(of(json).junctionPoints as Json[])]),
  ];
  const drawn = of(root.json);
  for (const [axis, before, after] of [
    ['x', left, right],
    ['y', top, bottom],
  ] as const) {
    const size = before + bounds[SIZE[axis]] + after;
    // A route that may not leave the root may still run in its padding.
    if (!board.mayGrow && size > numberOf(drawn[SIZE[axis]])) continue;
    for (const point of points) point[axis] = numberOf(point[axis]) + before - bounds[axis];
    drawn[SIZE[axis]] = size;
  }
}
