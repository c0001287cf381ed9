// Bodies that face each other along the axis keep their order and their distance. So nothing new can cross or overlap.
import { lineageOf, type Node, type Spacing } from '../elk/index.ts';
import { type Axis, endOf, flowAxisOf, gapBetween, NEAR } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import { type Body, middleOf, type Pass } from './pass.ts';
import { PRICES } from './prices.ts';
import type { Structure } from './structure.ts';

/** Bodies that are further apart across the axis do not look crowded. In pixels. */
const ABREAST = 4;
/** Nodes that no edge joins want this many times the room of those that one does. */
const UNLINKED = 1.5;

export function keepBodiesApart(pass: Pass, structure: Structure): void {
  const { axis, across, picture } = pass;
  const bodies = pass.bodies.sort((a, b) => a.low.value + a.high.value - b.low.value - b.high.value);
  const [starts, ends] = [bodies.map(({ box }) => box[across]), bodies.map(({ box }) => endOf(box, across))];
  const { reach } = structure;
  bodies.forEach((b, k) => {
    const faced: number[] = [];
    for (let i = k - 1; i >= 0; i--) {
      const offset = Math.max(starts[i] - ends[k], starts[k] - ends[i]);
      if (offset >= reach) continue;
      const a = bodies[i];
      if (b.low.value - a.high.value < -NEAR) {
        if (offset < -NEAR) pushOff(pass, a, b);
        continue;
      }
      if (offset > -NEAR && a.steps?.has(b)) continue;
      const hides = (m: number) =>
        starts[m] < ends[i] - NEAR && starts[i] < ends[m] - NEAR && standsBetween(bodies[m], a, b);
      if (faced.some(hides)) continue;
      if (offset > NEAR && offset >= roomBetween(picture, structure, a, b, across).least - NEAR) continue;
      faced.push(i);
      const { least, wish } = roomBetween(picture, structure, a, b, axis);
      const isSeen = offset < ABREAST || (isSolid(a) && isSolid(b));
      pass.keepApart(a.high, b.low, least, isSeen ? wish : -Infinity);
    }
  });
}

const isSolid = ({ kind }: Body): boolean => kind === 'node' || kind === 'wall';

/** Whether the rows from `a` to `middle` and on to `b` keep those two far enough apart. */
const standsBetween = (middle: Body, a: Body, b: Body): boolean =>
  a.high.value <= middle.low.value + NEAR &&
  (middle.kind === 'node' || (middle.kind === 'track' && !(isSolid(a) && isSolid(b))));

/** A label that lies on something else is pushed off it, to the side that it leans to. */
function pushOff(pass: Pass, a: Body, b: Body): void {
  const [label, other] = a.kind === 'label' ? [a, b] : [b, a];
  const isOwn =
    other.kind === 'track'
      ? label.edges?.some((edge) => other.edges?.includes(edge))
      : label.node === other.node && label.node;
  const depth = (axis: Axis) => -gapBetween(a.box, b.box, axis);
  const isThin = other.kind === 'track' || other.kind === 'wall';
  if (label.kind !== 'label' || isOwn || (!isThin && depth(pass.axis) > depth(pass.across))) return;
  // Reading starts at the left, so that is where a title goes.
  const leansBack = label.node && middleOf(label).value - middleOf(other).value < label.box.width / 4;
  const [first, second] = leansBack ? [label, other] : [a, b];
  pass.program.distance(first.high, second.low).costsBelow(ABREAST, PRICES.overlap);
}

/** The least room between two bodies along an axis, and the room that looks best. */
function roomBetween(picture: Picture, structure: Structure, a: Body, b: Body, axis: Axis) {
  if (a.kind === 'wall' && b.kind === 'wall' && a.node === b.node) return { least: 0, wish: 0 };
  const [wall, other] = a.kind === 'wall' && isWithin(b, a) ? [a, b] : [b, a];
  const isInside = wall.kind === 'wall' && isWithin(other, wall);
  // The padding of a group has rows of its own, and so has its title.
  if (isInside && (isSolid(other) || other.node === wall.node)) return { least: 0, wish: 0 };
  const home = isInside ? (wall.node as Node) : a.home.depth <= b.home.depth ? a.home : b.home;
  const spacing = spacingFor(structure, a, b, flowAxisOf(picture.directionIn(home)) === axis);
  const own = [a, b].flatMap(({ node }) => (node && structure.spacings.get(node)?.[spacing]) ?? []);
  const { limits, wishes } = picture.style.roomIn(home);
  const wish = wishes[spacing] * (spacing === 'nodeNodeBetweenLayers' && looksLikeChain(a, b) ? UNLINKED : 1);
  return { least: Math.max(limits[spacing], ...own), wish: Math.max(wish, ...own) };
}

/** Whether two nodes that follow each other along the flow could be taken for steps of one path, and are not. */
const looksLikeChain = ({ kind, node: a }: Body, { kind: other, node: b }: Body): boolean =>
  kind === 'node' &&
  other === 'node' &&
  [a, b].some((node) => (node?.edges.length ?? 0) > 1) &&
  !a?.edges.some((edge) => b?.edges.includes(edge));

const isWithin = ({ home, node }: Body, wall: Body): boolean =>
  node === wall.node || lineageOf(home).includes(wall.node as Node);

function spacingFor(
  { components }: Structure,
  a: Body,
  b: Body,
  isAlongFlow: boolean,
): Exclude<keyof Spacing, 'padding'> {
  const tracks = Number(a.kind === 'track') + Number(b.kind === 'track');
  if (a.kind === 'label' || b.kind === 'label') return tracks > 0 ? 'edgeLabel' : 'labelNode';
  if (tracks === 2 && a.ends?.some((node) => b.ends?.includes(node))) return 'portPort';
  if (tracks === 2) return isAlongFlow ? 'edgeEdgeBetweenLayers' : 'edgeEdge';
  if (tracks === 1) return isAlongFlow ? 'edgeNodeBetweenLayers' : 'edgeNode';
  if (a.node === b.node) return 'portPort';
  const [first, second] = [a, b].map(({ node }) => components.get(node as Node));
  if (a.home === b.home && first !== second) return 'components';
  return isAlongFlow ? 'nodeNodeBetweenLayers' : 'nodeNode';
}
