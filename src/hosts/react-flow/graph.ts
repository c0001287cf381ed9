// From React Flow's nodes and edges to ELK JSON.
import { InputError, quote } from '../../core/errors.ts';
import { type Direction, sizeOf } from '../../elk/direction.ts';
import { type Json, listOf } from '../../elk/json.ts';
import { optionEntries } from '../../elk/read/elk-options.ts';
import { asksForLanes } from '../../elk/read/lanes.ts';
import { copyElements } from '../../elk/write/result.ts';
import type { Flow } from './flow.ts';
import { collapsedSizeOf, initialSizeOf, paddingOf, sizeGiven } from './groups.ts';
import { type Anchor, anchorOf, canTurn, directionOf, POSITIONS, portOf } from './handles.ts';
import { type Entry, freesDirection, namesCoordinates, type Options, paneOptions, withDefaults } from './options.ts';
import type { FlowEdge, FlowNode, FlowOptions, Handle, Pane } from './types.ts';

/** React Flow does not tell how large a label is. This suits its default style, in pixels. */
const LABEL = { perCharacter: 6, padding: 8, height: 20 };

export interface FlowGraph {
  root: Json;
  /** Those of the call. */
  layoutOptions: Options;
  /** Of each edge's source and target, by its id. */
  anchors: Map<string, (Anchor | undefined)[]>;
  /** The nodes whose handles follow the direction in which their parent is drawn. */
  turning: Set<FlowNode>;
  /** The ids of the children of pools. */
  lanes: Set<unknown>;
}

/** The direction of each parent, by its id. */
export type Directions = Map<unknown, Direction>;

interface GraphOptions extends FlowOptions {
  /** No handle turns, whatever the options allow. */
  keepsHandles?: boolean;
}

/** Until `directions` are given, the nodes whose handles follow them have no ports. Then the directions are binding. */
export function graphOf(flow: Flow, pane: Pane, options: GraphOptions, directions?: Directions): FlowGraph {
  const { byId, lineages, links } = flow;
  const given = options.layoutOptions ?? (options.engine as { defaultLayoutOptions?: object })?.defaultLayoutOptions;
  const shared = Object.entries(given ?? {}).filter((entry) => entry[1] !== undefined && !namesCoordinates(entry));

  let rootId = options.root?.id ?? 'root';
  while (byId.has(rootId)) rootId += '_';
  const root: Json = { ...copyElements({ ...options.root } as Json), id: rootId, children: [], edges: [] };
  const isPool = (node?: FlowNode) =>
    (node ? optionEntries({ ...node.elk } as Json) : [...optionEntries(root), ...shared]).some(asksForLanes);
  const lanes = new Set<unknown>([...lineages].flatMap(([{ id }, [, parent]]) => (isPool(parent) ? id : [])));
  const elements = new Map(
    [...lineages.keys()].map((node) => [node, elementOf(node, flow, shared, lanes.has(node.id))]),
  );
  const elementFor = (node?: FlowNode) => (node && elements.get(node)) ?? root;
  for (const [node, [, parent]] of lineages) elementFor(parent).children?.push(elementFor(node));

  const parents = [root, ...elements.values()].filter(({ children }) => children);
  const isFree = [...shared, ...parents.flatMap(optionEntries)].some(freesDirection);
  const turning = new Set(
    isFree && !options.keepsHandles ? [...elements.keys()].filter((node) => canTurn(node, options)) : [],
  );

  const sources = { outer: [] as Anchor[], all: [] as Anchor[] };
  /** One end of an edge: its anchor, and the id of its port or node. */
  const attach = (edge: FlowEdge, type: Handle['type'], node: FlowNode): { id: unknown; anchor?: Anchor } => {
    let anchor = anchorOf(node, sizeOf(sizeGiven(node)), edge, type, options);
    if (anchor && type === 'source')
      for (const list of node.parentId ? [sources.all] : Object.values(sources)) list.push(anchor);
    if (edge.elk?.[`${type}s`]) return { id: node.id };
    if (turning.has(node)) {
      const direction = directions?.get(node.parentId || rootId);
      const position = direction && POSITIONS[direction][`${anchor?.type ?? type}Position`];
      anchor = position && { type, offset: 0, ...anchor, position, share: 0.5 };
    }
    // Pools and lanes take no ports. Their routes are led to the handles afterwards.
    const hasPorts = !isPool(node) && !lanes.has(node.id);
    return { id: anchor && hasPorts ? addPort(node, elementFor(node), anchor) : node.id, anchor };
  };

  const anchors: FlowGraph['anchors'] = new Map();
  let crossesGroups = false;
  for (const { edge, source, target } of links) {
    const isLocal = lineages.get(source)?.[1] === lineages.get(target)?.[1];
    crossesGroups ||= !isLocal;
    const around = lineages.get(source)?.slice(isLocal ? 1 : 0);
    const [from, to] = [attach(edge, 'source', source), attach(edge, 'target', target)];
    anchors.set(edge.id, [from.anchor, to.anchor]);
    elementFor(around?.find((node) => lineages.get(target)?.includes(node))).edges?.push({
      sources: [from.id],
      targets: [to.id],
      labels: labelsOf(edge),
      ...copyElements({ ...edge.elk } as Json),
      id: edge.id,
    });
  }

  const defaults = { ...paneOptions(pane), ...(crossesGroups && { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' }) };
  root.layoutOptions = withDefaults(defaults, optionEntries(root), shared);
  for (const parent of directions ? parents.filter(({ id }) => !lanes.has(id)) : []) {
    const settled = { 'elk.direction': directions?.get(parent.id), 'compact.direction': 'WRITTEN' };
    parent.layoutOptions = withDefaults(Object.fromEntries(optionEntries(parent)) as Options, Object.entries(settled));
  }
  // The flow has coordinates of its own, and those are read from ELK's usual ones.
  for (const element of [root, ...elements.values()])
    if (optionEntries(element).some(namesCoordinates))
      element.layoutOptions = Object.fromEntries(optionEntries(element).filter((entry) => !namesCoordinates(entry)));
  // Where groups may flow their own way, their members say nothing about the root.
  const direction = directionOf(isFree && sources.outer.length > 0 ? sources.outer : sources.all);
  // Given to the call, the direction also reaches the groups.
  return { root, layoutOptions: withDefaults({ 'elk.direction': direction }, shared), anchors, turning, lanes };
}

function elementOf(node: FlowNode, { lineages, members }: Flow, shared: Entry[], isLane: boolean): Json {
  const own: Json = { ...copyElements({ ...node.elk } as Json), id: node.id };
  const all = members.get(node.id) ?? [];
  const shown = all.filter((member) => lineages.has(member));
  if (shown.length > 0) {
    // ELK makes room for labels that it is told of and asked to place.
    const isPlaced = listOf(own.labels).length > 0;
    const title = isPlaced
      ? { 'elk.nodeLabels.placement': 'INSIDE V_TOP H_CENTER' }
      : { 'elk.padding': paddingOf(node, shown) };
    return { ...own, layoutOptions: withDefaults(title, optionEntries(own), shared), children: [], edges: [] };
  }
  // An empty lane is sized by the layout, so its present size says nothing.
  if (isLane) return { ...initialSizeOf(node), ...own };
  const size = all.length > 0 ? collapsedSizeOf(node, all) : sizeGiven(node);
  if (size.width !== undefined && size.height !== undefined) return { ...size, ...own };
  throw new InputError(
    `Node ${quote(node.id)} has no size. Lay out once useNodesInitialized() is true, or give it a width and a height.`,
  );
}

/** Gives the id of the port. */
function addPort(node: FlowNode, element: Json, anchor: Anchor): unknown {
  const port = portOf(node, sizeOf(element), anchor);
  if (!element.ports?.some(({ id }) => id === port.id)) element.ports = [...(element.ports ?? []), port];
  // ELK places the ports of a group, and those without a position. The routes are led to the handles afterwards.
  const isFixed = !element.children && element.ports?.every(({ x, y }) => x !== undefined || y !== undefined);
  const constraints = { 'elk.portConstraints': isFixed ? 'FIXED_POS' : 'FIXED_SIDE' };
  element.layoutOptions = withDefaults(constraints, optionEntries(element));
  return port.id;
}

function labelsOf({ label }: FlowEdge): Json[] {
  const text = typeof label === 'string' || typeof label === 'number' ? String(label) : '';
  return text ? [{ text, width: text.length * LABEL.perCharacter + LABEL.padding, height: LABEL.height }] : [];
}
