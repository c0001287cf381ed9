import { quote } from '../core/errors.ts';
import { isUrgent, toExtent } from '../elk/index.ts';
import { paneOf } from '../elk/pane.ts';
import { DEFAULT_MIN_ZOOM } from '../fit/prices.ts';
import type { Picture } from '../picture/picture.ts';
import type { Call } from './read.ts';

/**
 * netlistsvg gives nearly every edge a `priority.direction`. The user of such a library has not written those, and would
 * otherwise see a long strip and no reason.
 */
export function warnIfPrioritiesHold({ containers, warnings }: Call, picture: Picture): void {
  for (const container of containers) {
    const { node, options, direction, links, reason } = container;
    if (reason || !options.takeOver || options.objective !== 'FIT') continue;
    const [root] = containers;
    const room = toExtent(paneOf(root), direction);
    const { depth, breadth } = toExtent(picture.boxOf(node), direction);
    const isTooLong = room.depth / depth < Math.min(root.options.minZoom ?? DEFAULT_MIN_ZOOM, room.breadth / breadth);
    if (isTooLong && 2 * links.filter((link) => isUrgent(container, link)).length > links.length)
      warnings.add(
        `${quote(node.id)} is too long for the pane, and most of its edges have an elk.layered.priority.direction, which forbids a fold. To allow one, pass compact.keepDirection: false with the layout options.`,
      );
  }
}
