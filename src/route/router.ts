import { range } from '../core/lists.ts';
import {
  type Box,
  boundsOf,
  centreOf,
  distance,
  grown,
  hasArea,
  type Line,
  NEAR,
  OTHER,
  overlap,
  type Point,
  pointAt,
  SIDES,
  SIZE,
  type Side,
  sideAt,
  simplified,
} from '../picture/geometry.ts';
import { STEM } from '../picture/style.ts';
import { Grid } from './grid.ts';
import { type Label, placeLabels } from './labels.ts';
import { cheapestLine, type Gate } from './search.ts';
import { type Scene, TOLLS, tollOf, zonesOf } from './zones.ts';

/** A node or a port at which an edge ends. */
export interface Terminal {
  box: Box;
  /** The sides that the edge may meet, each with a toll. */
  sides: Partial<Record<Side, number>>;
  /** Whether it must meet the middle of the side. */
  isPoint: boolean;
  /** Whether the edge points at it. */
  isHead?: boolean;
}

/** A place at which an edge may leave another, with the points of that one before it. */
export interface Branching extends Gate {
  trunk: Line;
}

export interface Request {
  source: Terminal;
  target: Terminal;
  labels: Label[];
  /** The route that the edge has, if any. */
  present?: Line;
  /** Whether to look for a better route than a present one that is clear. */
  isImproved?: boolean;
  /** The edge starts at one of these, if there are any. */
  branchings?: Branching[];
  /** The far ends of the other edges on its trunk, which need room for their arrowheads too. */
  others?: Terminal[];
}

export interface Route {
  line: Line;
  /** Missing if the present route stays. */
  labels?: Box[];
  /** Whether it and its labels keep clear of everything. */
  isClear: boolean;
  /** Whether a better line was found, and had no room for the labels. */
  isCrowded?: boolean;
}

/** How far round its ends and its present route an edge looks for a way. If it finds none that is clear, further. */
const REACHES = [3 * STEM, 400];
/** The toll for each pixel by which an edge misses the middle of a side. */
const OFF_CENTRE = 1.2;
/** An edge keeps this far from the corner of a node, and finds at most this many places on each half of a side. */
const [CORNER, MOST_GATES] = [6, 6];
/** A new route replaces a clear one only if it saves this toll. */
const WORTH_CHANGING = 20;

/** An orthogonal route with places for its labels, or the present one if that is as good. */
export function route(
  { source, target, labels, present, isImproved, branchings = [], others = [] }: Request,
  whole: Scene,
): Route {
  const ends = [source, target, ...others].map(({ box, sides, isHead }) => ({
    box,
    isHead,
    axes: Object.keys(sides).map((side) => SIDES[side as Side][0]),
  }));
  const starts = branchings.length > 0 ? branchings : gatesOf(source, target, whole.gap);
  const goals = gatesOf(target, source, whole.gap);
  let best: Route & { toll: number } = { line: [], isClear: false, toll: Infinity };
  let isCrowded = false;
  const offer = (other: typeof best) => {
    if (other.isClear === best.isClear ? other.toll < best.toll : other.isClear) best = other;
  };
  for (const reach of REACHES) {
    const window = grown(boundsOf([source.box, target.box, ...(present ?? branchings)]), reach);
    const scene = within(whole, window);
    const zones = zonesOf(scene, ends, window);
    const rate = (line: Line) => {
      const { toll, isClear } = tollOf(line, zones);
      return { line, isClear, toll: toll + tollAtEnds({ source, target }, line) };
    };
    if (present && reach === REACHES[0]) {
      const rated = rate(present);
      offer({ ...rated, toll: rated.toll - WORTH_CHANGING });
      if (rated.isClear && !isImproved) break;
    }
    const grid = new Grid(window, zones, [...starts, ...goals]);
    const line = cheapestLine(grid, starts, goals, best.isClear ? best.toll : Infinity);
    if (!line && best.line.length > 0) break;
    const found = rate(line ?? [starts[0], goals[0]].map(({ x, y }) => ({ x, y })));
    const placed = placeLabels(labels, found.line, scene);
    isCrowded = found.isClear && !placed.isClear;
    offer({ ...found, labels: placed.boxes, isClear: found.isClear && placed.isClear });
    if (best.isClear || found.isClear) break;
  }
  const branching = branchings.find((each) => distance(each, best.line[0]) < NEAR);
  return { ...best, isCrowded, line: branching ? simplified([...branching.trunk, ...best.line]) : best.line };
}

function within(scene: Scene, window: Box): Scene {
  const outer = grown(window, 10 * STEM);
  return {
    ...scene,
    obstacles: scene.obstacles.filter((box) => overlap(box, outer)),
    lines: scene.lines.filter((line) => overlap(grown(boundsOf(line), 1), outer)),
  };
}

/** The middle of each side, places beside that, and the one that faces the middle of the other end. */
function gatesOf({ box, sides, isPoint }: Terminal, other: Terminal, gap: number): Gate[] {
  return (Object.keys(sides) as Side[]).flatMap((side) => {
    const [axis, share] = SIDES[side];
    const across = OTHER[axis];
    const middle = centreOf(box)[across];
    const room = isPoint ? 0 : Math.max(0, box[SIZE[across]] / 2 - CORNER);
    const pitch = Math.max(Math.min(gap, room), room / MOST_GATES);
    const offsets = [...range(-MOST_GATES, MOST_GATES).map((i) => i * pitch), centreOf(other.box)[across] - middle];
    return [...new Set(offsets)]
      .filter((offset) => Math.abs(offset) <= room)
      .map((offset) => {
        const border = box[axis] + share * box[SIZE[axis]];
        const { x, y } = pointAt(axis, border, middle + offset);
        return { x, y, axis, toll: (sides[side] ?? 0) + OFF_CENTRE * Math.abs(offset) };
      });
  });
}

export const tollAtEnds = ({ source, target }: Pick<Request, 'source' | 'target'>, line: Line): number =>
  tollAt(source, line[0]) + tollAt(target, line[line.length - 1]);

function tollAt({ box, sides, isPoint }: Terminal, point: Point): number {
  // A port of no size has no sides.
  if (isPoint && !hasArea(box)) return 0;
  const side = sideAt(box, point);
  const across = OTHER[SIDES[side][0]];
  return (sides[side] ?? TOLLS.forbidden) + OFF_CENTRE * Math.abs(point[across] - centreOf(box)[across]);
}
