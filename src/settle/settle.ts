// Keeps the shape of a drawing, and chooses all its coordinates again. docs/settling.md has the program.
import { sumOf } from '../core/lists.ts';
import { isPool, paddingOf, type Size } from '../elk/index.ts';
import { AXES, type Axis, flowAxisOf, type Line, NEAR, OTHER, SIZE, SLANT, simplified } from '../picture/geometry.ts';
import { jogsOf } from '../picture/measures.ts';
import type { Picture } from '../picture/picture.ts';
import { keepBodiesApart } from './apart.ts';
import { addEdges, type Round } from './edges.ts';
import { keepLanes } from './lanes.ts';
import { keepLayers } from './layers.ts';
import { addNodes, stayNear } from './nodes.ts';
import { Pass } from './pass.ts';
import { PRICES } from './prices.ts';
import type { Structure } from './structure.ts';
import { balance, centreContents, matchGroups } from './symmetry.ts';

export interface Aim {
  pane: Size;
  /** The zoom from which text can be read, and the one that is worth any room that can be spared. */
  minZoom: number;
  leastZoom: number;
  /** That of the drawing which it has to beat. */
  referenceZoom: number;
  mustStop(): boolean;
}

/** The factor by which the pass for the other axis may still raise the zoom. */
const OTHER_SIDE_GAIN = 1.15;

/** A host may round the size up to whole pixels. */
const SPARE = 1;
/** A pass takes time and memory by the square of its variables. */
const MOST_VARIABLES = 1_500;

export const isTooLarge = ({ diagram, lines }: Picture): boolean =>
  diagram.nodes.length + sumOf(lines, ([edge, line]) => line.length / 2 + edge.labels.length) > MOST_VARIABLES;

/**
 * The two axes take turns, once in each of the `rounds`. A step that has vanished frees the other axis, so only then is
 * the same round repeated.
 */
export function settle(picture: Picture, structure: Structure, aim: Aim, rounds: Round[]): void {
  const flow = flowAxisOf(picture.directionIn(picture.diagram.nodes[0]));
  const square = () => {
    for (const edge of structure.edges) picture.lines.set(edge, squared(picture.lineOf(edge)));
    return sumOf(structure.edges, (edge) => picture.lineOf(edge).length);
  };
  let [points, done]: [number, Round?] = [square()];
  for (const round of rounds) {
    const isNeeded =
      round === 'last' ? structure.edges.some((edge) => jogsOf(picture.lineOf(edge)) > 0) : round !== done;
    const before = points;
    for (const axis of isNeeded ? [OTHER[flow], flow] : []) {
      if (aim.mustStop()) return;
      passFor(picture, structure, aim, axis, round).apply(aim.mustStop);
      points = square();
    }
    if (points === before) done = round;
  }
}

export function passFor(picture: Picture, structure: Structure, aim: Aim, axis: Axis, round: Round): Pass {
  const pass = new Pass(picture, axis);
  addNodes(pass, structure);
  addEdges(pass, structure, round);
  keepBodiesApart(pass, structure);
  for (const [node, group] of structure.groups) {
    if (pass.runsWithFlow(node)) keepLayers(pass, group);
    else if (!isPool(node)) balance(pass, group, structure.patterned);
    if (isPool(node)) keepLanes(pass, group.container);
    else if (node.parent)
      centreContents(
        pass,
        node,
        group.container.members.map((member) => pass.spanOf(member)),
      );
    matchGroups(pass, group);
    stayNear(pass, group);
  }
  priceSize(pass, aim);
  return pass;
}

function priceSize(pass: Pass, { pane, minZoom, leastZoom, referenceZoom }: Aim): void {
  const { picture, program, axis, across } = pass;
  const [root] = picture.diagram.nodes;
  const { low, high } = pass.spanOf(root);
  const padding = paddingOf(root);
  const [before, after] = axis === 'x' ? [padding.left, padding.right] : [padding.top, padding.bottom];
  for (const body of pass.bodies) {
    if (body.home !== root || body.node === root || body.kind === 'node' || body.kind === 'wall') continue;
    program.distance(low, body.low).atLeast(before);
    program.distance(body.high, high).atLeast(after);
  }
  const room = pane[SIZE[axis]];
  // Where the other side of the pane sets the zoom, a little less room on this one is gain enough.
  const otherZoom = Math.min(1, (OTHER_SIDE_GAIN * pane[SIZE[across]]) / picture.size[SIZE[across]]);
  program
    .distance(low, high)
    .costsAbove(room / otherZoom, PRICES.pastPane)
    .costsAbove(room / Math.min(otherZoom, minZoom) - SPARE, PRICES.pastReadable)
    .costsAbove(room / leastZoom - SPARE, PRICES.pastLimit)
    .costsAbove(room / referenceZoom - NEAR, PRICES.pastReference);
}

/** The line without needless points, and with each piece exactly along its axis. */
function squared(given: Line): Line {
  const line = simplified(given).map((point) => ({ ...point }));
  for (let i = 1; i < line.length; i++)
    for (const axis of AXES)
      if (Math.abs(line[i][axis] - line[i - 1][axis]) <= SLANT) line[i][axis] = line[i - 1][axis];
  return simplified(line);
}
