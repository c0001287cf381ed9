import { groupBy } from '../core/lists.ts';
import {
  type Direction,
  type Edge,
  HUBS,
  idOf,
  isHorizontal,
  isMirrored,
  type Json,
  type Node,
  setOption,
} from '../elk/index.ts';
import { boundsOf, centreOf, flowAxisOf, from, type Line, type Point, SIZE, simplified } from '../picture/geometry.ts';
import { boxesOf, type Picture } from '../picture/picture.ts';
import type { Stack } from './arrangement.ts';
import type { Draft } from './draft.ts';
import { nodesOf, spokesOf } from './fans.ts';
import { Grids } from './grid.ts';

/** Puts one node in the place of a stack, with a port for each trunk. `first` is a picture that has its nodes' sizes. */
export function writeStack(draft: Draft, stack: Stack, direction: Direction, first: Picture): void {
  const { container, hub, isIncoming } = stack;
  const block = new Grids(stack, direction, first).of();
  const isFlipped = isMirrored(direction) !== isIncoming;
  const turned = ({ x, y }: Point): Point => {
    const along = isFlipped ? block.height - y : y;
    return isHorizontal(direction) ? { x: along, y: x } : { x, y: along };
  };
  const { width, height } = boundsOf([turned({ x: 0, y: 0 }), turned({ x: block.width, y: block.height })]);

  // The stand-in takes the place of the first node in the input's order, and the layer and position that it arrives with.
  const nodes = nodesOf(stack);
  const parent = draft.twinOf(container.node);
  const { x, y } = nodes[0].json;
  const standIn = draft.add(parent, 'children', { x, y, width, height });
  parent.children?.splice(parent.children.indexOf(draft.twinOf(nodes[0])), 0, parent.children.pop() as Json);
  standIn.layoutOptions = { [idOf('portConstraints')]: 'FIXED_POS', [idOf('sizeConstraints')]: '[]' };
  setOption(standIn, 'layerId', nodes[0].elk.own('layerId')[0]);
  for (const node of nodes) {
    draft.remove(node);
    draft.standIns.set(node, standIn);
  }

  // A tree reads best in the input's order, with each hub in the middle of its branches.
  if (!container.isIncluded && container.links.length < container.members.length) {
    if (!container.node.elk.text('modelOrder')) setOption(parent, 'modelOrder', 'NODES_AND_EDGES');
    if (!container.node.elk.text('alignment')) setOption(parent, 'alignment', 'BALANCED');
  }

  // The first spoke of each trunk stays, and leads to the trunk's port.
  const lineOf = (edge: Edge) => block.lines.get(edge) as Line;
  const portAt = (point: Point, isFar: boolean) => {
    const port = draft.add(standIn, 'ports', { ...turned(point), width: 0, height: 0 });
    setOption(port, 'portSide', (isHorizontal(direction) ? ['WEST', 'EAST'] : ['NORTH', 'SOUTH'])[Number(isFar)]);
    return port;
  };
  const trunkOf = new Map<Edge, Edge>();
  for (const spokes of groupBy(spokesOf(stack), (spoke) => lineOf(spoke)[0].x).values()) {
    const port = portAt(lineOf(spokes[0])[0], isFlipped);
    const [tail, head] = isIncoming ? [port, draft.twinOf(hub)] : [draft.twinOf(spokes[0].source.port ?? hub), port];
    draft.connect(spokes[0], tail, head, false);
    draft.needs.set(draft.twinOf(spokes[0]), { keepDirection: true });
    for (const spoke of spokes) trunkOf.set(spoke, spokes[0]);
  }
  // So does the first exit, if the branches join again.
  const exits = stack.branches.flatMap(({ exit }) => exit ?? []);
  if (exits.length > 0) {
    const { target } = exits[0];
    draft.connect(
      exits[0],
      portAt(lineOf(exits[0]).at(-1) as Point, !isFlipped),
      draft.twinOf(target.port ?? target.node),
      false,
    );
    draft.needs.set(draft.twinOf(exits[0]), { keepDirection: true });
    for (const exit of exits) trunkOf.set(exit, exits[0]);
  }
  for (const edge of block.lines.keys()) {
    draft.patterned.add(edge);
    if (trunkOf.get(edge) !== edge) draft.remove(edge);
    for (const label of edge.labels) draft.remove(label);
  }

  draft.restores.push((picture, drawn) => {
    const frame = picture.boxOf(container.node);
    const corner = drawn(standIn) as Json & Point;
    const placed = (point: Point) => ({
      x: frame.x + corner.x + turned(point).x,
      y: frame.y + corner.y + turned(point).y,
    });
    for (const [element, box] of block.boxes) {
      const { x, y } = boundsOf([placed(box), placed({ x: box.x + box.width, y: box.y + box.height })]);
      if ('children' in element) picture.put(boxesOf(first, element as Node), { x, y });
      else picture.boxes.set(element, { ...first.boxOf(element), x, y });
    }
    for (const [edge, inner] of block.lines) {
      const trunk = trunkOf.get(edge);
      const outer = trunk ? picture.lineIn(container.node, drawn(draft.twinOf(trunk))) : [];
      const own = isIncoming ? inner.map(placed).reverse() : inner.map(placed);
      const line = isIncoming || exits.includes(edge) ? [...own, ...outer] : [...outer, ...own];
      picture.lines.set(edge, upToPorts(picture, edge, simplified(line), direction));
    }
  });
}

/** A block's lines reach the borders of its nodes. This ends them at the ports that stand out there. */
function upToPorts(picture: Picture, edge: Edge, line: Line, direction: Direction): Line {
  const axis = flowAxisOf(direction);
  for (const hub of HUBS) {
    const [end, next] = from(hub, line);
    const box = edge[hub].port && picture.boxOf(edge[hub].port);
    if (box) end[axis] = centreOf(box)[axis] + (Math.sign(next[axis] - end[axis]) * box[SIZE[axis]]) / 2;
  }
  return line;
}
