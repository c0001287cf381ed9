import type { ElkPoint, ElkShape } from 'elkjs-compact/worker';
import {
  type Edge,
  endsOf,
  type Item,
  KEEP_DIRECTION,
  LAYER,
  type Node,
  nameOf,
  optionOf,
  PIN,
} from '../model/graph.ts';

export type Box = Record<'x' | 'y' | 'width' | 'height', number>;
export type Caption = Box & { text: string };

/** A node. Its ports and captions are relative to it. */
export type Shape = Box & {
  key: string;
  name: string;
  layer?: string;
  isParent: boolean;
  isPinned: boolean;
  ports: Box[];
  captions: Caption[];
};

export type Wire = {
  key: string;
  source: Shape;
  target: Shape;
  routes: ElkPoint[][];
  captions: Caption[];
  isSpline: boolean;
  isBackward: boolean;
  isKept: boolean;
};

/** A laid-out graph without its nesting, in the coordinates of the root. */
export interface Scene {
  width: number;
  height: number;
  direction: string;
  shapes: Shape[];
  wires: Wire[];
}

const ORIGIN = { x: 0, y: 0 };

const boxOf = ({ x = 0, y = 0, width = 0, height = 0 }: ElkShape, origin = ORIGIN): Box => ({
  x: origin.x + x,
  y: origin.y + y,
  width,
  height,
});

const captionsOf = ({ labels }: Partial<Item>, origin = ORIGIN): Caption[] =>
  (labels ?? []).filter(({ text }) => text).map((label) => ({ ...boxOf(label, origin), text: String(label.text) }));

function shapeOf(node: Node, origin: ElkPoint): Shape {
  const box = boxOf(node, origin);
  const isParent = !!node.children?.length;
  const ports = node.ports ?? [];
  // ELK places a node's labels only if it is asked to.
  const isPlaced = isParent || captionsOf(node).some(({ x, y }) => x !== 0 || y !== 0);
  const own = isPlaced ? captionsOf(node) : [{ ...box, ...ORIGIN, text: nameOf(node) }];
  return {
    ...box,
    key: node.editorKey as string,
    name: nameOf(node),
    layer: optionOf(node, LAYER),
    isParent,
    isPinned: Number(optionOf(node, PIN)) >= 0,
    ports: ports.map((port) => boxOf(port)),
    captions: [...own, ...ports.flatMap((port) => captionsOf(port, boxOf(port)))],
  };
}

/** Told from the geometry, so that both panes are judged alike. */
function isBackward(source: Box, target: Box, direction: string): boolean {
  const [first, second] = /LEFT|UP/.test(direction) ? [source, target] : [target, source];
  return /DOWN|UP/.test(direction) ? first.y + first.height <= second.y : first.x + first.width <= second.x;
}

export function sceneOf(graph: Node): Scene {
  const direction = optionOf(graph, 'elk.direction') as string;
  const nodes = new Map([[graph, shapeOf({ ...graph, ...ORIGIN }, ORIGIN)]]);
  for (const [node, shape] of nodes) for (const child of node.children ?? []) nodes.set(child, shapeOf(child, shape));
  const byId = new Map([...nodes].flatMap(([node, shape]) => endsOf(node).map((id) => [id, { node, shape }])));

  const wireOf = (edge: Edge, holder: Node): Wire[] => {
    const [source, target, container] = [edge.sources[0], edge.targets[0], edge.container ?? holder.id].map((id) =>
      byId.get(id),
    );
    if (!source || !target || !container) return [];
    const origin = container.shape;
    const flow = optionOf(container.node, 'elk.direction') ?? direction;
    return [
      {
        key: edge.editorKey as string,
        source: source.shape,
        target: target.shape,
        routes: (edge.sections ?? []).map(({ startPoint, bendPoints = [], endPoint }) =>
          [startPoint, ...bendPoints, endPoint].map((point) => boxOf(point, origin)),
        ),
        captions: captionsOf(edge, origin),
        isSpline: optionOf(container.node, 'elk.edgeRouting') === 'SPLINES',
        isBackward: isBackward(source.shape, target.shape, flow),
        isKept: optionOf(edge, KEEP_DIRECTION) === 'true',
      },
    ];
  };

  const [root, ...shapes] = nodes.values();
  const wires = [...nodes.keys()].flatMap((node) => (node.edges ?? []).flatMap((edge) => wireOf(edge, node)));
  return { width: root.width, height: root.height, direction, shapes, wires };
}
