// The arrangements that differ in which way each parent flows.
import { quote } from '../core/errors.ts';
import { groupBy, leastBy } from '../core/lists.ts';
import {
  type Container,
  cycleBreakingOf,
  type Direction,
  type Edge,
  hasFixedOrder,
  hasFixedSides,
  isHorizontal,
  linksAmong,
  type Node,
  returnLinks,
  writtenDirection,
} from '../elk/index.ts';
import { type Arrangement, asInStock, directionOf, type Survey } from './arrangement.ts';

export const ACROSS: Record<Direction, Direction> = { RIGHT: 'DOWN', DOWN: 'RIGHT', LEFT: 'UP', UP: 'LEFT' };

/** Past this many kinds of group, they are turned all together or not at all. */
const MOST_KINDS = 24;

/** The arrangement that the options ask for. Under `WRITTEN`, that may take boxes, and those need the router. */
export function asWritten(containers: Container[], hasRouter: boolean, warnings: Set<string>): Arrangement {
  const stock = asInStock(containers);
  const named = (container: Container) =>
    container.options.direction === 'WRITTEN' ? writtenDirection(container.node) : undefined;
  const unmet = containers.find((container) => (named(container) ?? container.direction) !== container.direction);
  if (!unmet) return stock;
  if (!hasRouter) {
    warnings.add(
      `${quote(unmet.node.id)} does not flow in the direction that it names, since compact.direction = WRITTEN needs the routes of layout().`,
    );
    return stock;
  }
  return { ...stock, directions: directionsBy(containers, named), isBoxed: true, returns: returnsOf(containers) };
}

/** An included parent for which `own` has no direction flows as the one around it does. */
function directionsBy(containers: Container[], own: (container: Container, outer: Direction) => Direction | undefined) {
  const directions = new Map<Container, Direction>();
  for (const container of containers) {
    const outer = (container.isIncluded && directions.get(container.parent as Container)) || container.direction;
    directions.set(container, own(container, outer) ?? outer);
  }
  return directions;
}

/**
 * The edges across borders that lead back: those that close a cycle for a reader who follows the input. Where ELK has
 * drawn `layers`, its choice stays if it turns fewer edges or the author named its strategy.
 */
export function returnsOf(containers: Container[], layers?: Map<Node, number>): Set<Edge> {
  const returns = containers.flatMap((container) => {
    const { members, links } = container;
    const plain = linksAmong(members, links);
    const closing = returnLinks(members.length, plain);
    const drawn = layers && links.filter(({ tail, head }) => (layers.get(tail) ?? 0) > (layers.get(head) ?? 0));
    const stays = drawn && (drawn.length < closing.size || cycleBreakingOf(container));
    return stays ? drawn : links.filter((_, i) => closing.has(plain[i]));
  });
  return new Set(
    returns
      .filter(({ edge, tail, head }) => edge.source.node !== tail || edge.target.node !== head)
      .map(({ edge }) => edge),
  );
}

/** Fixed ports and an order that is read from positions only hold for one direction. */
export function mayTurn(container: Container): boolean {
  const { node, members, options, reason } = container;
  const isPositioned = hasFixedOrder(container) && !node.elk.flag('forceNodeOrder');
  const isInteractive = node.elk.text('cycleBreaking') === 'INTERACTIVE';
  const hasFixedPorts = [node, ...members].some(
    (each) => hasFixedSides(each) && each.ports.some(({ edges }) => edges.length > 0),
  );
  return options.direction === 'FREE' && !reason && !isPositioned && !isInteractive && !hasFixedPorts;
}

/** The diagram with its root flowing across, and with all that is laid out in one run with the root. */
export function turned({ containers, arrangement }: Survey): Arrangement | undefined {
  const run = new Set([containers[0]]);
  for (const container of containers)
    if (container.isIncluded && !arrangement.isBoxed && run.has(container.parent as Container)) run.add(container);
  if (![...run].every(mayTurn)) return undefined;
  const directions = new Map(arrangement.directions);
  for (const container of run) directions.set(container, ACROSS[directionOf(arrangement, container)]);
  return { ...arrangement, directions };
}

/** What groups that are arranged alike have in common. */
export function kindOf({ node, members, links }: Container): string {
  const ends = linksAmong(members, links).map(({ tail, head }) => `${tail}>${head}`);
  return [node.depth, writtenDirection(node), members.length, ...ends.sort()].join();
}

/** The arrangement with the best direction for each kind of group, by `worthOf`. Nothing, if no group may turn. */
export function withOwnDirections(
  survey: Survey,
  from: Arrangement,
  mayBox: boolean,
  worthOf: (arrangement: Arrangement) => number,
): Arrangement[] {
  const { containers, layers } = survey;
  const free = containers.filter(
    (each) => each.parent && each.members.length > 1 && mayTurn(each) && (mayBox || !each.includesChildren),
  );
  const kinds = [...groupBy(free, kindOf).values()];
  if (kinds.length === 0) return [];
  const returns = returnsOf(containers, layers);

  /** `flat` says for each kind whether it flows horizontally. */
  const arranged = (flat: boolean[]): Arrangement => {
    const wanted = new Map(kinds.flatMap((kind, i) => kind.map((container) => [container, flat[i]])));
    const directions = directionsBy(containers, (container, outer) => {
      if (!wanted.has(container))
        return container.isIncluded && mayTurn(container) ? outer : directionOf(from, container);
      const direction = writtenDirection(container.node) ?? outer;
      return isHorizontal(direction) === wanted.get(container) ? direction : ACROSS[direction];
    });
    const isBoxed =
      from.isBoxed ||
      containers.some((each) => each.isIncluded && directions.get(each) !== directions.get(each.parent as Container));
    return { ...from, directions, isBoxed, returns: isBoxed ? returns : from.returns };
  };
  const isFlat = (container: Container) => isHorizontal(directionOf(from, container));
  const starts = [
    kinds.map(() => !isFlat(containers[0])),
    kinds.map(([first]) => isHorizontal(writtenDirection(first.node) ?? directionOf(from, first))),
  ];
  const best = (options: boolean[][]) => leastBy(options, (flat) => -worthOf(arranged(flat)));
  let mixed = best(starts);
  for (const i of kinds.length <= MOST_KINDS ? kinds.keys() : [])
    mixed = best([mixed, mixed.map((flat, k) => flat !== (k === i))]);
  return [...starts, mixed].map(arranged);
}
