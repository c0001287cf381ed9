import { paddingOf } from '../elk/index.ts';
import { boundsOf, moved, ORIGIN } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import { hasLooseBorder } from './scene.ts';

/** Fits the root round its contents again, after routes have changed. */
export function refit({ diagram, boxes, lines }: Picture): void {
  const [root] = diagram.nodes;
  if (!hasLooseBorder(root)) return;
  const placed = [...boxes].filter(([element]) => element !== root && !element.elk.flag('noLayout'));
  const bounds = boundsOf([...placed.map(([, box]) => box), ...[...lines.values()].flat()]);
  const { top, right, bottom, left } = paddingOf(root);
  const shift = { x: left - bounds.x, y: top - bounds.y };
  for (const [element, box] of placed) boxes.set(element, moved(box, shift));
  for (const [edge, line] of lines)
    lines.set(
      edge,
      line.map((point) => moved(point, shift)),
    );
  boxes.set(root, { ...ORIGIN, width: left + bounds.width + right, height: top + bounds.height + bottom });
}
