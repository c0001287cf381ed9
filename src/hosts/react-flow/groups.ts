// The room that a group needs for its title, open and collapsed.
import { maxOf } from '../../core/lists.ts';
import type { Size } from '../../elk/direction.ts';
import type { FlowNode } from './types.ts';

/** React Flow does not tell how large a title is. This suits one line of up to 14 pixels. */
const TITLE = { perCharacter: 8, height: 40 };
/** The room that ELK leaves around a drawing, and around the members of a group. */
export const PADDING = 12;
/** The width of React Flow's own nodes. */
const USUAL_WIDTH = 150;

/** The size of a node, as far as it is known. */
export const sizeGiven = (node: FlowNode): Partial<Size> => ({
  width: node.width ?? node.measured?.width ?? node.initialWidth,
  height: node.height ?? node.measured?.height ?? node.initialHeight,
});

const titleOf = ({ data }: FlowNode) => (data as { label?: unknown } | undefined)?.label;

function titleWidthOf(group: FlowNode): number {
  const title = titleOf(group);
  return typeof title === 'string' ? title.length * TITLE.perCharacter : 0;
}

/** The `elk.padding` that keeps the members off the title. A custom type may draw a title from any of its data. */
export function paddingOf(group: FlowNode, members: FlowNode[]): string | undefined {
  if (!titleOf(group) && (group.type ?? 'group') === 'group') return undefined;
  const widest = maxOf(members, (member) => sizeGiven(member).width ?? 0);
  const side = PADDING + Math.ceil(Math.max(0, titleWidthOf(group) - widest) / 2);
  return `[top=${TITLE.height},left=${side},bottom=${PADDING},right=${side}]`;
}

/** The size of a group that shows only its title. */
export const initialSizeOf = (group: FlowNode): Size => ({
  width: group.initialWidth ?? Math.max(USUAL_WIDTH, titleWidthOf(group) + 2 * PADDING),
  height: group.initialHeight ?? TITLE.height,
});

/** The size of a group whose members are all hidden. One that is too small to hold them was collapsed by its owner. */
export function collapsedSizeOf(group: FlowNode, members: FlowNode[]): Size {
  const { width, height } = sizeGiven(group);
  const collapsed = initialSizeOf(group);
  if (width === undefined || height === undefined) return collapsed;
  const isPlaced = ({ position }: FlowNode) => !!position && position.x > 0 && position.y > 0;
  const isHeld = (member: FlowNode) => {
    const { x = 0, y = 0 } = member.position ?? {};
    const size = sizeGiven(member);
    const [shareX, shareY] = member.origin ?? [0, 0];
    return x + (1 - shareX) * (size.width ?? 0) <= width && y + (1 - shareY) * (size.height ?? 0) <= height;
  };
  if (!members.some(isPlaced) || !members.every(isHeld)) return { width, height };
  return { width: Math.min(width, collapsed.width), height: Math.min(height, collapsed.height) };
}
