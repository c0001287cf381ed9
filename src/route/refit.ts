import { type Json, listOf, numberOf, paddingOf, pointsOf, routerOf } from '../elk/index.ts';
import type { Board } from './board.ts';
import { boundsOf } from './geometry.ts';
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
  for (const point of points) {
    point.x = numberOf(point.x) + left - bounds.x;
    point.y = numberOf(point.y) + top - bounds.y;
  }
  Object.assign(of(root.json), { width: left + bounds.width + right, height: top + bounds.height + bottom });
}
