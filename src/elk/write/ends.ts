// At a node with fixed ports, ELK takes the side and order of an edge without a port from its old route. So stand-in
// routes say where edges meet their nodes. The nodes must have their stand-in positions first.
import { type Direction, isHorizontal, sizeOf } from '../direction.ts';
import { type Json, numberOf, type Point } from '../json.ts';
import { spacingOf } from '../model/spacing.ts';
import type { Container, Link } from '../read/containers.ts';
import type { Edge, Node } from '../read/diagram.ts';
import { idOf } from '../read/elk-options.ts';
import { forgetRoute } from '../routes.ts';
import { setOption } from './options.ts';

/** The side across the flow on which a wrap leaves its tail and meets its head: 0 towards lower coordinates, or 1. */
export type Flanks = readonly [number, number];

type TwinOf = (json: Json) => Json;

/** The last stretch of a wrap, in pixels, which must hold an arrowhead. */
const STEM = 18;

/** Whether ELK attaches the node's edges wherever it is told to. It tells the sides apart by the node's size. */
export const isPlain = ({ json, parent, children, ports, edges, elk }: Node): boolean =>
  children.length + ports.length === 0 &&
  Object.values(sizeOf(json)).every((side) => side > 0) &&
  elk.text('portConstraints') === undefined &&
  !(parent?.elk.flag('mergeEdges') && hasTrunk(json, edges)) &&
  edges.every(({ source, target }) => source.node !== target.node);

/** Fixed sides would undo a trunk of `mergeEdges`. */
const hasTrunk = (json: Json, edges: Edge[]): boolean =>
  (['source', 'target'] as const).some((end) => edges.filter((edge) => edge[end].node.json === json).length > 1);

/**
 * A wrap is an edge that leads back to the start of the next row. Left alone, ELK attaches it where the flow runs the
 * other way, so that it looks like a two-way link, and may lead it round the whole drawing. On the flanks of its ends
 * it can only run between its rows. If just one end is plain, it leaves behind and enters in front.
 */
export function guideWraps(container: Container, wraps: Map<Link, Flanks>, twinOf: TwinOf): void {
  const needsStem = container.node.elk.number('edgeNode') === undefined && spacingOf(container).edgeNode < STEM;
  for (const node of new Set([...wraps.keys()].flatMap(({ tail, head }) => [tail, head].filter(isPlain)))) {
    setOption(twinOf(node.json), 'portConstraints', 'FIXED_SIDE');
    for (const { json } of node.edges) forgetRoute(twinOf(json));
  }
  for (const [{ edge, tail, head }, flanks] of wraps) {
    if (!isPlain(tail) || !isPlain(head)) continue;
    if (needsStem) twinOf(head.json).individualSpacings ??= { [idOf('edgeNode')]: STEM };
    const [start, end] = [tail, head].map((node, i) => pointOn(twinOf(node.json), container.direction, flanks[i]));
    setRoute(edge, start, end, twinOf);
  }
}

/** The middle of a flank. */
function pointOn(node: Json, direction: Direction, flank: number): Point {
  const { width, height } = sizeOf(node);
  const [dx, dy] = isHorizontal(direction) ? [0.5, flank] : [flank, 0.5];
  return { x: numberOf(node.x) + dx * width, y: numberOf(node.y) + dy * height };
}

function setRoute({ id, json }: Edge, startPoint: Point, endPoint: Point, twinOf: TwinOf): void {
  const sections = [{ id: `${id}_s0`, startPoint, endPoint }];
  forgetRoute(twinOf(json));
  Object.assign(twinOf(json), 'sources' in json ? { sections } : { sourcePoint: startPoint, targetPoint: endPoint });
}
