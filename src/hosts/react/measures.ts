// What React Flow has measured.
import type { InternalNode, Node } from '@xyflow/react';
import type { Size } from '../../elk/direction.ts';
import { sizeGiven } from '../react-flow/groups.ts';
import type { Handle } from '../react-flow/types.ts';
import type { State } from './store.ts';

/** Whether the flow is on the page, and its leaves and their handles have been measured. A group may have no size. */
export function isMeasured({ domNode, nodes, nodeLookup }: State): boolean {
  const groups = new Set(nodes.map(({ parentId }) => parentId));
  const isKnown = ({ id, hidden }: Node) => {
    const node = nodeLookup.get(id);
    return hidden || groups.has(id) || (node?.internals.handleBounds && sizeGiven(node).height !== undefined);
  };
  return !!domNode?.clientWidth && nodes.every(isKnown);
}

/** The size that a node had when these handles of it were first seen. */
const sizes = new WeakMap<object, Partial<Size>>();

/** Firefox's measures waver with the zoom by some hundredths of a pixel, and the routes would waver with them. */
const toTenths = (value: number) => Math.round(value * 10) / 10;

/** A node's handles. After it is given a new size they are measured a frame later, and until then follow their side. */
export function handlesOf(node: InternalNode): Record<Handle['type'], Handle[] | null> | undefined {
  const bounds = node.internals.handleBounds;
  if (!bounds) return undefined;
  const now = sizeGiven(node);
  const then = sizes.get(bounds) ?? now;
  sizes.set(bounds, then);
  const shift = (handle: Handle, side: keyof Size) => {
    const [start, near, far] = side === 'width' ? [handle.x, 'left', 'right'] : [handle.y, 'top', 'bottom'];
    if (!now[side] || !then[side] || handle.position === near) return 0;
    const share = handle.position === far ? 1 : (start + (handle[side] ?? 0) / 2) / then[side];
    return share * (now[side] - then[side]);
  };
  const [source, target] = [bounds.source, bounds.target].map((handles) =>
    (handles ?? []).map((each) => ({
      ...each,
      x: toTenths(each.x + shift(each, 'width')),
      y: toTenths(each.y + shift(each, 'height')),
    })),
  );
  return { source, target };
}
