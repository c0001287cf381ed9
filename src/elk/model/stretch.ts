import { InputError, quote } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { sumOf } from '../../core/lists.ts';
import type { Container, Link } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import { describeRule, type Rule } from './rules.ts';

/** Refuses rules that blow a small graph up: ELK makes a node for every layer that an edge passes. */
export function checkStretch({ node: parent, members, links }: Container, rules: readonly Rule[]): void {
  const last = Math.max(LIMITS.layerChoice, members.length);
  const pins = new Map<Node, number>();
  const lengths = new Map<Link, number>();
  for (const rule of rules) {
    if (rule.kind === 'minLength') lengths.set(rule.link, rule.value);
    if (rule.kind !== 'layerChoice') continue;
    if (rule.value > last) throw new InputError(`${describeRule(rule)} is too large. Give a layer from 0 to ${last}.`);
    pins.set(rule.node, rule.value);
  }
  const stretch = sumOf(links, (link) => {
    const [from, to] = [pins.get(link.tail), pins.get(link.head)];
    // An edge can be as long as there are members without any option.
    const pinned = from === undefined || to === undefined ? 0 : Math.abs(to - from) - members.length;
    return Math.max((lengths.get(link) ?? 1) - 1, pinned);
  });
  if (stretch <= LIMITS.stretch) return;
  throw new InputError(
    `compact.minLength and layerChoiceConstraint add ${stretch} layers to the edges in ${quote(parent.id)}, and the limit is ${LIMITS.stretch}. Give smaller values.`,
  );
}
