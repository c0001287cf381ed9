import { leastBy } from '../core/lists.ts';
import { type Edge, lineageOf, type Node } from '../elk/index.ts';
import type { Board } from './board.ts';
import { type Box, grown, overlap, segmentsOf, strikes } from './geometry.ts';

/** The room between a title that has moved and an edge or a corner, in pixels. */
const TITLE_MARGIN = 8;

/** The edges that pass through the title of a group that holds one of their ends. */
export function strikersOf(board: Board, node: Node): Edge[] {
  const titles = board.titlesOf(node);
  const isInside = ({ source, target }: Edge) => [source, target].some((end) => lineageOf(end.node).includes(node, 1));
  return [...board.lines]
    .filter(([edge, line]) => isInside(edge) && titles.some((title) => strikes(line, title)))
    .map(([edge]) => edge);
}

/** Moves a title that is struck to the nearest place that fewest edges pass. */
export function slideTitle(board: Board, node: Node): void {
  const [title, second] = board.titlesOf(node);
  if (!title || second || strikersOf(board, node).length === 0) return;
  const box = board.boxOf(node);
  const band = { ...title, x: box.x, width: box.width };
  const passing = [...board.lines.values()].flatMap(segmentsOf).filter((segment) => strikes(segment, band));
  const labels = [...board.labels.values()].flat().filter((label) => overlap(label, band));
  const [first, last] = [box.x + TITLE_MARGIN, box.x + box.width - title.width - TITLE_MARGIN];
  const beside = passing.flat().flatMap(({ x }) => [x + TITLE_MARGIN, x - title.width - TITLE_MARGIN]);
  const hits = (place: Box) =>
    passing.filter((segment) => strikes(segment, grown(place, TITLE_MARGIN / 2, 0))).length +
    labels.filter((label) => overlap(label, place)).length;
  const places = [title.x, ...[first, last, ...beside].filter((x) => x >= first && x <= last)];
  // The corner at which reading starts looks meant, wherever the title was.
  const best = leastBy(places, (x) => hits({ ...title, x }) * box.width + (x === first ? 1 : Math.abs(x - title.x)));
  board.picture.moveTo(box, node.labels[0], { x: best, y: title.y });
}
