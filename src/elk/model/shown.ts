import { type Direction, intervalOf, isMirrored } from '../direction.ts';
import { type Json, listOf } from '../json.ts';
import type { Container } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import { spacingOf } from './spacing.ts';

/** The layers that placed members show: within each group, nodes closer along the flow than two layers share one. */
export function layersShown(container: Container, groups: Node[][], placed: (node: Node) => Json): Map<Node, number> {
  const layers = new Map<Node, number>();
  const { nodeNodeBetweenLayers, edgeNodeBetweenLayers } = spacingOf(container);
  const gap = 0.9 * Math.min(nodeNodeBetweenLayers, 2 * edgeNodeBetweenLayers);
  for (const group of groups) {
    const intervals = group.map((node) => ({ node, interval: roomOf(placed(node), container.direction) }));
    let [layer, reach] = [-1, -Infinity];
    for (const { node, interval } of intervals.sort((a, b) => a.interval[0] - b.interval[0])) {
      if (interval[0] > reach) layer++;
      reach = Math.max(reach, interval[1] + gap - 1e-6, interval[0]);
      layers.set(node, layer);
    }
  }
  return layers;
}

/** The interval that a placed element covers with its ports and labels. */
function roomOf(json: Json, direction: Direction): [number, number] {
  let [start, end] = intervalOf(json, direction);
  const origin = isMirrored(direction) ? end : start;
  for (const item of [...listOf(json.ports), ...listOf(json.labels).filter(({ text }) => text)]) {
    const [from, to] = roomOf(item, direction);
    [start, end] = [Math.min(start, origin + from), Math.max(end, origin + to)];
  }
  return [start, end];
}
