// What the figures need to draw the nodes and edges of a layout.
import type { FlowLayout, Route } from 'elkjs-compact/react-flow';
import type { ElkLabel, ElkNode, ElkPoint, ElkShape } from 'elkjs-compact/worker';
import { type Diagram, type Edge, KEEP_DIRECTION, LAYER, type Node, nameOf, optionOf, PIN } from '../model/diagram.ts';
import { nodesOf } from '../model/flatten.ts';

export type Box = Record<'x' | 'y' | 'width' | 'height', number>;
export type Caption = Box & { text: string };

/** A node, in the coordinates of the flow. Its ports and captions are relative to it. */
export type Shape = Box & {
  id: string;
  name: string;
  layer?: string;
  isGroup: boolean;
  isPinned: boolean;
  ports: Box[];
  captions: Caption[];
};

export type Wire = {
  id: string;
  route: Route;
  /** Relative to the middle of the first, which is where the route has its label. */
  captions: Caption[];
  isBackward: boolean;
  isKept: boolean;
};

/** Its box holds all of it. A dragged node may lie at negative coordinates. */
export interface Scene extends Box {
  shapes: Shape[];
  wires: Wire[];
}

const ORIGIN = { x: 0, y: 0 };
const MARGIN = 12;

const boxOf = ({ x = 0, y = 0, width = 0, height = 0 }: ElkShape, origin = ORIGIN): Box => ({
  x: origin.x + x,
  y: origin.y + y,
  width,
  height,
});

const captionsOf = (labels: ElkLabel[] = [], origin = ORIGIN): Caption[] =>
  labels.filter(({ text }) => text).map((label) => ({ ...boxOf(label, origin), text: String(label.text) }));

export function shapeOf(node: Node, drawn: ElkNode, origin?: ElkPoint): Shape {
  const box = boxOf(drawn, origin);
  const isGroup = !!drawn.children?.length;
  const ports = drawn.ports ?? [];
  const labels = captionsOf(drawn.labels);
  // ELK places a node's labels only if it is asked to.
  const isPlaced = isGroup || labels.some(({ x, y }) => x !== 0 || y !== 0);
  const own = isPlaced ? labels : [{ ...box, ...ORIGIN, text: nameOf(node) }];
  return {
    ...box,
    id: node.id,
    name: nameOf(node),
    layer: optionOf(drawn, LAYER),
    isGroup,
    isPinned: Number(optionOf(drawn, PIN)) >= 0,
    ports: ports.map((port) => boxOf(port)),
    captions: [...own, ...ports.flatMap((port) => captionsOf(port.labels, boxOf(port)))],
  };
}

function centred(captions: Caption[]): Caption[] {
  const [first] = captions;
  return first ? captionsOf(captions, { x: -first.x - first.width / 2, y: -first.y - first.height / 2 }) : [];
}

/** Told from the geometry, so that both panes are judged alike. */
function isBackward(source: Box, target: Box, direction: string): boolean {
  const [first, second] = /LEFT|UP/.test(direction) ? [source, target] : [target, source];
  return /DOWN|UP/.test(direction) ? first.y + first.height <= second.y : first.x + first.width <= second.x;
}

/** The zoom at which a drawing fits the room, up to full size. A pane that scrolls sets no limit that way. */
export const zoomOf = (
  { width, height }: Scene,
  room: Pick<Box, 'width' | 'height'>,
  scroll: Diagram['scroll'],
): number => Math.min(1, scroll === 'sideways' ? 1 : room.width / width, scroll === 'down' ? 1 : room.height / height);

export function sceneOf({ nodes, edges, graph }: FlowLayout<Node, Edge>): Scene {
  const drawnNodes = new Map<unknown, ElkNode>(nodesOf(graph).map((node) => [node.id, node]));
  const drawnEdges = new Map(nodesOf(graph).flatMap((node) => (node.edges ?? []).map((edge) => [edge.id, edge])));
  const direction = optionOf(graph, 'elk.direction')?.toUpperCase() as string;

  const shapes = new Map<string | undefined, Shape>();
  for (const node of nodes)
    shapes.set(node.id, shapeOf(node, drawnNodes.get(node.id) as ElkNode, shapes.get(node.parentId)));

  const wires = edges.flatMap(({ id, source, target, elk, data: { route } }): Wire[] => {
    const [from, to, drawn] = [shapes.get(source), shapes.get(target), drawnEdges.get(id)];
    if (!from || !to || !route) return [];
    const flow = optionOf(drawnNodes.get(drawn?.container) ?? graph, 'elk.direction') ?? direction;
    const looks = { isBackward: isBackward(from, to, flow), isKept: optionOf(elk, KEEP_DIRECTION) === 'true' };
    const captions = centred(captionsOf(drawn?.labels));
    return [{ id, route, captions, ...looks }];
  });
  const points = [...shapes.values(), ...wires.flatMap(({ route }) => route.points)];
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    points.reduce((least, point) => (point[axis] < 0 ? Math.min(least, point[axis] - MARGIN) : least), 0),
  );
  return { x, y, width: (graph.width ?? 0) - x, height: (graph.height ?? 0) - y, shapes: [...shapes.values()], wires };
}
