import type { Dir, LayoutEdge, LayoutGraph, LayoutGroup, LayoutNode, Size } from '@mermaid-js/core/layout';
import { LIMITS } from '../../../core/limits.ts';
import { clamp, groupBy } from '../../../core/lists.ts';
import type { Direction } from '../../../elk/direction.ts';
import type { Json } from '../../../elk/json.ts';
import type { Options } from '../settings.ts';
import { isBar } from '../shapes.ts';

export const DIRECTIONS: Record<Dir, Direction> = { TB: 'DOWN', BT: 'UP', LR: 'RIGHT', RL: 'LEFT' };

/** The labels of an edge, by their field in Mermaid's graph and model, with where ELK puts them. */
export const LABELS = { label: 'CENTER', startLabel: 'TAIL', endLabel: 'HEAD' } as const;

/** The straight piece at each end of an edge, in pixels. It must hold the longest marker. */
const STEM = 22;
/** The room round a label at the end of an edge, which keeps it off the marker. */
export const BESIDE_MARKER = 5;
/** The length by which the hollow triangle of inheritance is known. Mermaid tells an engine no more of a marker. */
const INHERITANCE = 19;

/** Mermaid divides the regions of a state only if they stand in one row. */
const REGIONS = {
  'compact.maxLayers': 1,
  'elk.separateConnectedComponents': false,
  'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
  'elk.layered.crossingMinimization.forceNodeModelOrder': true,
};

/** Mermaid's graph as ELK JSON. Nodes and groups keep their ids, and edges theirs. */
export function toElk(graph: LayoutGraph, ofElk: Options): Json {
  const itemsIn = groupBy<LayoutGroup | LayoutNode, string | undefined>(inReadingOrder(graph), ({ parent }) => parent);
  const crossed = crossedGroups(graph);
  const ids = new Set([...graph.nodes, ...graph.groups].map(({ id }) => id));
  const unused = (id: string): string => (ids.has(id) ? unused(`${id}'`) : id);
  const shared = { ...sharedOptions(graph), ...ofElk };

  const convert = (item: LayoutGroup | LayoutNode, outer: Dir): Json => {
    if (!('padding' in item)) return nodeOf(item);
    const isApart = item.direction !== undefined && !crossed.has(item.id);
    const direction = isApart ? (item.direction as Dir) : outer;
    const items = itemsIn.get(item.id) ?? [];
    const json = groupOf(item, items.length === 0, !isApart && items.length > 0 && (outer === 'TB' || outer === 'BT'));
    // The regions of a state have no title or margin.
    const hasRegions = item.padding.left === 0 && items.every((each) => 'padding' in each && !each.title);
    json.layoutOptions = {
      ...shared,
      ...json.layoutOptions,
      'elk.direction': item.direction && DIRECTIONS[item.direction],
      'elk.hierarchyHandling': isApart ? 'SEPARATE_CHILDREN' : 'INCLUDE_CHILDREN',
      ...(hasRegions && items.length > 1 && REGIONS),
      ...keptFor(items),
    };
    // A group that is laid out by itself may hold others that edges cross.
    if (isApart && items.some(({ id }) => crossed.has(id))) {
      const inner = { id: unused(`the inside of ${item.id}`), children: items.map((each) => convert(each, direction)) };
      const layoutOptions = { ...rootOptions(direction, 0), ...shared, ...keptFor(items) };
      return { ...json, children: [{ ...inner, layoutOptions }] };
    }
    return { ...json, children: items.map((each) => convert(each, direction)) };
  };

  return {
    id: unused('the diagram'),
    layoutOptions: {
      ...rootOptions(graph.direction, graph.diagramPadding ?? 0),
      ...shared,
      ...keptFor(itemsIn.get(undefined) ?? []),
    },
    children: (itemsIn.get(undefined) ?? []).map((item) => convert(item, graph.direction)),
    edges: graph.edges.map(edgeOf),
  };
}

const ACROSS: Record<Dir, Dir> = { TB: 'LR', LR: 'TB', BT: 'RL', RL: 'BT' };

const keptFor = (items: (LayoutGroup | LayoutNode)[]) => (items.some(isBar) ? { 'compact.direction': 'KEEP' } : {});

/** The graph as if its author had swapped `LR` and `TB`, if that says the same. */
export function turned(graph: LayoutGraph): LayoutGraph | undefined {
  if (graph.nodes.some(isBar)) return undefined;
  // A node's `span` is measured across the direction that was written.
  const nodes = graph.nodes.map((node) => ({ ...node, span: node.span === 0 ? 0 : undefined }));
  return { ...graph, direction: ACROSS[graph.direction], availableWidth: undefined, nodes };
}

/** A group stands where its first node was written. */
function inReadingOrder({ nodes, groups }: LayoutGraph): Set<LayoutGroup | LayoutNode> {
  const byId = new Map<string | undefined, LayoutGroup>(groups.map((group) => [group.id, group]));
  const items = new Set<LayoutGroup | LayoutNode>();
  for (const first of [...nodes, ...groups]) {
    for (let item: typeof first | undefined = first; item && !items.has(item); item = byId.get(item.parent))
      items.add(item);
  }
  return items;
}

/** Mermaid's own engine ignores the direction of a group once an edge crosses its border. */
export function hasUnmetDirection(graph: LayoutGraph): boolean {
  const crossed = crossedGroups(graph);
  return graph.groups.some(({ id, direction = graph.direction }) => crossed.has(id) && direction !== graph.direction);
}

/** The groups that hold just one end of an edge. */
function crossedGroups({ nodes, groups, edges }: LayoutGraph): Set<string> {
  const parentOf = new Map([...nodes, ...groups].map(({ id, parent }) => [id, parent]));
  const around = (id: string) => {
    const ids = new Set<string>();
    for (let up = parentOf.get(id); up !== undefined && !ids.has(up); up = parentOf.get(up)) ids.add(up);
    return ids;
  };
  return new Set(
    edges.flatMap(({ source, target }) => {
      const [a, b] = [around(source), around(target)];
      return [...a, ...b].filter((id) => a.has(id) !== b.has(id));
    }),
  );
}

const paddingOf = (top: number, right: number, bottom: number, left: number) =>
  `[top=${top},right=${right},bottom=${bottom},left=${left}]`;

const rootOptions = (direction: Dir, padding: number) => ({
  'elk.direction': DIRECTIONS[direction],
  'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
  'elk.padding': paddingOf(padding, padding, padding, padding),
  'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
});

function sharedOptions({ spacing, edges, metrics }: LayoutGraph): Options {
  // A label takes a layer in ELK, with a gap on each side, and in Mermaid it stands in the middle of one gap.
  const rank = spacing.rank * (edges.some(({ label }) => label) ? 0.5 : 0.8);
  return {
    'elk.spacing.nodeNode': 0.7 * spacing.node,
    'elk.spacing.componentComponent': 0.7 * spacing.node,
    'elk.spacing.edgeNode': spacing.edge,
    'elk.spacing.edgeEdge': 0.7 * spacing.edge,
    'elk.spacing.nodeSelfLoop': metrics?.loop ?? STEM,
    'elk.layered.spacing.nodeNodeBetweenLayers': rank,
    'elk.layered.spacing.edgeNodeBetweenLayers': STEM,
    'elk.layered.spacing.edgeEdgeBetweenLayers': 0.6 * spacing.edge,
    'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED',
  };
}

/** A shape that leaves its edges little of a side, such as a diamond, gets them round the middle. */
const nodeOf = ({ id, width, height, span }: LayoutNode): Json => ({
  id,
  width,
  height,
  layoutOptions: span === 0 ? { 'elk.portAlignment.default': 'CENTER' } : {},
});

/** As in Mermaid's own engine, the title stands in the middle of its padding, which grows by the title's height. */
function groupOf(
  { id, padding, title, titlePosition = 'top-center' }: LayoutGroup,
  isEmpty: boolean,
  isSwapped: boolean,
): Json {
  const { top, right, bottom, left } = padding;
  const size = { width: (title?.width ?? 0) + left + right, height: (title?.height ?? 0) + top + bottom };
  if (!title)
    return { id, ...(isEmpty && size), layoutOptions: { 'elk.padding': paddingOf(top, right, bottom, left) } };
  const [side, alignment] = titlePosition.toUpperCase().split('-');
  const [above, below] = side === 'TOP' ? [top / 2, 0] : [0, bottom / 2];
  const layoutOptions = {
    'elk.padding': paddingOf(top - above, right, bottom - below, left),
    'elk.nodeLabels.padding': paddingOf(above, right, below, left),
    'elk.nodeLabels.placement': `[INSIDE,V_${side},H_${alignment}]`,
    'elk.nodeSize.constraints': '[MINIMUM_SIZE]',
    // ELK swaps the two in an included parent that flows vertically.
    'elk.nodeSize.minimum': isSwapped ? `(${size.height},${size.width})` : `(${size.width},${size.height})`,
    'elk.contentAlignment': '[H_CENTER,V_CENTER]',
  };
  return { id, ...size, labels: [{ text: id, ...title }], layoutOptions };
}

function edgeOf(edge: LayoutEdge): Json {
  const { id, source, target, minLen, startMarker, endMarker } = edge;
  const labels = Object.entries(LABELS).flatMap(([field, placement]) => {
    const size: Size | undefined = edge[field as keyof typeof LABELS];
    if (!size) return [];
    const room = placement === 'CENTER' ? 0 : 2 * BESIDE_MARKER;
    const layoutOptions = { 'elk.edgeLabels.placement': placement, 'elk.edgeLabels.inline': room === 0 };
    return [{ text: field, width: size.width + room, height: size.height + room, layoutOptions }];
  });
  const isInheritance = [startMarker, endMarker].some((marker) => marker?.length === INHERITANCE);
  const layoutOptions = {
    'compact.minLength': minLen >= 1.5 ? clamp(Math.round(minLen), 1, LIMITS.minLength) : undefined,
    'elk.layered.priority.direction': isInheritance ? 1 : undefined,
  };
  return { id, sources: [source], targets: [target], labels, layoutOptions };
}
