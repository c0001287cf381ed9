import { quote } from '../../core/errors.ts';
import type { Formulation } from '../../mip/frame.ts';
import type { Effort } from '../../solve/settings.ts';
import type { Direction } from '../direction.ts';
import type { LayeredReport } from '../types.ts';
import { commentedNode } from './comments.ts';
import type { CompactOptions } from './compact-options.ts';
import type { Diagram, Edge, End, Node } from './diagram.ts';
import { type ElkOption, type ElkOptions, idOf, parseChoice } from './elk-options.ts';
import { checkLanes, isLane, isPool, lanesOf, namesLayered, poolOr } from './lanes.ts';

/** An edge between two members, or between nodes inside them. */
export interface Link {
  edge: Edge;
  tail: Node;
  head: Node;
  /** Whether it leads to another lane, and may stay within a layer. */
  mayBeLevel?: boolean;
}

/** An edge that joins a member to the container's border. */
export interface Exit {
  edge: Edge;
  member: Node;
  isOutgoing: boolean;
}

/** A node with children, as ELK's layered algorithm sees it. */
export interface Container {
  node: Node;
  parent: Container | undefined;
  /** Why ELK layers it, if it does. */
  reason: string | undefined;
  /** The layering strategy of ELK's that it names, if that alone leaves it to ELK. */
  namedStrategy: string | undefined;
  direction: Direction;
  /** Width over height of the viewport: its own `elk.aspectRatio`, or the nearest ancestor's. */
  viewport: number;
  /** Whether it is laid out in one run with its parent, or with its children. */
  isIncluded: boolean;
  includesChildren: boolean;
  /** The innermost lanes, if it is a pool. Lanes are no containers themselves. */
  lanes: Node[];
  /** The children that get a layer, or those of its lanes. */
  members: Node[];
  links: Link[];
  exits: Exit[];
  options: CompactOptions & { objective: LayeredReport['goal']; effort: Effort };
  formulation: Formulation | 'auto';
}

export const DEFAULT_ASPECT_RATIO = 1.6;

const ELK_LAYERINGS = [
  'NETWORK_SIMPLEX',
  'LONGEST_PATH',
  'LONGEST_PATH_SOURCE',
  'COFFMAN_GRAHAM',
  'INTERACTIVE',
  'STRETCH_WIDTH',
  'MIN_WIDTH',
  'BF_MODEL_ORDER',
  'DF_MODEL_ORDER',
];
const ROOT_OPTIONS = ['timeLimit', 'viewportWidth', 'viewportHeight', 'minZoom', 'hostRoutesEdges', 'settle'] as const;
const OUR_LAYERINGS = ['COMPACT', 'QLA', 'CGL'];

/** Options under which ELK moves nodes to other layers after layering, with the values that switch them off. */
const RELAYERING: [ElkOption, RegExp][] = [
  ['wrapping', /^(SINGLE_EDGE|MULTI_EDGE|[12])$/],
  ['nodePromotion', /^((NIKOLOV|DUMMYNODE|NODECOUNT|NO_BOUNDARY|MODEL_ORDER)\w*|[1-9])$/],
  ['unzipping', /^(ALTERNATING|N_LAYERS|1)$/],
  ['highDegreeNodes', /^true$/i],
  ['topdown', /^true$/i],
];

/** The containers of a diagram, parents first. */
export function readContainers(diagram: Diagram, warnings: Set<string>): Container[] {
  const containers = new Map<Node, Container>();
  for (const node of diagram.nodes) {
    checkLanes(node, warnings);
    for (const option of node.parent && node.children.length === 0 && !isLane(node) ? Object.keys(node.compact) : [])
      if (option !== 'sameLayer' && option !== 'lanes')
        warnings.add(`compact.${option} on ${quote(node.id)} has no effect, since it has no children.`);
    if (node.children.length === 0 || isLane(node)) continue;
    const parent = node.parent && containers.get(poolOr(node.parent));
    containers.set(node, readContainer(node, parent, diagram.compact, warnings));
  }
  const members = new Set([...containers.values()].flatMap((container) => container.members));
  for (const edge of diagram.edges) if (!edge.elk.flag('noLayout')) assignEdge(edge, containers, members);
  return [...containers.values()];
}

/** A usable aspect ratio, if the options have one. */
export function aspectRatioOf(elk: ElkOptions): number | undefined {
  const ratio = elk.number('aspectRatio');
  return ratio !== undefined && ratio > 0 && ratio < Infinity ? ratio : undefined;
}

/** The direction that a node names, whether or not ELK follows it. */
export function writtenDirection({ elk }: Node): Direction | undefined {
  const direction = elk.choice('direction', ['UNDEFINED', 'RIGHT', 'LEFT', 'DOWN', 'UP']);
  return direction === 'UNDEFINED' ? undefined : direction;
}

function readContainer(
  node: Node,
  parent: Container | undefined,
  shared: CompactOptions,
  warnings: Set<string>,
): Container {
  const { elk } = node;
  const isLayered = namesLayered(node);
  const includesChildren = isLayered && asksToInclude(node);
  const isIncluded = includesChildren && !!parent?.includesChildren;
  const strategy = readStrategy(node, warnings);
  for (const option of parent ? ROOT_OPTIONS : []) {
    if (node.compact[option] !== undefined)
      warnings.add(`compact.${option} on ${quote(node.id)} has no effect. Set it on the root.`);
  }
  const lanes = isPool(node) ? lanesOf(node) : [];
  const members = lanesOf(node)
    .flatMap(({ children }) => children)
    .filter((child) => !child.elk.flag('noLayout') && (isPool(node) || !commentedNode(child)));
  const relayering = RELAYERING.find(([option, on]) => on.test(elk.text(option) ?? ''))?.[0];

  let reason: string | undefined;
  if (isSkipped(node)) reason = 'It is excluded by elk.noLayout.';
  else if (!isLayered) reason = `It uses the algorithm ${quote(elk.text('algorithm')?.trim())}.`;
  else if (relayering && !isPool(node)) reason = `${idOf(relayering)} rearranges the layers after they are assigned.`;
  else if (members.length === 0) reason = 'None of its children takes a layer.';
  const choices = readChoices(node, parent, shared, strategy);
  const named = reason || choices.options.takeOver ? undefined : ELK_LAYERINGS.find((name) => name === strategy);
  const namedStrategy = isPool(node) ? undefined : named;
  for (const option of isPool(node) ? [relayering, named && ('layering' as const)] : [])
    if (option)
      warnings.add(`${idOf(option)} has no effect on the pool ${quote(node.id)}, since ELK cannot layer lanes.`);
  if (namedStrategy) reason = `It asks for ELK's layering strategy ${namedStrategy}.`;

  const implied = (aspectRatioOf(elk) ?? DEFAULT_ASPECT_RATIO) < 1 ? 'DOWN' : 'RIGHT';
  return {
    node,
    parent,
    reason,
    namedStrategy,
    direction: isIncluded && parent ? parent.direction : (writtenDirection(node) ?? implied),
    viewport: aspectRatioOf(elk) ?? parent?.viewport ?? DEFAULT_ASPECT_RATIO,
    isIncluded,
    includesChildren,
    lanes,
    members,
    links: [],
    exits: [],
    ...choices,
  };
}

function readStrategy({ elk, id }: Node, warnings: Set<string>): string | undefined {
  return elk.read('layering', (text) => {
    const strategy =
      parseChoice(text, ELK_LAYERINGS) ?? OUR_LAYERINGS.find((name) => name === text.trim().toUpperCase());
    if (!strategy) {
      const known = [...OUR_LAYERINGS, ...ELK_LAYERINGS].join(', ');
      warnings.add(
        `${idOf('layering')} is ${quote(text)} on ${quote(id)}, and is ignored as in ELK. Use one of ${known}.`,
      );
    }
    return strategy;
  });
}

/** A node's own options win over its ancestors', and those over the call's. The two bounds are not inherited. */
function readChoices(
  node: Node,
  parent: Container | undefined,
  shared: CompactOptions,
  strategy: string | undefined,
): Pick<Container, 'options' | 'formulation'> {
  const { maxLayers, maxNodesPerLayer } = shared;
  const asked = strategy === 'QLA' || strategy === 'CGL' ? strategy : undefined;
  const isOwn = node.elk.own('layering').length > 0;
  const formulation = parent && !isOwn ? parent.formulation : (asked ?? 'auto');
  const inherited = parent?.options ?? { objective: 'FIT', effort: asked ? 'EXACT' : 'BALANCED', ...shared };
  const effort = asked && isOwn ? 'EXACT' : inherited.effort;
  return {
    formulation,
    options: { ...inherited, effort, maxLayers, maxNodesPerLayer, ...node.compact } as Container['options'],
  };
}

/** `INCLUDE_CHILDREN` is inherited, even through a parent whose algorithm cannot follow it. */
function asksToInclude(start: Node): boolean {
  for (let node: Node | undefined = start; node; node = node.parent) {
    const handling = node.elk.choice('hierarchyHandling', ['INHERIT', 'INCLUDE_CHILDREN', 'SEPARATE_CHILDREN']);
    if (handling && handling !== 'INHERIT') return handling === 'INCLUDE_CHILDREN';
  }
  return false;
}

function isSkipped(start: Node): boolean {
  for (let node: Node | undefined = start; node; node = node.parent) if (node.elk.flag('noLayout')) return true;
  return false;
}

/** Lifts an edge to the container in which its ends part, and notes each border that it crosses on the way. */
function assignEdge(edge: Edge, containers: Map<Node, Container>, members: Set<Node>): void {
  const paths = ([edge.source, edge.target] as End[]).map(({ node }) => [node]);
  const [up, down] = paths;
  const top = (path: Node[]) => path[path.length - 1];
  while (top(up) !== top(down)) {
    const deeper = top(up).depth >= top(down).depth ? up : down;
    deeper.push(poolOr(top(deeper).parent as Node));
  }
  const common = containers.get(up.pop() as Node);
  down.pop();
  const crossed = paths.flatMap((path) => path.slice(1));
  if (!common || !crossed.every((node) => containers.get(node)?.isIncluded)) return;
  if (!paths.flat().every((node) => members.has(node))) return;

  const isLink = up.length > 0 && down.length > 0;
  if (isLink) common.links.push({ edge, tail: top(up), head: top(down) });
  for (const path of paths) {
    for (const member of isLink ? path.slice(0, -1) : path) {
      containers.get(poolOr(member.parent as Node))?.exits.push({ edge, member, isOutgoing: path === up });
    }
  }
}
