import type { Node, NodeChange } from '@xyflow/react';
import { sizeOf } from '../../elk/direction.ts';
import type { Point } from '../../elk/json.ts';
import { sizeGiven } from '../react-flow/groups.ts';
import { isSameBox } from '../react-flow/route.ts';

const isSame = (a: Point, b: Point) => a.x === b.x && a.y === b.y;
const byId = (nodes: Node[]) => new Map(nodes.map((node) => [node.id, node]));

/** Whether any node has another place or size than in `before`. */
export function hasMoved(before: Node[], now: Node[]): boolean {
  const old = byId(before);
  const boxOf = (node: Node) => ({ ...node.position, ...sizeOf(sizeGiven(node)) });
  return now.some((node) => !node.hidden && !isSameBox(boxOf(old.get(node.id) ?? node), boxOf(node)));
}

/** What takes the nodes from `now` to the layout of `before`. A node that was moved in between stays where it is. */
export function changesOf(before: Node[], laidOut: Node[], now: Node[]): NodeChange[] {
  const [old, placed] = [byId(before), byId(laidOut)];
  return now.flatMap((node): NodeChange[] => {
    const [{ id }, was, goal] = [node, old.get(node.id), placed.get(node.id)];
    if (!was || !goal) return [];
    const { sourcePosition, targetPosition, width, height } = goal;
    const position = node.dragging || !isSame(node.position, was.position) ? node.position : goal.position;
    const isResized = width !== was.width || height !== was.height;
    const dimensions = isResized && width !== undefined && height !== undefined ? { width, height } : undefined;
    // No other kind of change can turn a handle, and React Flow applies no other change beside this one.
    if (sourcePosition !== was.sourcePosition || targetPosition !== was.targetPosition) {
      const size = dimensions && { ...dimensions, measured: dimensions };
      return [{ id, type: 'replace', item: { ...node, ...size, position, sourcePosition, targetPosition } }];
    }
    return [
      ...(isSame(position, node.position) ? [] : [{ id, type: 'position', position } as const]),
      ...(dimensions ? [{ id, type: 'dimensions', dimensions, setAttributes: true } as const] : []),
    ];
  });
}
