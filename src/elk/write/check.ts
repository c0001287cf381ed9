import { intervalOf } from '../direction.ts';
import type { Json } from '../json.ts';
import type { Container } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import type { Fix } from './fix.ts';

/** Whether each layer is drawn wholly before the next. Compaction moves nodes out of line on purpose. */
export function isDrawnAsFixed(container: Container, fix: Fix, drawnOf: (node: Node) => Json): boolean {
  if ((container.node.elk.text('postCompaction') ?? 'NONE') !== 'NONE') return true;
  return fix.groups.every((group) => {
    let [current, before, reach] = [0, -Infinity, -Infinity];
    for (const [node, layer] of [...group].sort((a, b) => a[1] - b[1])) {
      const [start, end] = intervalOf(drawnOf(node), container.direction);
      if (layer > current) [current, before] = [layer, reach];
      if (start < before - 0.5) return false;
      reach = Math.max(reach, end);
    }
    return true;
  });
}
