// The members of all lanes of a pool as one part.
import { strongComponents } from '../../core/graph.ts';
import { groupBy } from '../../core/lists.ts';
import type { Problem } from '../../core/problem.ts';
import { findStart } from '../../search/start.ts';
import type { CompactOptions } from '../read/compact-options.ts';
import type { Container, Link } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import { longestPaths } from './choices.ts';
import { withoutConflicts } from './conflicts.ts';
import type { Part } from './parts.ts';
import { linksAmong, returnLinks } from './returns.ts';
import { levelLinks, type Rule, readRules } from './rules.ts';
import { type Skeleton, skeletonOf } from './skeleton.ts';
import { withinStretch } from './stretch.ts';

/**
 * Only return edges point backwards, and some hand-overs may stay within a layer. Where the constraints do not allow
 * that, the solver chooses where each cycle breaks, and a hand-over between pinned nodes may be level too.
 */
export function poolPart(pool: Container, shared: CompactOptions, warnings: Set<string>): Part {
  const { members, exits } = pool;
  const tied = new Set(levelLinks(pool, shared));
  const links = pool.links.filter((link) => !tied.has(link));
  const rulesFor = (own: Link[], isForward: (i: number) => boolean): Rule[] => [
    ...readRules({ ...pool, links: own }, shared).filter((rule) => rule.kind !== 'edge' || !rule.link.mayBeLevel),
    ...own.flatMap((link, i) => (isForward(i) ? [{ kind: 'reversals' as const, link }] : [])),
  ];
  const partOf = (rules: Rule[]) => ({ container: pool, members, rules, exits, skeleton: skeletonOf(members, rules) });

  const fed = new Set(links.map(({ head }) => head));
  const startsFirst = [...members].sort((a, b) => Number(fed.has(a)) - Number(fed.has(b)));
  const arcs = linksAmong(startsFirst, links);
  const cycle = strongComponents(members.length, arcs);
  const isAcyclic = (i: number) => cycle[arcs[i].tail] !== cycle[arcs[i].head];
  const returns = returnLinks(members.length, arcs);
  const oriented = withLevels(
    pool,
    links.map((link, i) => (returns.has(arcs[i]) ? { ...link, tail: link.head, head: link.tail } : link)),
  );
  const isPinned = (link: Link) => [link.tail, link.head].every(({ elk }) => (elk.integer('layerChoice') ?? -1) >= 0);
  const free = links.map((link, i) => ({
    ...link,
    mayBeLevel: isAcyclic(i) && (oriented[i].mayBeLevel || (isPlainHandOver(link) && isPinned(link))),
  }));
  const loose = withoutConflicts(pool, withinStretch(pool, rulesFor(free, isAcyclic), warnings), warnings);

  const isKept = ({ edge }: Link, i: number) => returns.has(arcs[i]) && { ...shared, ...edge.compact }.keepDirection;
  const strict = partOf([
    ...loose.filter((rule) => !('link' in rule)),
    ...rulesFor(oriented, () => true).filter((rule) => 'link' in rule),
  ]);
  const isPossible = strict.skeleton && !links.some(isKept) && typeof findStart(strict.skeleton.problem) !== 'string';
  return (isPossible ? strict : partOf(loose)) as Part & { skeleton: Skeleton };
}

/** An edge between lanes that can run straight across: it points forwards, and meets its members at no port. */
const isPlainHandOver = ({ edge: { source, target }, tail, head }: Link): boolean =>
  tail.parent !== head.parent && source.node === tail && target.node === head && !source.port && !target.port;

/**
 * A level hand-over needs a free way. So each flank of a member has at most one, the earliest that leads furthest, and
 * every member of the lanes that it crosses must come before it or after it.
 */
function withLevels({ members, lanes }: Container, links: Link[]): Link[] {
  const reversed = links.map((link) => ({ ...link, tail: link.head, head: link.tail }));
  const [before, after] = [links, reversed].map((own) => longestPaths({ members, links: own }));
  const [leaving, entering] = [links, reversed].map((own) => groupBy(own, ({ tail }) => tail));
  const reached = (start: Node, onward: typeof leaving) => {
    const nodes = new Set([start]);
    for (const node of nodes) for (const { head } of onward.get(node) ?? []) nodes.add(head);
    return nodes;
  };
  const laneOf = ({ parent }: Node) => lanes.indexOf(parent as Node);
  const rankOf = ({ head }: Link) => (before.get(head) ?? 0) - (after.get(head) ?? 0) / members.length;
  const [uppers, lowers, level] = [new Set<Node>(), new Set<Node>(), new Set<Link>()];
  for (const link of links.filter(isPlainHandOver).sort((a, b) => rankOf(a) - rankOf(b))) {
    const [upper, lower] = [link.tail, link.head].sort((a, b) => laneOf(a) - laneOf(b));
    if (uppers.has(upper) || lowers.has(lower)) continue;
    const [earlier, later] = [reached(link.tail, entering), reached(link.head, leaving)];
    const crossed = lanes.slice(laneOf(upper) + 1, laneOf(lower)).flatMap(({ children }) => children);
    if (!crossed.every((node) => earlier.has(node) || later.has(node))) continue;
    uppers.add(upper);
    lowers.add(lower);
    level.add(link);
  }
  return links.map((link) => ({ ...link, mayBeLevel: level.has(link) }));
}

/** The problem with its breadth counted for each lane. An edge takes its room in the lane of its earlier end. */
export function withLanes(
  problem: Problem,
  { container, members, skeleton }: Part,
  breadthOf: (member: Node) => number = () => 1,
  leastOf: (lane: Node) => number = () => 0,
): Problem {
  const lanes = container.lanes.map((lane) => {
    const vertices = problem.vertices.map(() => 0);
    for (const node of members)
      if (node.parent === lane) vertices[skeleton.vertexOf.get(node) as number] += breadthOf(node);
    const arcs = problem.arcs.map(({ breadth }, i) => (skeleton.links[i]?.tail.parent === lane ? breadth : 0));
    return { vertices, arcs, least: leastOf(lane) };
  });
  return { ...problem, lanes };
}
