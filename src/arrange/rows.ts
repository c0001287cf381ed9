// The arrangements that cut a parent into rows which are joined within a layer.
import { maxOf, range } from '../core/lists.ts';
import {
  type CompactOptions,
  type Container,
  hasFixedOrder,
  isUrgent,
  keepsAllDirections,
  type Node,
  readRules,
  stockGroups,
} from '../elk/index.ts';
import type { Arrangement, Survey } from './arrangement.ts';

/** Rows of groups are joined by at most this many edges for each group. */
const MOST_JOINTS = 2;
const MOST_ROWS = 40;

/** Whether neither a constraint nor an option of ELK's stands against rows. */
function mayCut(container: Container, shared: CompactOptions): boolean {
  const { reason, links } = container;
  const isHeld = links.some((link) => isUrgent(container, link));
  const isFree = !reason && !isHeld && !keepsAllDirections(container) && !hasFixedOrder(container);
  return (
    isFree && readRules(container, shared).every(({ kind }) => kind === 'edge') && stockGroups(container).length === 1
  );
}

/** The diagram with one group to a row, where most of the root's members are groups. */
export function withGroupRows(
  { containers, layers }: Survey,
  from: Arrangement,
  shared: CompactOptions,
): Arrangement[] {
  // A root with one child is only a frame.
  const container = containers.find(({ members }) => members.length > 1);
  if (!container || !mayCut(container, shared)) return [];
  const { members, links } = container;
  const groups = members.filter(({ children }) => children.length > 0).length;
  if (
    groups < 2 ||
    members.length > MOST_ROWS ||
    2 * groups < members.length - 2 ||
    links.length > MOST_JOINTS * members.length
  )
    return [];
  const ordered = [...members].sort((a, b) => (layers.get(a) ?? 0) - (layers.get(b) ?? 0));
  return [{ ...from, rows: new Map([[container, new Map(ordered.map((node, row) => [node, row]))]]) }];
}

/** The diagram with the parents that ask for `SNAKE` folded, for each length of row that could suit. */
export function withSnakes({ containers, layers }: Survey, from: Arrangement, shared: CompactOptions): Arrangement[] {
  const layerOf = (node: Node) => layers.get(node) ?? 0;
  const snakes = containers
    .filter((container) => container.options.fold === 'SNAKE' && mayCut(container, shared))
    .map((container) => {
      const height = 1 + maxOf(container.members, layerOf);
      // A row may start in a layer that just one forward edge leads into or past.
      const passing = new Int32Array(height);
      for (const { tail, head } of container.links)
        for (const k of range(layerOf(tail) + 1, layerOf(head))) passing[k]++;
      return { container, height, cuts: range(2, height - 1).filter((k) => passing[k] === 1) };
    });
  const tallest = maxOf(snakes, ({ height }) => height);
  const lengths = new Set(range(2, MOST_ROWS).map((count) => Math.max(2, Math.ceil(tallest / count))));
  // Under stability, rows keep the length that they arrive with.
  const anchored = snakes.flatMap(({ container }) => (container.options.stability ? container.members : []));
  const arrived = 1 + maxOf(anchored, ({ elk }) => Number(elk.own('layerId')[0]) || 0);
  return (arrived > 1 && arrived < tallest - 1 ? [arrived] : [...lengths]).flatMap((length) => {
    const rows = snakes.flatMap(({ container, height, cuts }) => {
      const firsts = [0];
      for (let first = 0; height - first > length; firsts.push(first)) {
        const later = cuts.filter((k) => k >= first + 2);
        if (later.length === 0) break;
        first = later.filter((k) => k <= first + length).at(-1) ?? later[0];
      }
      const rowOf = (node: Node) => firsts.filter((first) => first <= layerOf(node)).length - 1;
      return firsts.length > 1
        ? [[container, new Map(container.members.map((node) => [node, rowOf(node)]))] as const]
        : [];
    });
    return rows.length > 0 ? [{ ...from, rows: new Map(rows) }] : [];
  });
}
