// Faults against the caller's constraints. Pins and least lengths count empty layers, which no picture shows.
import { groupBy } from '../core/lists.ts';
import { type Container, isCompacted, isMirrored, type Node, readRules, stockGroups } from '../elk/index.ts';
import { endOf, flowAxisOf, NEAR } from '../picture/geometry.ts';
import { layersSeen } from '../picture/layers.ts';
import type { Picture } from '../picture/picture.ts';
import type { Fault } from './faults.ts';

export function* ruleFaults(picture: Picture, container: Container): Generator<Fault> {
  const rules = container.reason ? [] : readRules(container, picture.diagram.compact);
  if (rules.every(({ kind }) => kind === 'edge')) return;
  const direction = picture.directionIn(container.node);
  const axis = flowAxisOf(direction);
  const isBefore = (...nodes: [Node, Node]) => {
    const [first, second] = (isMirrored(direction) ? nodes.reverse() : nodes).map((node) => picture.boxOf(node));
    return endOf(first, axis) < second[axis] + NEAR;
  };
  for (const rule of rules)
    if ((rule.kind === 'keepDirection' || rule.kind === 'reversals') && isBefore(rule.link.head, rule.link.tail))
      yield ['keepDirection', rule.link.edge];
  if (isCompacted(container)) return;

  const layers = layersSeen(picture, container.node, container.members);
  if (isMirrored(direction)) layers.reverse();
  const layerOf = new Map(layers.flatMap((layer, i) => layer.map((node) => [node, i])));
  const { maxLayers = Infinity, maxNodesPerLayer = Infinity } = container.options;
  if (layers.length > maxLayers) yield ['maxLayers', container.node];
  if (layers.some(({ length }) => length > maxNodesPerLayer)) yield ['maxNodesPerLayer', container.node];
  const tied = rules.flatMap((rule) => (rule.kind === 'sameLayer' ? rule : []));
  for (const [first, ...others] of groupBy(tied, ({ value }) => value).values())
    for (const { node } of others)
      if (layerOf.get(node) !== layerOf.get(first.node)) yield ['sameLayer', node, first.node];

  // ELK's own rules give each member a rank, and hold within each part that it packs.
  const ranks = { layerConstraint: new Map<Node, number>(), partition: new Map<Node, number>() };
  for (const rule of rules) {
    if (rule.kind === 'partition') ranks.partition.set(rule.node, rule.value);
    if (rule.kind === 'layerConstraint') ranks.layerConstraint.set(rule.node, RANKS[rule.value]);
  }
  for (const kind of ['layerConstraint', 'partition'] as const) {
    const rankOf = (node: Node) => ranks[kind].get(node) ?? (kind === 'partition' ? Number.NaN : 0);
    for (const part of ranks[kind].size > 0 ? stockGroups(container) : []) {
      const sorted = part.filter((node) => !Number.isNaN(rankOf(node)));
      sorted.sort((a, b) => (layerOf.get(a) as number) - (layerOf.get(b) as number) || rankOf(a) - rankOf(b));
      const late = sorted.findIndex((node, i) => i > 0 && rankOf(node) < rankOf(sorted[i - 1]));
      if (late > 0) yield [kind, sorted[late], sorted[late - 1]];
    }
  }
}

const RANKS = { FIRST_SEPARATE: -2, FIRST: -1, LAST: 1, LAST_SEPARATE: 2 };
