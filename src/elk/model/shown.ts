import { groupBy } from '../../core/lists.ts';
import type { Container } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import { bandsOf, type Placed, partingOf, ROUNDING } from './bands.ts';

/**
 * The layers that placed members show, counted from 0 in each group. A layer that holds only edge labels is not
 * counted. The ends of a link never share a layer, even where compaction or a spacing of 0 has left no gap.
 */
export function layersShown(container: Container, groups: Node[][], placed: Placed): Map<Node, number> {
  const layers = new Map<Node, number>();
  const parting = partingOf(container);
  const ends = container.links.flatMap(({ tail, head }) => [
    [tail, head],
    [head, tail],
  ]);
  const neighbours = groupBy(ends, ([node]) => node);
  for (const bands of bandsOf(container, groups, placed)) {
    let [layer, isOpen, first, reach] = [-1, false, -Infinity, -Infinity];
    for (const { start, end, node } of bands) {
      const isApart = start > reach + parting - ROUNDING && start > first + ROUNDING;
      const isLinked = isOpen && neighbours.get(node as Node)?.some(([, other]) => layers.get(other) === layer);
      if (isApart || isLinked) [isOpen, first, reach] = [false, start, end];
      reach = Math.max(reach, end);
      if (!node) continue;
      if (!isOpen) layer++;
      isOpen = true;
      layers.set(node, layer);
    }
  }
  return layers;
}
