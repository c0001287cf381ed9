import { quote } from '../../core/errors.ts';
import { strongComponents } from '../../core/graph.ts';
import type { CompactOptions } from '../read/compact-options.ts';
import type { Container, Link } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import { idOf } from '../read/elk-options.ts';
import { isLane } from '../read/lanes.ts';
import { type Choices, readChoices } from './choices.ts';

const ENDS = ['NONE', 'FIRST', 'FIRST_SEPARATE', 'LAST', 'LAST_SEPARATE'] as const;

/**
 * One demand on a layering. Each can be left out by itself, which is how a conflict is narrowed down. A `choice` is the
 * `layerChoiceConstraint` that a rule was read from.
 */
export type Rule =
  | { kind: 'edge' | 'keepDirection' | 'reversals'; link: Link }
  | { kind: 'minLength'; link: Link; value: number }
  | { kind: 'layerConstraint'; node: Node; value: Exclude<(typeof ENDS)[number], 'NONE'>; choice?: number }
  | { kind: 'layerChoice' | 'partition'; node: Node; value: number }
  | { kind: 'sameLayer'; node: Node; value: string }
  | { kind: 'maxLayers' | 'maxNodesPerLayer'; value: number };

/** Whether stock elkjs knows the option, and so tolerates contradictions in it. */
export const isElkRule = ({ kind }: Rule): boolean => ['layerConstraint', 'layerChoice', 'partition'].includes(kind);

/** Whether the rule means the same when each connected component is layered by itself. */
export const isLocalRule = ({ kind }: Rule): boolean => ['edge', 'keepDirection', 'reversals'].includes(kind);

export function readRules(container: Container, shared: CompactOptions): Rule[] {
  const { node: parent, members, links, options } = container;
  const rules: Rule[] = links.map((link) => ({ kind: 'edge', link }));
  for (const kind of ['maxLayers', 'maxNodesPerLayer'] as const) {
    const value = options[kind];
    if (value !== undefined) rules.push({ kind, value });
  }
  const partitioned = parent.elk.flag('partitioning');
  const choices = readChoices(container);
  for (const node of members) rules.push(...nodeRules(node, partitioned === true, choices, shared));
  for (const link of links) {
    const { minLength = 1, keepDirection } = { ...shared, ...link.edge.compact };
    if (minLength > 1) rules.push({ kind: 'minLength', link, value: minLength });
    if (keepDirection) rules.push({ kind: 'keepDirection', link });
  }
  // Other rules may need the room behind an appended layer.
  if (choices.isAppended && rules.every((rule) => isLocalRule(rule) || rule.kind === 'layerChoice')) {
    for (const [node, choice] of choices.layers)
      if (choice === choices.highest) rules.push({ kind: 'layerConstraint', node, value: 'LAST_SEPARATE', choice });
  }
  if (options.reversals !== 'CYCLES_ONLY') return rules;

  const index = new Map(members.map((node, i) => [node, i]));
  const arcs = links.map(({ tail, head }) => ({ tail: index.get(tail) ?? 0, head: index.get(head) ?? 0 }));
  const component = strongComponents(members.length, arcs);
  const acyclic = links.filter((_, i) => component[arcs[i].tail] !== component[arcs[i].head]);
  return rules.concat(acyclic.map((link) => ({ kind: 'reversals', link })));
}

function* nodeRules(node: Node, partitioned: boolean, choices: Choices, shared: CompactOptions): Generator<Rule> {
  const partition = partitioned ? node.elk.integer('partition') : undefined;
  if (partition !== undefined) yield { kind: 'partition', node, value: partition };
  const end = node.elk.choice('layerConstraint', ENDS) ?? 'NONE';
  if (end !== 'NONE') yield { kind: 'layerConstraint', node, value: end };
  const choice = choices.layers.get(node);
  if (choice !== undefined) {
    if (choice <= choices.highest) yield { kind: 'layerChoice', node, value: choice };
    else if (!end.startsWith('LAST')) yield { kind: 'layerConstraint', node, value: 'LAST', choice };
  }
  const group = node.compact.sameLayer ?? shared.sameLayer;
  if (group !== undefined) yield { kind: 'sameLayer', node, value: group };
}

export function describeRule(rule: Rule): string {
  if ('choice' in rule)
    return `${idOf('layerChoice')} = ${rule.choice} on node ${quote(rule.node.id)}, which means last`;
  if ('node' in rule) {
    const option = rule.kind === 'sameLayer' ? 'compact.sameLayer' : idOf(rule.kind);
    return `${option} = ${rule.value} on node ${quote(rule.node.id)}`;
  }
  if (!('link' in rule)) return `compact.${rule.kind} = ${rule.value}`;
  const { edge, tail, head } = rule.link;
  const place = `edge ${quote(edge.id)} from ${quote(tail.id)} to ${quote(head.id)}`;
  if (rule.kind === 'minLength') return `compact.minLength = ${rule.value} on ${place}`;
  if (rule.kind === 'edge') return `${place}, whose ends cannot share a layer`;
  if (rule.kind === 'reversals' && isLane(tail.parent as Node))
    return `compact.lanes, which lets ${place} not point backwards`;
  return `${rule.kind === 'reversals' ? 'compact.reversals = CYCLES_ONLY' : 'compact.keepDirection'} on ${place}`;
}

/** The links whose ends `compact.sameLayer` puts in one layer. One with a least length stays a contradiction. */
export function levelLinks({ links, reason }: Container, shared: CompactOptions): Link[] {
  const nameOf = ({ compact }: Node) => compact.sameLayer ?? shared.sameLayer;
  const isLevel = ({ edge, tail, head }: Link) =>
    nameOf(tail) !== undefined &&
    nameOf(tail) === nameOf(head) &&
    (edge.compact.minLength ?? shared.minLength ?? 1) === 1;
  return reason ? [] : links.filter(isLevel);
}
