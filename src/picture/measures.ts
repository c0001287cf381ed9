// What a reader sees of a picture, in numbers.
import { groupBy, sumOf } from '../core/lists.ts';
import { hasSplines, type Node, routerOf, type Size } from '../elk/index.ts';
import { countCrossings } from './crossings.ts';
import {
  alongside,
  axisOf,
  boundsOf,
  distance,
  flowAxisOf,
  forNeighbours,
  gapBetween,
  isSlanted,
  type Line,
  lengthOf,
  OTHER,
  outlineOf,
  segmentsOf,
  simplified,
} from './geometry.ts';
import type { Picture } from './picture.ts';
import { STEM } from './style.ts';

export interface Measures {
  size: Size;
  edges: number;
  crossings: number;
  /** The length of all edges, and their bends. What edges share counts once. */
  ink: number;
  bends: number;
  jogs: number;
  /** The pieces of edges that hug a border or another edge, or leave an arrowhead no room. */
  tight: number;
  /** The branches of forks that stand before the one that the input has before them. */
  swapped: number;
}

/** A shorter step sideways is a jog. In pixels. */
export const JOG = 24;
/** A piece hugs what it is nearer to than this, for the length of a stem. */
const CLOSE = 9.5;

export function measure(picture: Picture): Measures {
  const { lines, size, style } = picture;
  const straight = [...lines]
    .filter(([edge]) => !hasSplines(routerOf(edge)))
    .map(([edge, line]) => ({ edge, line: simplified(line) }));
  const stubs = straight.filter(
    ({ edge, line }) =>
      line.length > 2 && style.hasHead(edge, 'target') && !edge.target.port && lengthOf(line.slice(-2)) < STEM - 1,
  );
  return {
    size,
    edges: lines.size || 1,
    crossings: countCrossings(lines.values()),
    ink: inkOf([...lines.values()]),
    bends: new Set(
      straight.flatMap(({ line }) => line.slice(1, -1).map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`)),
    ).size,
    jogs: sumOf(straight, ({ line }) => jogsOf(line)),
    swapped: sumOf(picture.diagram.nodes, (node) => countSwapped(picture, node)),
    tight:
      stubs.length +
      countHugging(
        picture,
        straight.map(({ line }) => line),
      ),
  };
}

/** Whether the piece after point `i` is a step sideways: the line goes on as it came. */
export function isStep(line: Line, i: number): boolean {
  const [a, b, c, d] = [line[i - 1], line[i], line[i + 1], line[i + 2]];
  return a !== undefined && d !== undefined && (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y) > 0;
}

export const jogsOf = (line: Line): number =>
  sumOf(line.keys(), (i) => Number(isStep(line, i) && distance(line[i], line[i + 1]) < JOG));

function countHugging(picture: Picture, lines: Line[]): number {
  const borders = picture.diagram.nodes.slice(1).map((node) => outlineOf(picture.boxOf(node)));
  const pieces = [lines, borders].flatMap((own) =>
    own.flatMap(segmentsOf).map((ends) => ({ ends, box: boundsOf(ends), isEdge: own === lines })),
  );
  const hugging = new Set<object>();
  forNeighbours(pieces, CLOSE, (p, q) => {
    const run = (p.isEdge || q.isEdge) && alongside(p.ends, q.ends);
    // Edges on one trunk are meant to run together.
    if (!run || run.length < STEM || run.apart >= CLOSE || (p.isEdge && q.isEdge && run.apart < 0.5)) return;
    for (const piece of [p, q]) if (piece.isEdge) hugging.add(piece);
  });
  return hugging.size;
}

export function inkOf(lines: Line[]): number {
  const pieces = lines.flatMap(segmentsOf).map((ends) => {
    const axis = axisOf(ends);
    const start = Math.min(ends[0][axis], ends[1][axis]);
    return {
      track: isSlanted(ends) ? ends : axis + Math.round(ends[0][OTHER[axis]]),
      start,
      end: start + distance(...ends),
    };
  });
  return sumOf(groupBy(pieces, ({ track }) => track).values(), (inLine) => {
    let [length, reach] = [0, -Infinity];
    for (const { start, end } of inLine.sort((a, b) => a.start - b.start)) {
      length += Math.max(0, end - Math.max(start, reach));
      reach = Math.max(reach, end);
    }
    return length;
  });
}

function countSwapped(picture: Picture, hub: Node): number {
  const across = OTHER[flowAxisOf(picture.directionIn(hub.parent ?? hub))];
  const boxes = hub.edges.flatMap(({ source, target }) =>
    source.node === hub && !source.port ? picture.boxOf(target.node) : [],
  );
  return boxes.filter(
    (box, i) => i > 0 && box[across] < boxes[i - 1][across] && gapBetween(box, boxes[i - 1], across) > 0,
  ).length;
}
