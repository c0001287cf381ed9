import { components, incidence, type Link, strongComponents } from '../../core/graph.ts';
import { groupBy, maxOf, minOf } from '../../core/lists.ts';
import type { Container, Link as MemberLink } from '../read/containers.ts';
import type { Part } from './parts.ts';

/** ELK's cycle breakers that decide every edge, and not only those on cycles. */
const TOTAL = /^(MODEL_ORDER|INTERACTIVE|[23])$/;

/** The `cycleBreaking.strategy` that the author named, if ELK can read it. */
export const cycleBreakingOf = ({ node }: Container): string | undefined =>
  node.elk.read('cycleBreaking', (text) =>
    /^(GREEDY|DEPTH_FIRST|INTERACTIVE|\w*(MODEL|NODE)_ORDER|SCC_\w+|\d)$/.test(text) ? text : undefined,
  );

export const keepsAllDirections = (container: Container): boolean => TOTAL.test(cycleBreakingOf(container) ?? '');

const hasPriority = ({ edge }: MemberLink): boolean => (edge.elk.integer('directionPriority') ?? 0) > 0;

/** Whether `compact.keepDirection: false` lets the edge be turned to fit, whatever its `priority.direction`. */
export const isReleased = ({ options }: Container, { edge }: MemberLink): boolean =>
  (edge.compact.keepDirection ?? options.keepDirection) === false;

/** Whether the edge's `priority.direction` forbids a fold at it. */
export const isUrgent = (container: Container, link: MemberLink): boolean =>
  hasPriority(link) && !isReleased(container, link);

/**
 * For each link, whether it keeps the direction that ELK gives it, whatever turning it would gain. `links` joins the
 * indices of members, and `layers` holds ELK's layer for each of those.
 */
export function settledLinks(part: Part, links: readonly Link[], layers: Int32Array): boolean[] {
  const { container, members, skeleton } = part;
  const [strategy, isTotal] = [cycleBreakingOf(container), keepsAllDirections(container)];
  const cycle = strongComponents(members.length, links);
  const inTree = bushyTrees(links, layers);
  const onTrunk = trunks(part);
  return links.map(({ tail, head }, i) => {
    if (isTotal || (strategy && cycle[tail] === cycle[head])) return true;
    if (layers[tail] > layers[head]) return false;
    // A priority says where a cycle breaks, even if its edge is released.
    if (cycle[tail] === cycle[head]) return hasPriority(skeleton.links[i]);
    return inTree[tail] || onTrunk[i] || isUrgent(container, skeleton.links[i]);
  });
}

/** For each member, whether its component is a tree with more leaves than levels: a hierarchy, and not a flow. */
function bushyTrees(links: readonly Link[], layers: Int32Array): boolean[] {
  const count = layers.length;
  const distinct = new Map(links.map((link) => [link.tail * count + link.head, link]));
  const touching = incidence(count, distinct.values());
  const leader = components(count, links);
  const isBushy = new Map<number, boolean>();
  for (const [first, members] of groupBy(leader.keys(), (v) => leader[v])) {
    const ends = members.flatMap((v) => touching[v]).length;
    const leaves = (end: keyof Link) => members.filter((v) => touching[v].every((link) => link[end] === v)).length;
    const levels = maxOf(members, (v) => layers[v]) - minOf(members, (v) => layers[v]) + 1;
    isBushy.set(first, ends === 2 * (members.length - 1) && Math.max(leaves('head'), leaves('tail')) > levels);
  }
  return Array.from(leader, (first) => isBushy.get(first) === true);
}

/** For each link, whether `mergeEdges` makes it share its start or its end with another edge. */
function trunks({ container, skeleton }: Part): boolean[] {
  const isMerged = container.node.elk.flag('mergeEdges') === true;
  return skeleton.links.map(
    ({ edge }) =>
      isMerged &&
      (['source', 'target'] as const).some((end) => {
        const { node, port } = edge[end];
        return !port && node.edges.some((other) => other !== edge && other[end].node === node && !other[end].port);
      }),
  );
}

/** Whether the author fixes the order within the layers. */
export function hasFixedOrder({ node: { elk } }: Container): boolean {
  const isInteractive = /^(INTERACTIVE|NONE)$/.test(elk.text('crossingMinimisation') ?? '');
  return isInteractive || elk.flag('semiInteractive') === true || elk.flag('forceNodeOrder') === true;
}
