import { leastBy, range } from '../core/lists.ts';
import {
  axisOf,
  type Box,
  between,
  contains,
  distance,
  grown,
  type Line,
  lengthOf,
  OTHER,
  overlap,
  SIZE,
  segmentsOf,
  strikes,
} from '../picture/geometry.ts';
import { STEM } from '../picture/style.ts';
import type { Scene } from './zones.ts';

export interface Label {
  width: number;
  height: number;
  /** Where it belongs, as a share of the way from the edge's start to its end. */
  at: number;
  /** Whether it stands on the line, and not beside it. */
  isInline: boolean;
}

/** The room between a label and anything else, and the distance between the places that are tried. In pixels. */
const [MARGIN, STEP] = [2, 6];
/** The most places on one segment. */
const MOST_PLACES = 40;

/** A box for each label, as near to where it belongs as there is room. `isClear` says that all found some. */
export function placeLabels(labels: Label[], line: Line, scene: Scene): { boxes: Box[]; isClear: boolean } {
  const boxes: Box[] = [];
  // A label on the line must not hide a marker at its end.
  const tips = [line[0], line[line.length - 1]].map((end) => grown({ ...end, width: 0, height: 0 }, STEM));
  let isClear = true;
  for (const label of labels) {
    const clashes = (box: Box) => {
      const outer = grown(box, MARGIN / 2);
      const own = segmentsOf(line).filter((segment) => strikes(segment, box)).length - Number(label.isInline);
      return (
        [...scene.obstacles, ...boxes].filter((other) => overlap(other, outer)).length +
        scene.lines.filter((other) => strikes(other, outer)).length +
        scene.groups.filter((group) => overlap(group, box) && !contains(group, box)).length +
        Math.max(0, own) +
        (label.isInline ? tips.filter((tip) => overlap(tip, box)).length : 0) +
        Number(scene.isBounded && !contains(scene.bounds, box))
      );
    };
    const places = placesOf(label, line);
    const free = places.find((box) => clashes(box) === 0);
    boxes.push(free ?? leastBy(places, clashes));
    isClear &&= free !== undefined;
  }
  return { boxes, isClear };
}

/** The best first. */
function placesOf(label: Label, line: Line): Box[] {
  const { width, height, at, isInline } = label;
  const places: { box: Box; miss: number }[] = [];
  let ahead = at * lengthOf(line);
  for (const segment of segmentsOf(line)) {
    const [length, across] = [distance(...segment), OTHER[axisOf(segment)]];
    const steps = 2 * Math.min(MOST_PLACES / 2, Math.ceil(length / STEP / 2) || 1);
    for (const step of range(0, steps)) {
      const centre = between(...segment, step / steps);
      for (const side of isInline ? [0] : [1, -1]) {
        const box = { x: centre.x - width / 2, y: centre.y - height / 2, width, height };
        box[across] += side * (label[SIZE[across]] / 2 + MARGIN);
        places.push({ box, miss: Math.abs(ahead - (length * step) / steps) });
      }
    }
    ahead -= length;
  }
  return places.sort((a, b) => a.miss - b.miss).map(({ box }) => box);
}
