import { groupBy } from '../core/lists.ts';
import {
  type Direction,
  type Edge,
  idOf,
  isHorizontal,
  isMirrored,
  type Json,
  numberOf,
  setOption,
  sizeOf,
} from '../elk/index.ts';
import { boundsOf, type Line, moved, type Point, simplified } from '../picture/geometry.ts';
import type { Stack } from './arrangement.ts';
import type { Draft } from './draft.ts';
import { nodesOf, spokesOf } from './fans.ts';
import { Grids } from './grid.ts';

/** Puts one node in the place of a stack, with a port for each trunk. `first` is a drawing that has its nodes' sizes. */
export function writeStack(draft: Draft, stack: Stack, direction: Direction, first: (element: Json) => Json): void {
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
  const trunkOf = new Map<Edge, Edge>();
  for (const spokes of groupBy(spokesOf(stack), (spoke) => lineOf(spoke)[0].x).values()) {
    const port = draft.add(standIn, 'ports', { ...turned(lineOf(spokes[0])[0]), width: 0, height: 0 });
    setOption(port, 'portSide', (isHorizontal(direction) ? ['WEST', 'EAST'] : ['NORTH', 'SOUTH'])[Number(isFlipped)]);
    const [from, to] = isIncoming ? [port, draft.twinOf(hub)] : [draft.twinOf(hub), port];
    draft.connect(spokes[0], from, to, false);
    draft.needs.set(draft.twinOf(spokes[0]), { keepDirection: true });
    for (const spoke of spokes) trunkOf.set(spoke, spokes[0]);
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
      picture.boxes.set(element, { x, y, ...sizeOf(first(element.json)) });
    }
    for (const node of nodes) {
      for (const label of node.labels) {
        const json = first(label.json);
        picture.boxes.set(
          label,
          moved({ x: numberOf(json.x), y: numberOf(json.y), ...sizeOf(json) }, picture.boxOf(node)),
        );
      }
    }
    for (const [edge, inner] of block.lines) {
      const trunk = trunkOf.get(edge);
      const outer = trunk ? picture.lineIn(container.node, drawn(draft.twinOf(trunk))) : [];
      const line = isIncoming ? [...inner.map(placed).reverse(), ...outer] : [...outer, ...inner.map(placed)];
      picture.lines.set(edge, simplified(line));
    }
  });
}
