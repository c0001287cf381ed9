import { LIMITS } from '../../core/limits.ts';
import { groupBy } from '../../core/lists.ts';
import type { Vertex } from '../../core/problem.ts';
import type { Node } from '../read/diagram.ts';
import type { Part } from './parts.ts';
import { layersShown } from './shown.ts';

/**
 * The layers that the members arrive with, if `compact.stability` is on. An earlier result that ELK layered has no
 * `layerId`, so there the positions count.
 */
export function anchorsOf({ container, members, rules }: Part, isEarlierResult: boolean): Map<Node, number> {
  const anchors = new Map<Node, number>();
  if (!container.options.stability) return anchors;
  for (const node of members) {
    const layer = Number(node.elk.own('layerId')[0] ?? -1);
    if (Number.isInteger(layer) && layer >= 0 && layer < LIMITS.layers) anchors.set(node, layer);
  }
  if (anchors.size === 0 && isEarlierResult) {
    const placed = members.filter(({ json }) => Number.isFinite(json.x) && Number.isFinite(json.y));
    return layersShown(container, [placed], ({ json }) => json);
  }
  if (rules.some(({ kind }) => kind === 'minLength' || kind === 'layerChoice')) return anchors;
  // Layers that an edit has emptied close up.
  const rank = new Map([...new Set(anchors.values())].sort((a, b) => a - b).map((layer, i) => [layer, i]));
  return new Map([...anchors].map(([node, layer]) => [node, rank.get(layer) ?? layer]));
}

/** Whether a node arrives with the layer and the position of an earlier drawing. */
export const hasPlace = ({ json, elk }: Node): boolean =>
  Number.isFinite(json.x) && Number.isFinite(json.y) && elk.own('layerId').length > 0;

/** The vertices, each with the anchor that most of its nodes have. */
export function withAnchors(
  vertices: readonly Vertex[],
  part: Part,
  anchors: Map<Node, number>,
  price: number,
): Vertex[] {
  const byVertex = groupBy(anchors, ([node]) => part.skeleton.vertexOf.get(node));
  return vertices.map((vertex, v) => {
    const [votes] = [...groupBy(byVertex.get(v) ?? [], ([, layer]) => layer).values()].sort(
      (a, b) => b.length - a.length,
    );
    return votes ? { ...vertex, anchor: votes[0][1], anchorCost: price * votes.length } : vertex;
  });
}
