import { InternalError } from '../../core/errors.ts';
import { components } from '../../core/graph.ts';
import { groupBy } from '../../core/lists.ts';
import type { Container, Exit } from '../read/containers.ts';
import { type Node, portConstraintsOf } from '../read/diagram.ts';
import { isLocalRule, type Rule } from './rules.ts';
import { type Skeleton, skeletonOf } from './skeleton.ts';

/** Members that are layered together: a whole container, or one of its connected components. */
export interface Part {
  container: Container;
  members: Node[];
  rules: Rule[];
  exits: Exit[];
  skeleton: Skeleton;
}

/** Whether stock ELK looks for connected components. */
export function separatesComponents({ node, exits, includesChildren, lanes }: Container): boolean {
  const portsAreOrdered = exits.length > 0 && /^FIXED_(ORDER|RATIO|POS)/.test(portConstraintsOf(node));
  return lanes.length === 0 && !includesChildren && !portsAreOrdered && node.elk.flag('separateComponents') !== false;
}

/** The groups of members that stock ELK lays out one by one, and then packs. */
export const stockGroups = (container: Container): Node[][] =>
  separatesComponents(container) ? componentsOf(container) : [container.members];

export function componentsOf({ members, links, exits }: Container): Node[][] {
  const index = new Map(members.map((member, i) => [member, i]));
  const tie = (a: Node, b: Node) => ({ tail: index.get(a) ?? 0, head: index.get(b) ?? 0 });
  const byPort = groupBy(exits, (exit) => borderPortOf(exit) ?? exit);
  const ties = [...byPort.values()].flatMap((group) => group.map(({ member }) => tie(group[0].member, member)));
  const leader = components(members.length, [...ties, ...links.map(({ tail, head }) => tie(tail, head))]);
  return [...groupBy(members, (member) => leader[index.get(member) ?? 0]).values()];
}

/** The container's port at which the edge ends, if it does. */
export function borderPortOf({ edge, member, isOutgoing }: Exit) {
  const { port } = isOutgoing ? edge.target : edge.source;
  return port?.node === member.parent ? port : undefined;
}

/**
 * Under `FIT`, components are layered one by one and ELK packs them. They share their layers instead where a rule
 * spans them, or where edge labels may need spacers, which ELK would take for components of their own.
 */
export function partsOf(container: Container, rules: Rule[]): Part[] {
  const { members, links, exits, options } = container;
  const isLabelled = [...links, ...exits].some(({ edge }) => edge.centreLabels.length > 0);
  const isJoint = options.objective !== 'FIT' || isLabelled || !rules.every(isLocalRule);
  const groups = isJoint ? [members] : stockGroups(container);
  const groupOf = new Map(groups.flatMap((group) => group.map((member) => [member, group])));
  const rulesOf = groupBy(rules, (rule) => ('link' in rule ? groupOf.get(rule.link.tail) : groups[0]));
  const exitsOf = groupBy(exits, ({ member }) => groupOf.get(member));
  return groups.map((group) => {
    const own = rulesOf.get(group) ?? [];
    const skeleton = skeletonOf(group, own);
    if (!skeleton) throw new InternalError('Contradictory rules were not refused.');
    return { container, members: group, rules: own, exits: exitsOf.get(group) ?? [], skeleton };
  });
}
