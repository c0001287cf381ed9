import { leastBy } from '../core/lists.ts';
import { type Edge, lineageOf, type Node } from '../elk/index.ts';
import { type Box, grown, overlap, segmentsOf, strikes } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';

/** The room between a title that has moved and an edge or a corner, in pixels. */
const TITLE_MARGIN = 10;

/** The edges that pass through the title of a group that holds one of their ends. */
export function strikersOf(picture: Picture, group: Node): Edge[] {
  const titles = group.labels.map((label) => picture.boxOf(label));
  const isInside = ({ source, target }: Edge) => [source, target].some((end) => lineageOf(end.node).includes(group, 1));
  return [...picture.lines]
    .filter(([edge, line]) => titles.some((title) => strikes(line, title)) && isInside(edge))
    .map(([edge]) => edge);
}

/** Moves a title that is struck to a place that fewest edges pass. If some still do, settling makes room. */
export function slideTitle(picture: Picture, group: Node): void {
  if (strikersOf(picture, group).length === 0) return;
  const [box, title] = [picture.boxOf(group), picture.boxOf(group.labels[0])];
  const band = { ...title, x: box.x, width: box.width };
  const passing = [...picture.lines.values()].flatMap(segmentsOf).filter((segment) => strikes(segment, band));
  const labels = [...picture.lines.keys()].flatMap((edge) => picture.labelsOf(edge));
  const [first, last] = [box.x + TITLE_MARGIN, box.x + box.width - title.width - TITLE_MARGIN];
  const beside = passing.flat().flatMap(({ x }) => [x + TITLE_MARGIN, x - title.width - TITLE_MARGIN]);
  const hits = (place: Box) =>
    passing.filter((segment) => strikes(segment, grown(place, TITLE_MARGIN / 2, 0))).length +
    labels.filter((label) => overlap(label, place)).length;
  const places = [title.x, ...[first, last, ...beside].filter((x) => x >= first && x <= last)];
  // A title looks meant near the corner at which reading starts.
  const x = leastBy(places, (x) => hits({ ...title, x }) * box.width + x);
  picture.boxes.set(group.labels[0], { ...title, x });
}
