import { InputError, quote } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { sumOf } from '../../core/lists.ts';
import type { Container, Link } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import { idOf } from '../read/elk-options.ts';
import type { Rule } from './rules.ts';

/**
 * The rules, unless they blow a small graph up: ELK makes a node for every layer that an edge passes. Stock elkjs
 * ignores `layerChoiceConstraint`, so that is dropped with a warning. `compact.minLength` is refused.
 */
export function withinStretch(container: Container, rules: Rule[], warnings: Set<string>): Rule[] {
  const excess = (option: string, stretch: number) =>
    `${option} adds ${stretch} layers to the edges in ${quote(container.node.id)}, and the limit is ${LIMITS.stretch}.`;
  const stretch = stretchOf(container, rules);
  if (stretch <= LIMITS.stretch) return rules;
  const unpinned = rules.filter(({ kind }) => kind !== 'layerChoice');
  const rest = stretchOf(container, unpinned);
  if (rest > LIMITS.stretch) throw new InputError(`${excess('compact.minLength', rest)} Give smaller values.`);
  warnings.add(`${excess(idOf('layerChoice'), stretch)} It is ignored there.`);
  return unpinned;
}

function stretchOf({ members, links }: Container, rules: Rule[]): number {
  const pins = new Map<Node, number>();
  const lengths = new Map<Link, number>();
  for (const rule of rules) {
    if (rule.kind === 'minLength') lengths.set(rule.link, rule.value);
    if (rule.kind === 'layerChoice') pins.set(rule.node, rule.value);
  }
  return sumOf(links, (link) => {
    const [from, to] = [pins.get(link.tail), pins.get(link.head)];
    // An edge can be as long as there are members without any option.
    const pinned = from === undefined || to === undefined ? 0 : Math.abs(to - from) - members.length;
    return Math.max((lengths.get(link) ?? 1) - 1, pinned);
  });
}
