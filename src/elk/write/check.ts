import { maxOf } from '../../core/lists.ts';
import { intervalOf, isHorizontal, signedDepthOf } from '../direction.ts';
import { type Band, bandsOf, type Placed, partingOf, ROUNDING } from '../model/bands.ts';
import { spacingOf } from '../model/spacing.ts';
import type { Container } from '../read/containers.ts';
import { hasFixedSides, type Node } from '../read/diagram.ts';
import type { Fix } from './fix.ts';

const COMPACTIONS = [
  'NONE',
  'LEFT',
  'RIGHT',
  'LEFT_RIGHT_CONSTRAINT_LOCKING',
  'LEFT_RIGHT_CONNECTION_LOCKING',
  'EDGE_LENGTH',
];

/** Whether ELK slides the nodes out of their layers after it has placed them. */
export const isCompacted = ({ node }: Container): boolean =>
  (node.elk.choice('postCompaction', COMPACTIONS) ?? 'NONE') !== 'NONE';

/**
 * Whether ELK has drawn the given layers: in their order, none split, and no two merged. Layers without members, such
 * as those of edge labels, do not count. Compaction moves nodes out of line, so less is left to check after it.
 */
export function isDrawnAsFixed(container: Container, fix: Fix, drawnOf: Placed): boolean {
  if (isCompacted(container)) return fix.groups.every((layers) => keepsSequence(container, layers, drawnOf));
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

/**
 * Compaction slides nodes along the flow, but never one past another that stands in its way or that an edge joins it to.
 * So any two such nodes are in different layers, and are drawn in the order of those.
 */
function keepsSequence(container: Container, layers: Map<Node, number>, drawnOf: Placed): boolean {
  const { direction, links } = container;
  const { nodeNode, nodeNodeBetweenLayers } = spacingOf(container);
  const isInOrder = (a: Node, b: Node) => {
    const [first, second] = (layers.get(a) as number) < (layers.get(b) as number) ? [a, b] : [b, a];
    const [[start], [, end]] = [first, second].map((node) => intervalOf(drawnOf(node), direction));
    return layers.get(a) !== layers.get(b) && start <= end + ROUNDING - Math.min(0, nodeNodeBetweenLayers);
  };
  const hasFeedback = container.node.elk.flag('feedbackEdges');
  for (const { edge, tail, head } of links) {
    const [from, to] = [layers.get(tail), layers.get(head)];
    if (from === undefined || to === undefined) continue;
    // An edge that is led round its ends does not hold them apart.
    const mayGoRound = (hasFeedback && from > to) || [edge.source, edge.target].some(({ node }) => hasFixedSides(node));
    if (!mayGoRound && !isInOrder(tail, head)) return false;
  }

  const across = isHorizontal(direction) ? 'DOWN' : 'RIGHT';
  const lanes = [...layers.keys()].map((node) => ({ node, lane: intervalOf(drawnOf(node), across) }));
  const slack = ROUNDING - Math.min(0, nodeNode);
  let inTheWay: typeof lanes = [];
  for (const next of lanes.sort((a, b) => a.lane[0] - b.lane[0])) {
    inTheWay = inTheWay.filter(({ lane }) => lane[1] > next.lane[0] + slack);
    if (!inTheWay.every(({ node }) => isInOrder(node, next.node))) return false;
    inTheWay.push(next);
  }
  return true;
}
