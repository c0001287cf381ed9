import { groupBy } from '../../core/lists.ts';
import type { Direction, Size } from '../../elk/direction.ts';
import type { Json } from '../../elk/json.ts';
import type { FlowEdge, FlowNode, FlowOptions, Handle, Side } from './types.ts';

/** For each side: its name in ELK, where its middle lies as a share of the size, and the flow that leaves by it. */
const SIDES: Record<Side, { name: string; x: number; y: number; direction: Direction }> = {
  left: { name: 'WEST', x: 0, y: 0.5, direction: 'LEFT' },
  right: { name: 'EAST', x: 1, y: 0.5, direction: 'RIGHT' },
  top: { name: 'NORTH', x: 0.5, y: 0, direction: 'UP' },
  bottom: { name: 'SOUTH', x: 0.5, y: 1, direction: 'DOWN' },
};

/** The handle at one end of an edge, if its place is known. As in React Flow, an edge that names none takes the first. */
export function handleOf(
  node: FlowNode,
  size: Size,
  edge: FlowEdge,
  type: Handle['type'],
  { getInternalNode }: FlowOptions,
): Handle | undefined {
  const measured = getInternalNode?.(node.id)?.internals.handleBounds;
  const all = measured ? [...(measured.source ?? []), ...(measured.target ?? [])] : (node.handles ?? []);
  const id = edge[`${type}Handle`];
  const named = all.filter((handle) => !id || handle.id === id);
  // In React Flow's loose mode, an edge may end on a source handle.
  const handle = named.find((candidate) => candidate.type === type) ?? named[0];
  const position = node[`${type}Position`];
  if (handle || !position) return handle;
  return { type, position, x: SIDES[position].x * size.width, y: SIDES[position].y * size.height };
}

/** A port without size, where React Flow ends an edge: in the middle of the handle's outer side. */
export function portOf(node: FlowNode, size: Size, handle: Handle): Json {
  const side = SIDES[handle.position];
  const [x, y] = [handle.x + side.x * (handle.width ?? 0), handle.y + side.y * (handle.height ?? 0)];
  const offset = { left: -x, right: x - size.width, top: -y, bottom: y - size.height }[handle.position];
  return {
    id: JSON.stringify([node.id, handle.type, handle.id ?? '']),
    x,
    y,
    width: 0,
    height: 0,
    layoutOptions: { 'elk.port.side': side.name, 'elk.port.borderOffset': String(offset) },
  };
}

/** The direction in which most edges leave their nodes. */
export function directionOf(sources: Handle[]): Direction {
  const [most] = [...groupBy(sources, ({ position }) => position).values()].sort((a, b) => b.length - a.length);
  return SIDES[most?.[0].position ?? 'right'].direction;
}
