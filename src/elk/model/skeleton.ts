import { components } from '../../core/graph.ts';
import { LIMITS } from '../../core/limits.ts';
import { groupBy, maxOf } from '../../core/lists.ts';
import {
  type Arc,
  type Layering,
  makeArc,
  makeOrder,
  makeVertex,
  NO_SIZE_GOAL,
  type Problem,
} from '../../core/problem.ts';
import type { Link } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import type { Rule } from './rules.ts';

/** Nodes and rules as a layering problem in units, with every price 1. */
export interface Skeleton {
  problem: Problem;
  /** Nodes that must share a layer share a vertex. */
  vertexOf: Map<Node, number>;
  /** The first arcs of the problem stand for these. The others are orders. */
  links: Link[];
  /** After the nodes' vertices comes one, without size, behind each partition: these are the vertices before it. */
  partitions: number[][];
}

type RuleOf<Kind extends Rule['kind']> = Rule & { kind: Kind };

/** Returns nothing if the rules plainly contradict each other. */
export function skeletonOf(nodes: readonly Node[], rules: readonly Rule[]): Skeleton | undefined {
  const byKind = groupBy(rules, ({ kind }) => kind);
  const all = <Kind extends Rule['kind']>(kind: Kind) => (byKind.get(kind) ?? []) as RuleOf<Kind>[];
  const ends = groupBy(all('layerConstraint'), ({ value }) => value);
  const groups = [...groupBy(all('sameLayer'), ({ value }) => value).values(), ...ends.values()];
  const vertexOf = contract(nodes, groups);
  const vertex = (node: Node) => vertexOf.get(node) as number;
  const vertices = [...groupBy(nodes, vertex).values()].map(({ length }) =>
    makeVertex({ breadth: length, count: length }),
  );

  const drawn = new Map<Link, Arc>();
  for (const rule of rules) {
    if (!('link' in rule)) continue;
    const [tail, head] = [vertex(rule.link.tail), vertex(rule.link.head)];
    const arc =
      drawn.get(rule.link) ??
      (rule.link.mayBeLevel ? makeOrder(tail, head, 0, 1) : makeArc(tail, head, { reversalCost: 1 }));
    drawn.set(rule.link, arc);
    if (rule.kind === 'minLength') arc.minLength = rule.value;
    else if (rule.kind !== 'edge') arc.reversalCost = Infinity;
  }
  // Other rules may put both ends of a hand-over into one vertex.
  for (const [link, { tail, head, minLength }] of drawn) if (tail === head && minLength === 0) drawn.delete(link);
  const arcs = [...drawn.values()];

  const [firstAlone, first, last, lastAlone] = (['FIRST_SEPARATE', 'FIRST', 'LAST', 'LAST_SEPARATE'] as const).map(
    (end) => {
      const group = ends.get(end);
      return group && vertex(group[0].node);
    },
  );
  const distinct = [firstAlone, first, last, lastAlone].filter((v) => v !== undefined);
  const isAlone = (v: number | undefined, end: 'FIRST_SEPARATE' | 'LAST_SEPARATE') =>
    v === undefined || (vertices[v].count === ends.get(end)?.length && distinct.indexOf(v) === distinct.lastIndexOf(v));
  if (!isAlone(firstAlone, 'FIRST_SEPARATE') || !isAlone(lastAlone, 'LAST_SEPARATE')) return undefined;
  for (const v of vertices.keys()) {
    if (firstAlone !== undefined && v !== firstAlone) arcs.push(makeOrder(firstAlone, v, 1));
    if (lastAlone !== undefined && v !== lastAlone) arcs.push(makeOrder(v, lastAlone, 1));
    if (last !== undefined && v !== last && v !== lastAlone) arcs.push(makeOrder(v, last, 0));
  }

  const pins = all('layerChoice').map(({ node, value }) => [vertex(node), value]);
  if (firstAlone !== undefined) pins.push([firstAlone, 0]);
  if (first !== undefined) pins.push([first, firstAlone === undefined ? 0 : 1]);
  for (const [v, layer] of pins) {
    if (vertices[v].pin >= 0 && vertices[v].pin !== layer) return undefined;
    vertices[v].pin = layer;
  }

  const ordered = [...groupBy(all('partition'), ({ value }) => value)].sort(([a], [b]) => a - b);
  const partitions = ordered.map(([, group]) => group.map(({ node }) => vertex(node)));
  for (let i = 1; i < partitions.length; i++) {
    const boundary = vertices.push(makeVertex({ breadth: 0, count: 0 })) - 1;
    for (const v of partitions[i - 1]) arcs.push(makeOrder(v, boundary, 0));
    for (const v of partitions[i]) arcs.push(makeOrder(boundary, v, 1));
  }

  if (arcs.some(({ tail, head }) => tail === head)) return undefined;
  const maxLayers = all('maxLayers')[0]?.value ?? LIMITS.layers;
  const maxPerLayer = all('maxNodesPerLayer')[0]?.value ?? Infinity;
  const problem = { vertices, arcs, maxLayers, maxPerLayer, size: NO_SIZE_GOAL };
  return { problem, vertexOf, links: [...drawn.keys()], partitions: partitions.slice(0, -1) };
}

function contract(nodes: readonly Node[], groups: { node: Node }[][]): Map<Node, number> {
  const index = new Map(nodes.map((node, i) => [node, i]));
  const ties = groups.flatMap((group) =>
    group.map(({ node }) => ({ tail: index.get(group[0].node) ?? 0, head: index.get(node) ?? 0 })),
  );
  const leader = components(nodes.length, ties);
  const vertex = new Int32Array(nodes.length);
  let count = 0;
  leader.forEach((first, i) => {
    vertex[i] = first === i ? count++ : vertex[first];
  });
  return new Map(nodes.map((node, i) => [node, vertex[i]]));
}

/** Puts each partition's boundary in the partition's last layer, where it keeps no layer from being empty. */
export function withTightBoundaries({ partitions }: Skeleton, layers: Layering): Layering {
  if (partitions.length === 0) return layers;
  const tight = layers.slice();
  partitions.forEach((before, i) => {
    tight[layers.length - partitions.length + i] = maxOf(before, (v) => layers[v]);
  });
  return tight;
}

/** A layering of the skeleton from layers of the nodes. Nothing, if nodes that share a vertex disagree. */
export function layeringOf(skeleton: Skeleton, layerOf: Map<Node, number>): Layering | undefined {
  const layers = new Int32Array(skeleton.problem.vertices.length);
  for (const [node, v] of skeleton.vertexOf) layers[v] = layerOf.get(node) ?? 0;
  const agrees = [...skeleton.vertexOf].every(([node, v]) => layers[v] === layerOf.get(node));
  return agrees ? withTightBoundaries(skeleton, layers) : undefined;
}
