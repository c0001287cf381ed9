import { isHorizontal, sizeOf } from '../direction.ts';
import { type Json, numberOf } from '../json.ts';
import { spacingOf } from '../model/spacing.ts';
import type { Container, Link } from '../read/containers.ts';
import type { End, Node } from '../read/diagram.ts';
import { idOf } from '../read/elk-options.ts';
import { forgetRoute } from '../routes.ts';
import { setOption } from './options.ts';

/** The side across the flow on which a wrap leaves its tail and meets its head: -1 towards lower coordinates, or 1. */
export type Flanks = readonly [number, number];

/** The last stretch of a wrap, in pixels, which must hold an arrowhead. */
const STEM = 18;

/** Whether ELK attaches the node's edges wherever it is told to. */
export const isPlain = ({ children, ports, edges, elk }: Node): boolean =>
  children.length + ports.length === 0 &&
  elk.text('portConstraints') === undefined &&
  edges.every(({ source, target }) => source.node !== target.node);

/** Whether the link can be attached on the sides across the flow. ELK tells sides apart by the size of the node. */
export const hasFlanks = ({ tail, head }: Link): boolean =>
  [tail, head].every((node) => isPlain(node) && Object.values(sizeOf(node.json)).every((side) => side > 0));

/**
 * A wrap is an edge that leads back to the start of the next row. Left alone, ELK attaches it where the flow runs the
 * other way, so that it looks like a two-way link, and may lead it round the whole drawing. At a node with fixed
 * sides, ELK takes each edge's side from its old route. So a stand-in route makes a wrap run between its two rows.
 * Where that cannot be said, the wrap has no route, and leaves behind and enters in front. Nodes must be placed first.
 */
export function guideWraps(container: Container, wraps: Map<Link, Flanks>, twinOf: (json: Json) => Json): void {
  const { direction } = container;
  const needsStem = container.node.elk.number('edgeNode') === undefined && spacingOf(container).edgeNode < STEM;
  for (const node of new Set([...wraps.keys()].flatMap(({ tail, head }) => [tail, head].filter(isPlain)))) {
    setOption(twinOf(node.json), 'portConstraints', 'FIXED_SIDE');
    for (const { json } of node.edges) forgetRoute(twinOf(json));
  }
  const pointOn = ({ node }: End, flank: number) => {
    const { x, y } = twinOf(node.json);
    const { width, height } = sizeOf(node.json);
    const [dx, dy] = isHorizontal(direction) ? [0, flank] : [flank, 0];
    return { x: numberOf(x) + ((1 + dx) * width) / 2, y: numberOf(y) + ((1 + dy) * height) / 2 };
  };
  for (const [link, flanks] of wraps) {
    const { edge } = link;
    if (!hasFlanks(link)) continue;
    if (needsStem) twinOf(link.head.json).individualSpacings ??= { [idOf('edgeNode')]: STEM };
    const [startPoint, endPoint] = [pointOn(edge.source, flanks[0]), pointOn(edge.target, flanks[1])];
    const sections = [{ id: `${edge.id}_s0`, startPoint, endPoint }];
    Object.assign(
      twinOf(edge.json),
      'sources' in edge.json ? { sections } : { sourcePoint: startPoint, targetPoint: endPoint },
    );
  }
}
