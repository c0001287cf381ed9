// Moves nodes to their new places, frame by frame.
import type { NodeChange } from '@xyflow/react';
import type { Point } from '../../elk/json.ts';
import { between, distance } from '../../picture/geometry.ts';
import type { Store } from './store.ts';

/**
 * Makes the changes. The nodes in `known` take `duration` milliseconds to get to their places. Any other is new, and
 * has no place to start from.
 */
export async function glide(store: Store, changes: NodeChange[], known: Set<string>, duration: number): Promise<void> {
  const { nodes, emitNodeChanges } = store.read();
  const starts = new Map(nodes.map(({ id, position }) => [id, position]));
  const ways = new Map<string, [from: Point, to: Point]>();
  emitNodeChanges(
    changes.flatMap((change): NodeChange[] => {
      if (change.type !== 'position' && change.type !== 'replace') return [change];
      const [from, to] = [starts.get(change.id), change.type === 'position' ? change.position : change.item.position];
      if (!from || !to || !known.has(change.id)) return [change];
      ways.set(change.id, [from, to]);
      return change.type === 'replace' ? [{ ...change, item: { ...change.item, position: from } }] : [];
    }),
  );

  const began = performance.now();
  for (let time = 0; time < 1 && ways.size > 0; ) {
    await new Promise(requestAnimationFrame);
    time = Math.min(1, (performance.now() - began) / duration);
    const state = store.read();
    // A node that has left its way was moved by someone else, and is theirs from now on.
    for (const { id, position, dragging } of state.nodes) {
      const [from, to] = ways.get(id) ?? [position, position];
      if (dragging || distance(from, position) + distance(position, to) > distance(from, to) + 1) ways.delete(id);
    }
    const eased = time * time * (3 - 2 * time);
    state.emitNodeChanges(
      [...ways].map(([id, [from, to]]) => ({
        id,
        type: 'position',
        position: time < 1 ? between(from, to, eased) : to,
      })),
    );
  }
}
