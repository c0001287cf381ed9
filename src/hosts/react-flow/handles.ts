import { groupBy } from '../../core/lists.ts';
import type { Direction, Size } from '../../elk/direction.ts';
import type { Json, Point } from '../../elk/json.ts';
import type { Side } from '../../picture/geometry.ts';
import type { FlowEdge, FlowNode, FlowOptions, Handle } from './types.ts';

/** For each side: its name in ELK, where its middle lies as a share of the size, and the flow that leaves by it. */
const SIDES: Record<Side, { name: string; x: number; y: number; direction: Direction }> = {
  left: { name: 'WEST', x: 0, y: 0.5, direction: 'LEFT' },
  right: { name: 'EAST', x: 1, y: 0.5, direction: 'RIGHT' },
  top: { name: 'NORTH', x: 0.5, y: 0, direction: 'UP' },
  bottom: { name: 'SOUTH', x: 0.5, y: 1, direction: 'DOWN' },
};

/** The sides on which the nodes of a flow have their handles. */
export const POSITIONS: Record<Direction, { sourcePosition: Side; targetPosition: Side }> = {
  LEFT: { sourcePosition: 'left', targetPosition: 'right' },
  RIGHT: { sourcePosition: 'right', targetPosition: 'left' },
  UP: { sourcePosition: 'top', targetPosition: 'bottom' },
  DOWN: { sourcePosition: 'bottom', targetPosition: 'top' },
};

/** React Flow rounds a node's size and not the places of its handles, so the middle is only known to these pixels. */
const ROUNDING = 1;

/** Where React Flow ends an edge: the middle of a handle's outer side. It holds for a node of any size. */
export interface Anchor extends Pick<Handle, 'id' | 'type' | 'position'> {
  /** How far along the node's side it lies, from 0 to 1. */
  share: number;
  /** How far outside that side, in pixels. */
  offset: number;
}

const isUpright = (side: Side): boolean => side === 'left' || side === 'right';

function handlesOf(node: FlowNode, { getInternalNode }: FlowOptions): Handle[] {
  const measured = getInternalNode?.(node.id)?.internals.handleBounds;
  return measured ? [...(measured.source ?? []), ...(measured.target ?? [])] : (node.handles ?? []);
}

/** The anchor at one end of an edge, if it is known. `size` is the one at which the handles were measured. */
export function anchorOf(
  node: FlowNode,
  size: Size,
  edge: FlowEdge,
  type: Handle['type'],
  options: FlowOptions,
): Anchor | undefined {
  const id = edge[`${type}Handle`];
  // As in React Flow, an edge that names no handle takes the first, and in loose mode it may end on a source handle.
  const named = handlesOf(node, options).filter((handle) => !id || handle.id === id);
  const handle = named.find((candidate) => candidate.type === type) ?? named[0];
  const position = handle?.position ?? node[`${type}Position`];
  if (!position) return undefined;
  if (!handle) return { type, position, share: 0.5, offset: 0 };

  const side = SIDES[position];
  const [x, y] = [handle.x + side.x * (handle.width ?? 0), handle.y + side.y * (handle.height ?? 0)];
  const offset = { left: -x, right: x - size.width, top: -y, bottom: y - size.height }[position];
  const [along, length] = isUpright(position) ? [y, size.height] : [x, size.width];
  const share = length === 0 || Math.abs(along - length / 2) < ROUNDING ? 0.5 : along / length;
  return { id: handle.id, type: handle.type, position, share, offset };
}

/** Where an anchor lies on a node of this size. */
export function pointOf({ position, share, offset }: Anchor, { width, height }: Size): Point {
  const across = { left: -offset, right: width + offset, top: -offset, bottom: height + offset }[position];
  return isUpright(position) ? { x: across, y: share * height } : { x: share * width, y: across };
}

export const portOf = (node: FlowNode, size: Size, anchor: Anchor): Json => ({
  id: JSON.stringify([node.id, anchor.type, anchor.id ?? '']),
  ...pointOf(anchor, size),
  width: 0,
  height: 0,
  layoutOptions: { 'elk.port.side': SIDES[anchor.position].name, 'elk.port.borderOffset': String(anchor.offset) },
});

/** Whether `sourcePosition` and `targetPosition` move a node's handles, for all that is known of them. */
export function canTurn(node: FlowNode, options: FlowOptions): boolean {
  const byType = groupBy(handlesOf(node, options), ({ type }) => type);
  const follows = ([{ type, position }, ...others]: Handle[]) =>
    others.length === 0 && position === (node[`${type}Position`] ?? position);
  return !node.handles && [...byType.values()].every(follows);
}

/** The direction in which most edges leave their nodes. */
export function directionOf(sources: Anchor[]): Direction {
  const [most] = [...groupBy(sources, ({ position }) => position).values()].sort((a, b) => b.length - a.length);
  return SIDES[most?.[0].position ?? 'right'].direction;
}
