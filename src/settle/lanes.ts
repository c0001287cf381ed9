// Lanes touch and have one length, and what they hold keeps out of the bands of their titles.
import { maxOf } from '../core/lists.ts';
import {
  type Container,
  type Direction,
  isHorizontal,
  isLane,
  isMirrored,
  isPool,
  type Node,
  paddingOf,
  stripsOf,
  toExtent,
} from '../elk/index.ts';
import type { Picture } from '../picture/picture.ts';
import { STEM } from '../picture/style.ts';
import type { Pass } from './pass.ts';
import { PRICES } from './prices.ts';
import { centreContents, keepInLine } from './symmetry.ts';

/** The depth of the band at the start of a pool or lane. Lanes that are siblings have the same. */
export function bandOf(picture: Picture, strip: Node, direction: Direction): number {
  const titles = (isLane(strip) ? (strip.parent as Node).children : [strip]).flatMap(({ labels }) => labels);
  return maxOf(titles, (title) => toExtent(picture.boxOf(title), direction).depth + STEM);
}

/** The padding in terms of the flow. Lanes fill a pool unless it names a padding or is the root. */
export function marginsOf(strip: Node, direction: Direction) {
  const hasPadding = !isPool(strip) || !strip.parent || strip.elk.text('padding') !== undefined;
  const { top, right, bottom, left } = hasPadding ? paddingOf(strip) : { top: 0, right: 0, bottom: 0, left: 0 };
  const [along, [before, after]] = isHorizontal(direction)
    ? [
        [left, right],
        [top, bottom],
      ]
    : [
        [top, bottom],
        [left, right],
      ];
  const [start, end] = isMirrored(direction) ? along.reverse() : along;
  return { start, end, before, after };
}

export function keepLanes(pass: Pass, pool: Container): void {
  const { picture, program } = pass;
  const direction = picture.directionIn(pool.node);
  const isAlong = pass.runsWithFlow(pool.node);
  for (const strip of stripsOf(pool.node)) {
    const { low, high } = pass.spanOf(strip);
    const spans = strip.children.filter(({ elk }) => !elk.flag('noLayout')).map((child) => pass.spanOf(child));
    const { start, end, before, after } = marginsOf(strip, direction);
    const rooms = isAlong ? [start + bandOf(picture, strip, direction), end] : [before, after];
    const [first, last] = isAlong && isMirrored(direction) ? rooms.reverse() : rooms;
    spans.forEach((span, i) => {
      if (!isPool(strip)) {
        program.distance(low, span.low).atLeast(first).costsBelow(STEM, PRICES.near);
        program.distance(span.high, high).atLeast(last).costsBelow(STEM, PRICES.near);
        return;
      }
      program.distance(isAlong || i === 0 ? low : spans[i - 1].high, span.low).stays();
      if (isAlong || i === spans.length - 1) program.distance(span.high, high).stays();
    });
    if (!isAlong && !isPool(strip)) centreContents(pass, strip, spans);
  }
  if (!isAlong) keepInLine(pass, pool.members, PRICES.stack);
  // Pools side by side start and end together.
  const first = isAlong && pool.node.parent?.children.find(isPool);
  for (const border of ['low', 'high'] as const)
    if (first) program.distance(pass.spanOf(first)[border], pass.spanOf(pool.node)[border]).stays();
}
