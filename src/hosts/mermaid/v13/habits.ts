// What Mermaid's drawings need, and ELK JSON cannot say.
import type { LayoutEdge, LayoutGraph } from '@mermaid-js/core/layout';
import type { Hub } from '../../../elk/index.ts';
import type { Habits } from '../../../picture/style.ts';
import type { Options } from '../settings.ts';
import { ARROWHEAD, PITCH, shapeHabits } from '../shapes.ts';
import { BESIDE_MARKER } from './graph.ts';

/** Mermaid does not tell the length of a crow's foot. It asks for this much more pitch than usual, and is as long as it is wide. */
const CROWS_FOOT = 26;

/** Spacings that the author has set, in ELK's options or in Mermaid's, are kept. The usual ones are only wishes. */
export function habitsOf(graph: LayoutGraph, ofElk: Options): Habits {
  const { spacing, metrics, nodes, groups, edges } = graph;
  const pitch = metrics?.portPitch ?? PITCH;
  const markerAt = ({ heads, startMarker, endMarker }: LayoutEdge, hub: Hub) => {
    const marker = hub === 'source' ? startMarker : endMarker;
    if (pitch >= CROWS_FOOT) return pitch;
    return marker?.length ?? ((heads?.[hub] ?? hub === 'target') ? ARROWHEAD : 0);
  };
  const [node, rank, edge] = [spacing.node, Math.min(spacing.rank, 1.25 * spacing.node), spacing.edge];
  const isSpaced = Object.keys(ofElk).some((key) => /spacing/i.test(key));
  return {
    looseTitles: new Set(groups.filter(({ titlePosition }) => !titlePosition).map(({ id }) => id)),
    ...shapeHabits(nodes),
    markers: new Map(
      edges.map((each) => [each.id, { source: markerAt(each, 'source'), target: markerAt(each, 'target') }]),
    ),
    endLabelMargin: BESIDE_MARKER,
    combs: true,
    ...(!isSpaced && {
      limits: {
        nodeNode: 0.4 * node,
        components: 0.4 * node,
        nodeNodeBetweenLayers: 0.4 * rank,
        edgeNode: edge / 2,
        edgeNodeBetweenLayers: edge / 2,
        edgeEdge: edge / 2,
        edgeEdgeBetweenLayers: edge / 2,
        portPort: 0.8 * pitch,
      },
      wishes: {
        nodeNode: 0.6 * node,
        components: 0.7 * node,
        nodeNodeBetweenLayers: 0.88 * rank,
        edgeNode: 1.1 * edge,
        edgeNodeBetweenLayers: 1.1 * edge,
        edgeEdge: 0.9 * edge,
        edgeEdgeBetweenLayers: 0.8 * edge,
        portPort: pitch + 6,
        labelNode: 0.8 * edge,
        edgeLabel: 0.65 * edge,
      },
    }),
  };
}
