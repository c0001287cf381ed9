// What settling must know of a picture beyond its geometry. It is read once, and holds for every pass.
import { groupBy, maxOf } from '../core/lists.ts';
import {
  type Container,
  componentsOf,
  type Edge,
  intervalOf,
  isLaidOut,
  isLocalRule,
  isOrthogonal,
  isPool,
  type Link,
  lineageOf,
  type Node,
  ownSpacingOf,
  readRules,
  routerOf,
  type Spacing,
  stockGroups,
  stripsOf,
} from '../elk/index.ts';
import { isSlanted, NEAR, segmentsOf } from '../picture/geometry.ts';
import { layersSeen } from '../picture/layers.ts';
import type { Picture } from '../picture/picture.ts';

export interface Group {
  container: Container;
  /** The members that stand side by side across the flow, by rising coordinate along it. */
  layers: Node[][];
  /** The member at which the flow starts, if there is one. */
  start: Node | undefined;
  /** The members that have nothing beside them. */
  alone: Node[];
  /** The links that lead to another row, and the row of each member. */
  wraps: Link[];
  rows: Map<Node, number>;
  /** Whether its layers must stay whole: a constraint or the objective speaks of them. */
  isStrict: boolean;
}

export interface Structure {
  /** The parents whose contents are settled. */
  groups: Map<Node, Group>;
  /** The parents that move as one piece, and all parents inside those. */
  rigid: Set<Node>;
  /** The edges that are settled. The others move with their parent. */
  edges: Edge[];
  /** Those of stacks and attachments, whose nodes keep their pattern. */
  patterned: Set<Edge>;
  /** For each member, the part of its parent that ELK lays out by itself. */
  components: Map<Node, Node[]>;
  /** Of the nodes that have their own. */
  spacings: Map<Node, Spacing>;
  /** No limit is larger. */
  reach: number;
}

/** Nothing, if the picture cannot be settled. `isKept` says that a parent should stay as ELK drew it. */
export function structureOf(
  picture: Picture,
  containers: Container[],
  isKept: (container: Container) => boolean,
  patterned = new Set<Edge>(),
): Structure | undefined {
  const { nodes, edges } = picture.diagram;
  const routed = edges.filter((edge) => picture.lines.has(edge) && isLaidOut(edge));
  const slanted = new Set(routed.filter((edge) => segmentsOf(picture.lineOf(edge)).some(isSlanted)).map(routerOf));
  const entered = new Set(
    routed.flatMap((edge) =>
      [edge.source, edge.target].flatMap(({ node }) => lineageOf(node).slice(1, node.depth - routerOf(edge).depth)),
    ),
  );
  const rigid = new Set<Node>();
  for (const container of containers) {
    const { node } = container;
    const isBent = (!isOrthogonal(node) && !isPool(node)) || slanted.has(node) || node.elk.flag('noLayout');
    if (isBent && (entered.has(node) || !node.parent) && !rigid.has(node.parent as Node)) return undefined;
    if (isBent || rigid.has(node.parent as Node) || (isKept(container) && !entered.has(node)))
      for (const strip of stripsOf(node)) rigid.add(strip);
  }
  const free = containers.filter(({ node }) => !rigid.has(node));
  if (free.length === 0) return undefined;
  const spacings = new Map(
    nodes.flatMap((node) => (node.parent ? [ownSpacingOf(node) ?? []].flat().map((own) => [node, own] as const) : [])),
  );
  const limits = [...free.map(({ node }) => picture.style.roomIn(node).limits), ...spacings.values()];
  return {
    groups: new Map(free.map((container) => [container.node, groupOf(picture, container, patterned)])),
    rigid,
    patterned,
    edges: routed.filter((edge) => !rigid.has(routerOf(edge))),
    components: new Map(free.flatMap(stockGroups).flatMap((part) => part.map((node) => [node, part]))),
    spacings,
    reach: maxOf(limits, ({ padding, ...each }) => maxOf(Object.values(each), Number), NEAR),
  };
}

function groupOf(picture: Picture, container: Container, patterned: Set<Edge>): Group {
  const { wraps } = picture;
  const { links, options } = container;
  const direction = picture.directionIn(container.node);
  const startOf = (node: Node) => intervalOf({ ...picture.boxOf(node) }, direction)[0];
  const isForward = ({ edge, tail, head }: Link) => patterned.has(edge) || startOf(tail) < startOf(head);
  const onward = links.filter((link) => wraps.has(link.edge) || isForward(link));
  const fed = new Set(links.flatMap(({ edge, head }) => (patterned.has(edge) ? [] : head)));
  const rules = readRules(container, picture.diagram.compact);
  return {
    container,
    layers: stockGroups(container).flatMap((part) => layersSeen(picture, container.node, part)),
    start: container.members.find((node) => !fed.has(node) && node.edges.some((edge) => !patterned.has(edge))),
    alone: layersSeen(picture, container.node, container.members)
      .filter(({ length }) => length === 1)
      .flat(),
    wraps: links.filter(({ edge }) => wraps.has(edge)),
    rows: rowsOf(container, onward, wraps),
    isStrict:
      options.objective !== 'FIT' ||
      isPool(container.node) ||
      rules.some((rule) => !isLocalRule(rule) && rule.kind !== 'minLength' && rule.kind !== 'sameLayer'),
  };
}

/** A member's row is told by its component, and by the most wraps on a way to it. */
function rowsOf(container: Container, onward: Link[], wraps: Set<Edge>): Map<Node, number> {
  const count = onward.filter(({ edge }) => wraps.has(edge)).length;
  const parts = count > 0 ? componentsOf(container) : [container.members];
  const rows = new Map(parts.flatMap((part, i) => part.map((node) => [node, i * (count + 1)])));
  const leaving = groupBy(count > 0 ? onward : [], ({ tail }) => tail);
  const waiting = new Set(leaving.keys());
  for (const node of waiting) {
    waiting.delete(node);
    for (const { edge, head } of leaving.get(node) ?? []) {
      const row = (rows.get(node) as number) + Number(wraps.has(edge));
      // A cycle through a wrap would count on for ever.
      if (row <= (rows.get(head) as number) || (wraps.has(edge) && row % (count + 1) === 0)) continue;
      rows.set(head, row);
      waiting.add(head);
    }
  }
  return rows;
}
