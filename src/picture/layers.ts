import { groupBy } from '../core/lists.ts';
import type { Node } from '../elk/index.ts';
import { endOf, flowAxisOf, NEAR } from './geometry.ts';
import type { Picture } from './picture.ts';

/** The layers that a reader sees, by rising coordinate. One ends where no member reaches on into the next. */
export function layersSeen(picture: Picture, parent: Node, members: Node[]): Node[][] {
  const axis = flowAxisOf(picture.directionIn(parent));
  const sorted = [...members].sort((a, b) => picture.boxOf(a)[axis] - picture.boxOf(b)[axis]);
  let [layer, reach] = [0, -Infinity];
  const layers = groupBy(sorted, (node) => {
    const box = picture.boxOf(node);
    if (box[axis] > reach - NEAR) layer++;
    reach = Math.max(reach, endOf(box, axis));
    return layer;
  });
  return [...layers.values()];
}
