// ELK knows no lanes. It draws what is in the pools, and then what is around them, each from a draft of its own.
import { groupBy } from '../core/lists.ts';
import {
  type Container,
  type Diagram,
  type Edge,
  HUBS,
  isLane,
  type Json,
  lineageOf,
  listOf,
  type Node,
  setOption,
  stripsOf,
} from '../elk/index.ts';
import type { Picture } from '../picture/picture.ts';
import { STEM } from '../picture/style.ts';
import { Draft } from './draft.ts';

/** The one of `pools` that is the node or holds it. */
export const poolAround = (pools: Container[], node: Node): Container | undefined =>
  pools.find((pool) => lineageOf(node).includes(pool.node));

/** The diagram with the members of each pool as its children. ELK sizes and orders them, and draws what they hold. */
export function withoutLanes(diagram: Diagram, pools: Container[]): Draft {
  const draft = new Draft(diagram);
  draft.needs.set(draft.twinOf(diagram.nodes[0]), { minZoom: 0, settle: 'NEVER', effort: 'FAST' });
  for (const { node, lanes, members } of pools) {
    const twin = draft.twinOf(node);
    twin.children = lanes.flatMap((lane) => listOf(draft.twinOf(lane).children));
    twin.edges = stripsOf(node).flatMap((strip) => listOf(draft.twinOf(strip).edges));
    dissolve(twin, /compact\.lanes$/);
    for (const option of ['cycleBreaking', 'layering', 'wrapping', 'partitioning'] as const) setOption(twin, option);
    for (const member of members) setOption(draft.twinOf(member), 'layerConstraint', 'NONE');
    draft.needs.set(twin, { ...draft.needs.get(twin), isPool: true });
  }
  for (const edge of diagram.edges) {
    const [from, to] = HUBS.map((hub) => poolAround(pools, edge[hub].node));
    const isAtStrip = HUBS.some((hub) => isLane(edge[hub].node) || edge[hub].node === from?.node);
    if (from !== to || (from && isAtStrip)) draft.remove(edge);
  }
  return draft;
}

/** The diagram with a leaf in the place of each pool. Pools that are siblings lie side by side, in their order. */
export function withPoolsAsLeaves(picture: Picture, pools: Container[]): Draft {
  const draft = new Draft(picture.diagram);
  for (const [parent, own] of groupBy(pools, ({ node }) => node.parent as Node)) {
    own.forEach(({ node }, i) => {
      const { width, height } = picture.boxOf(node);
      const twin = Object.assign(draft.twinOf(node), { width, height, children: [], labels: [] });
      dissolve(twin, /compact\.(?!sameLayer)/);
      setOption(twin, 'sizeConstraints', '[]');
      draft.twinOf(parent).edges = [
        ...listOf(draft.twinOf(parent).edges),
        ...stripsOf(node).flatMap((strip) => listOf(draft.twinOf(strip).edges)),
      ];
      twin.edges = [];
      if (own.length === 1) return;
      if (!own[0].parent?.reason) draft.needs.set(twin, { sameLayer: 'pools side by side' });
      setOption(draft.twinOf(parent), 'semiInteractive', true);
      setOption(twin, 'position', `(${i},${i})`);
      setOption(twin, 'individualSpacing', `nodeNode:${3 * STEM}`);
    });
  }
  const isBetweenPools = (from?: Container, to?: Container) => from && to && from.node.parent === to.node.parent;
  for (const edge of picture.diagram.edges) {
    const [from, to] = HUBS.map((hub) => poolAround(pools, edge[hub].node));
    const twinOf = (pool: Container | undefined, { node, port }: Edge['source']) =>
      draft.twinOf(pool?.node ?? port ?? node);
    if (isBetweenPools(from, to)) draft.remove(edge);
    else if (from || to) draft.connect(edge, twinOf(from, edge.source), twinOf(to, edge.target), false);
  }
  return draft;
}

/** Makes a pool a plain node, without the options that match. */
function dissolve(pool: Json, options: RegExp): void {
  const others = Object.entries(pool.layoutOptions ?? {}).filter(([key]) => !options.test(key));
  pool.layoutOptions = { ...Object.fromEntries(others), 'compact.lanes': false };
}
