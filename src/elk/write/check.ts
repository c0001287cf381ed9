import { maxOf } from '../../core/lists.ts';
import { signedDepthOf } from '../direction.ts';
import type { Json } from '../json.ts';
import { type Band, bandsOf, type Placed, partingOf, ROUNDING } from '../model/bands.ts';
import { stockGroups } from '../model/parts.ts';
import type { Container } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import type { Fix } from './fix.ts';

const COMPACTIONS = [
  'NONE',
  'LEFT',
  'RIGHT',
  'LEFT_RIGHT_CONSTRAINT_LOCKING',
  'LEFT_RIGHT_CONNECTION_LOCKING',
  'EDGE_LENGTH',
];

/**
 * Whether ELK has drawn the given layers: in their order, none split, and no two merged. Layers without members, such
 * as those of edge labels, do not count. Compaction moves nodes out of line on purpose.
 */
export function isDrawnAsFixed(container: Container, fix: Fix, drawnOf: Placed): boolean {
  if ((container.node.elk.choice('postCompaction', COMPACTIONS) ?? 'NONE') !== 'NONE') return true;
  const parting = partingOf(container);
  // A node of negative size sticks out of its layer.
  const slack = ROUNDING + maxOf(container.members, (node) => -signedDepthOf(drawnOf(node), container.direction));
  const gaps = { leastBetween: parting - 2 * slack, mostWithin: Math.max(parting, 0) + 2 * slack };
  const members = fix.groups.map((group) => group.keys());
  return bandsOf(container, members, drawnOf).every((bands, i) => areInLayers(bands, fix.groups[i], gaps));
}

interface Gaps {
  leastBetween: number;
  mostWithin: number;
}

function areInLayers(bands: Band[], layers: Map<Node, number>, { leastBetween, mostWithin }: Gaps): boolean {
  const drawn = new Map<number, Band & { run: number }>();
  // A run is a stretch of bands with no gap that could lie between two layers.
  let [run, reach] = [0, -Infinity];
  for (const { start, end, node } of bands) {
    if (start > reach + mostWithin) run++;
    reach = Math.max(reach, end);
    if (!node) continue;
    const layer = layers.get(node) as number;
    const whole = drawn.get(layer) ?? { start, end, run };
    if (whole.run !== run) return false;
    drawn.set(layer, { ...whole, end: Math.max(whole.end, end) });
  }
  const ordered = [...drawn].sort(([a], [b]) => a - b).map(([, whole]) => whole);
  return ordered.every(({ start }, i) => i === 0 || start > ordered[i - 1].end + leastBetween);
}

/** Whether ELK, told nothing about the container, drew it in these layers. */
export function showsLayers(drawn: (element: Json) => Json, container: Container, fix: Fix): boolean {
  const layers = new Map(fix.groups.flatMap((group) => [...group]));
  const groups = stockGroups(container).map((group) => new Map(group.map((node) => [node, layers.get(node) ?? 0])));
  return isDrawnAsFixed(container, { groups }, ({ json }) => drawn(json));
}
