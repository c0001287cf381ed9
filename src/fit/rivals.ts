// What an arrangement costs, next to the one that the options ask for.
import { type Arrangement, directionOf, type Survey } from '../arrange/arrangement.ts';
import { nodesOf } from '../arrange/fans.ts';
import type { Finished } from '../arrange/finish.ts';
import { groupBy, maxOf, sumOf } from '../core/lists.ts';
import {
  type Container,
  isHorizontal,
  type Json,
  type Node,
  numberOf,
  sizeOf,
  writtenDirection,
} from '../elk/index.ts';
import { PRICES } from './prices.ts';

/** The price of its structure, which is known before it is drawn. */
export function structurePrice({ containers, arrangement: first }: Survey, arrangement: Arrangement): number {
  const isFlat = (container: Container) => isHorizontal(directionOf(arrangement, container));
  const [root] = containers;
  const groups = containers.filter(({ parent, members }) => parent && members.length > 1);
  const share = (holds: (group: Container) => boolean) => groups.filter(holds).length / (groups.length || 1);
  const isUnwritten = (group: Container) =>
    isFlat(group) !== isHorizontal(writtenDirection(group.node) ?? directionOf(arrangement, group));
  const own = (group: Container) => writtenDirection(group.node) === undefined;
  const siblings = groupBy(groups.filter(own), ({ parent }) => parent);
  const nodes = sumOf(containers, ({ members }) => members.length);
  const { stacks, rows } = arrangement;
  return (
    PRICES.change +
    PRICES.turn * Number(directionOf(arrangement, root) !== directionOf(first, root)) +
    PRICES.ownDirection * share((group) => own(group) && isFlat(group) !== isFlat(group.parent as Container)) +
    PRICES.unwritten * share(isUnwritten) +
    PRICES.mixed * Number([...siblings.values()].some((peers) => new Set(peers.map(isFlat)).size > 1)) +
    (PRICES.stacked * sumOf(stacks, (stack) => nodesOf(stack).length)) / nodes +
    PRICES.stackRows * Math.log(maxOf(stacks, ({ branches, columns }) => branches.length / columns, 1)) +
    sumOf(
      rows,
      ([{ options }, own]) => (options.reversalCost ?? 1) * (PRICES.folding + PRICES.row * maxOf(own.values(), Number)),
    )
  );
}

/** Under `compact.stability`: the price of the nodes that no longer lie as they did to the one before them. */
export function upheavalPrice({ containers }: Survey, { picture }: Finished): number {
  const isPlaced = ({ json }: Node) => Number.isFinite(json.x) && Number.isFinite(json.y);
  const sideOf = (a: Json, b: Json) =>
    (['x', 'y'] as const).map((axis) => {
      const size = axis === 'x' ? 'width' : 'height';
      const isPast = (p: Json, q: Json) => Number(numberOf(p[axis]) >= numberOf(q[axis]) + sizeOf(q)[size]);
      return isPast(a, b) - isPast(b, a);
    });
  return sumOf(containers, ({ members, options: { stability = 0 } }) => {
    const placed = stability > 0 ? members.filter(isPlaced) : [];
    const isMoved = (node: Node, i: number) =>
      sideOf(node.json, placed[i].json).join() !==
      sideOf({ ...picture.boxOf(node) }, { ...picture.boxOf(placed[i]) }).join();
    return PRICES.move * stability * placed.slice(1).filter(isMoved).length;
  });
}

/** The same for the members of rows that have left their layer. Elsewhere the model pays for that. */
export function movesPrice({ rows }: Arrangement, layers: Map<Node, number>): number {
  const hasMoved = (node: Node) => Number(node.elk.own('layerId')[0] ?? layers.get(node)) !== layers.get(node);
  return sumOf(
    rows.keys(),
    ({ members, options }) => PRICES.move * (options.stability ?? 0) * members.filter(hasMoved).length,
  );
}
