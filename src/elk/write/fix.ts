import { maxOf, range } from '../../core/lists.ts';
import { type Direction, isHorizontal, isMirrored, signedDepthOf, toSize } from '../direction.ts';
import type { Json } from '../json.ts';
import { flankingExits, hasLoosePort } from '../model/flanks.ts';
import { separatesComponents, stockGroups } from '../model/parts.ts';
import { spacingOf } from '../model/spacing.ts';
import type { Container, Link } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import { type Flanks, guideWraps } from './ends.ts';
import { setOption } from './options.ts';

/** The layers of one container, and what else ELK is told about it. */
export interface Fix {
  /** One map for each group of members that is laid out by itself. A single one keeps all components together. */
  groups: Map<Node, number>[];
  /** Where these members share a layer, crossing minimisation keeps them in ascending order of their numbers. */
  order?: Map<Node, number>;
  /** Whether `order` holds even where the input's order has no crossing, which ELK would otherwise keep. */
  isStrict?: boolean;
  /** The backward edges that lead to another row. */
  wraps?: Map<Link, Flanks>;
}

/** The layers of a whole diagram. ELK layers the containers that it leaves out. */
export type Plan = Map<Container, Fix>;

/** The layer of every node in a plan. */
export const layersIn = (plan: Plan): Map<Node, number> =>
  new Map([...plan.values()].flatMap(({ groups }) => groups.flatMap((group) => [...group])));

/** The distance between stand-in positions. It must exceed every node's final size, which only ELK will know. */
const PITCH = 1e7;

/** ELK's search for components recurses, and may overflow the stack on more nodes than this. */
const DEEPEST_SEARCH = 1_500;

/** A copy of the diagram to write to. Its options must all be in `layoutOptions`. */
interface Canvas {
  twinOf(element: Json): Json;
  newId(): string;
  /** The parents that are laid out, and so get a new size, before they are layered themselves. */
  resized: Set<Node>;
}

/** Makes ELK draw the container in the given layers: its interactive strategies take them from stand-in positions. */
export function fixLayers(container: Container, fix: Fix, canvas: Canvas): void {
  const { twinOf, resized } = canvas;
  const { direction } = container;
  const parent = twinOf(container.node.json);
  setOption(parent, 'cycleBreaking', 'INTERACTIVE');
  setOption(parent, 'layering', 'INTERACTIVE');
  // A port that stands inside its parent has a long stand-in, whose centre may lie past its node's.
  if (container.exits.length > 0) setOption(parent, 'referencePoint', 'TOP_LEFT');
  // The layers already obey the partitions, and ELK never returns if it finds otherwise.
  if (container.node.elk.flag('partitioning')) setOption(parent, 'partitioning', false);
  if (fix.order?.size) setOption(parent, 'semiInteractive', true);
  if (fix.order?.size && fix.isStrict) setOption(parent, 'modelOrder', 'NONE');
  // Straightening more edges widens the drawing, which is what these layers were chosen to avoid.
  if (fix.order?.size && !container.node.elk.text('straightening')) setOption(parent, 'straightening', 'NONE');

  const flanked = new Set(flankingExits(container).map(({ member }) => member));
  for (const [node, layer] of fix.groups.flatMap((group) => [...group])) {
    const json = twinOf(node.json);
    const depth = signedDepthOf(json, direction);
    place(json, layer, direction, resized.has(node) ? Infinity : depth);
    // Saying NONE also stops ELK from moving nodes that are tied only to the border.
    setOption(json, 'layerConstraint', 'NONE');
    const rank = fix.order?.get(node);
    if (fix.order?.size) setOption(json, 'position', rank === undefined ? undefined : `(${rank},${rank})`);
    if (flanked.has(node)) setOption(json, 'margins', flankMargins(depth, direction));
  }
  if (fix.wraps) guideWraps(container, fix.wraps, twinOf);
  if (fix.groups.length > 1) return;

  const spacers = spacerPositions(container, fix.groups[0]);
  // Looking for components also orders the nodes, so ELK's own layering comes out the same only if that stays on.
  const maySearch = spacers.size === 0 && container.members.length <= DEEPEST_SEARCH && separatesComponents(container);
  if (maySearch && stockGroups(container).length === 1) return;
  setOption(parent, 'separateComponents', false);
  // ELK later takes a loose port out of its layer, and fails if that leaves the layer empty.
  if (hasLoosePort(container)) spacers.add(-1);
  for (const position of spacers) addSpacer(container, position, canvas);
}

/** Adds a node that takes no room, in a layer or between two. */
function addSpacer(container: Container, position: number, { twinOf, newId }: Canvas): void {
  // LINEAR_SEGMENTS may never return if a node takes no room at all.
  const { nodeNode, edgeNode } = spacingOf(container);
  const size = toSize({ breadth: Math.min(nodeNode, edgeNode) < 1 ? 1 : 0, depth: 0 }, container.direction);
  const spacer: Json = { id: newId(), x: 0, y: 0, ...size };
  place(spacer, position, container.direction, 0);
  setOption(spacer, 'layerConstraint', 'NONE');
  twinOf(container.node.json).children?.push(spacer);
}

/**
 * Makes all nodes of a layer overlap, whatever their final `depth`. ELK takes each to be at least a pixel deep. The
 * first half pixel makes layer -1 overlap what ELK leaves at 0, in either direction.
 */
function place(json: Json, layer: number, direction: Direction, depth: number): void {
  const start = (layer + 1) * PITCH;
  json[isHorizontal(direction) ? 'x' : 'y'] = 0.5 + (isMirrored(direction) ? -start - Math.min(depth, 0.5) : start);
}

/**
 * ELK puts a flanking port's stand-in 10 pixels outside its node's margin, left or right in any direction, and later
 * fails if two stand-ins took a layer each. So those before a layer meet half-way to the one before, and those after
 * it start inside their node, which pushes them on.
 */
function flankMargins(depth: number, direction: Direction): string {
  const before = PITCH / 2 - (isMirrored(direction) ? depth : 0);
  return `[top=0,left=${before},bottom=0,right=${-10 - Math.min(depth, 0.25)}]`;
}

/** A centre label takes a layer and would push its target on, and ELK drops empty layers. Spacers prevent both. */
function spacerPositions(container: Container, layers: Map<Node, number>): Set<number> {
  const layer = (node: Node) => layers.get(node) ?? 0;
  const used = new Set(layers.values());
  const positions = new Set(
    range(
      0,
      maxOf(used, (k) => k),
    ).filter((k) => !used.has(k)),
  );
  for (const { edge, tail, head } of container.links) {
    const isShort = Math.abs(layer(tail) - layer(head)) === 1;
    if (isShort && edge.centreLabels.length > 0) positions.add(Math.max(layer(tail), layer(head)) - 0.25);
  }
  for (const { edge, member, isOutgoing } of flankingExits(container)) {
    // The label of an edge that goes on outside is drawn outside.
    const endsHere = (isOutgoing ? edge.target : edge.source).node === container.node;
    if (endsHere && edge.centreLabels.length > 0) positions.add(layer(member) + (isOutgoing ? 0.25 : -0.25));
  }
  return positions;
}
