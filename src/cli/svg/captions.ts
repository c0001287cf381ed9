import { maxOf } from '../../core/lists.ts';
import type { Size } from '../../elk/direction.ts';
import { hasText, type Json, listOf, type Point } from '../../elk/json.ts';
import type { Node } from '../../elk/read/diagram.ts';
import { type Box, centreOf } from '../../picture/geometry.ts';
import { boxOf } from './frames.ts';

/** Lines of text, centred in a box. */
export interface Caption extends Box {
  lines: string[];
  fontSize: number;
}

export const LINE_HEIGHT = 1.15;
const USUAL_FONT_SIZE = 12;
/** How much of a leaf's width its own text may take. */
export const TEXT_SHARE = 0.9;

/** The captions of labels that ELK has placed. */
export const captionsOf = (element: Json, origin: Point): Caption[] =>
  labelsOf(element).map((label) => captionOf(String(label.text), boxOf(label, origin)));

/** ELK places a node's labels only if asked to. A leaf shows unplaced ones in its middle, or else its id. */
export function nodeCaptionsOf({ id, json, children }: Node, box: Box, origin: Point): Caption[] {
  const labels = labelsOf(json);
  const isPlaced = labels.some((label) => {
    const { x, y } = boxOf(label, origin);
    return x !== box.x || y !== box.y;
  });
  if (isPlaced || children.length > 0 || box.width * box.height === 0) return captionsOf(json, origin);
  const text = labels.length > 0 ? labels.map((label) => label.text).join('\n') : String(id);
  const inner = { ...box, x: box.x + (box.width * (1 - TEXT_SHARE)) / 2, width: box.width * TEXT_SHARE };
  return [captionOf(text, inner, USUAL_FONT_SIZE)];
}

export const labelsOf = ({ labels }: Json): Json[] => listOf(labels).filter(hasText);

/** The room that a text takes at the usual size. */
export function sizeOfText(text: string): Size {
  const lines = linesOf(text);
  return { width: maxOf(lines, widthOf) * USUAL_FONT_SIZE, height: lines.length * LINE_HEIGHT * USUAL_FONT_SIZE };
}

const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

/** The largest text that fits the box. A label without a size gets the usual text, to the right of its position. */
function captionOf(text: string, box: Box, largest = 2 * USUAL_FONT_SIZE): Caption {
  const lines = linesOf(text);
  const [across, down] = [maxOf(lines, widthOf), lines.length * LINE_HEIGHT];
  if (box.width > 0 && box.height > 0) {
    return { ...box, lines, fontSize: Math.min(largest, box.width / across, box.height / down) };
  }
  const { width, height } = sizeOfText(text);
  return {
    x: box.x,
    y: box.height > 0 ? centreOf(box).y - height / 2 : box.y,
    width,
    height,
    lines,
    fontSize: USUAL_FONT_SIZE,
  };
}

/** Roughly the width of a line of Helvetica, in font sizes. */
function widthOf(line: string): number {
  let width = 0;
  for (const char of line) {
    if (/[ !'(),./:;I[\]fijlrt|-]/.test(char)) width += 0.3;
    else if (/[MWmw@%\u2e80-\u{10ffff}]/u.test(char)) width += 1;
    else width += /\p{Lu}/u.test(char) ? 0.7 : 0.56;
  }
  return width;
}
