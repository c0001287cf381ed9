// Branches that lead from one split to one join. As a stack, they stand in rows: a trunk down one side feeds a bar
// above each row, and a bar below each row leads to a trunk down the other side. So no two edges cross.
import { groupBy, maxOf, range } from '../core/lists.ts';
import {
  type Container,
  type Edge,
  type End,
  isBare,
  isHorizontal,
  type Node,
  type Size,
  type Spacing,
} from '../elk/index.ts';
import { centreOf, type Line } from '../picture/geometry.ts';
import type { Picture } from '../picture/picture.ts';
import { STEM } from '../picture/style.ts';
import type { Branch, Fan, Step } from './fans.ts';
import type { Block } from './grid.ts';

const [FEWEST, LONGEST] = [4, 4];

/** `isFree` says that no rule speaks of a node or an edge. `picture` shows where the ports are. */
export function splitsIn(container: Container, isFree: (element: Node | Edge) => boolean, picture: Picture): Fan[] {
  const { style } = picture;
  const across = isHorizontal(picture.directionIn(container.node)) ? 'y' : 'x';
  const members = new Set(container.members);
  const isCentred = ({ node, port }: End) =>
    !port || Math.abs(centreOf(picture.boxOf(port))[across] - centreOf(picture.boxOf(node))[across]) < 0.5;
  const isPlain = (edge: Edge) => isFree(edge) && edge.labels.length === 0 && members.has(edge.target.node);

  const branchFrom = (spoke: Edge): Branch | [] => {
    const steps: Step[] = [];
    for (let edge = spoke; isPlain(edge) && steps.length <= LONGEST; ) {
      const { node } = edge.target;
      const next = node.edges.find(({ source }) => source.node === node);
      if (!next || node.edges.length !== 2) return steps.length > 0 ? { steps, exit: edge } : [];
      if (!isFree(node) || !isBare({ ...node, ports: [] }) || !isCentred(edge.target) || !isCentred(next.source)) break;
      steps.push(edge === spoke ? { node, spoke } : { node, link: edge });
      edge = next;
    }
    return [];
  };
  const placeOf = ({ node, port }: End) => port ?? node;
  const mayMeet = (edges: Edge[], hub: 'source' | 'target') =>
    edges.every((edge) => style.markerAt(edge, hub) === 0 && style.kindOf(edge) === style.kindOf(edges[0]));

  return container.members.flatMap((hub) =>
    [
      ...groupBy(
        hub.edges.filter(({ source }) => source.node === hub),
        ({ source }) => placeOf(source),
      ).values(),
    ].flatMap((spokes) =>
      [
        ...groupBy(spokes.length < FEWEST ? [] : spokes.flatMap(branchFrom), ({ exit }) =>
          placeOf((exit as Edge).target),
        ).values(),
      ]
        .filter((branches) => branches.length >= FEWEST && branches[0].exit?.target.node !== hub)
        .filter(
          (branches) =>
            mayMeet(spokes, 'source') &&
            mayMeet(
              branches.flatMap(({ exit }) => exit ?? []),
              'target',
            ),
        )
        .map((branches) => ({ container, hub, isIncoming: false, isShared: true, branches })),
    ),
  );
}

/** As in any block, x runs across the flow and y along it. All spokes start at one point, and all exits end at one. */
export function blockOfSplit(
  branches: Branch[],
  columns: number,
  spacing: Spacing,
  sizeOf: (node: Node) => Size,
): Block {
  const nodes = branches.flatMap(({ steps }) => steps.map(({ node }) => sizeOf(node)));
  // Ports stand out from their nodes.
  const [stem, between] = [
    Math.max(spacing.edgeNodeBetweenLayers, 1.5 * STEM),
    Math.max(spacing.nodeNodeBetweenLayers, 2 * STEM),
  ];
  const [pitch, margin] = [maxOf(nodes, ({ width }) => width) + spacing.nodeNode, Math.max(spacing.edgeNode, STEM)];
  const width = columns * pitch - spacing.nodeNode + 2 * margin;
  const block: Block = { width, height: 0, boxes: new Map(), lines: new Map() };
  const exits: Line[] = [];
  for (const row of range(0, Math.ceil(branches.length / columns) - 1)) {
    const top = row === 0 ? 0 : block.height + Math.max(spacing.edgeEdgeBetweenLayers, STEM);
    const feed = [{ x: width / 2, y: 0 }, ...(row === 0 ? [] : [0, top].map((y) => ({ x: 0, y })))];
    const ends = branches.slice(row * columns, (row + 1) * columns).map(({ steps, exit }, column) => {
      const x = margin + column * pitch + (pitch - spacing.nodeNode) / 2;
      let y = top;
      for (const { node, spoke, link } of steps) {
        const [size, start] = [sizeOf(node), y + (spoke ? stem : between)];
        block.lines.set(spoke ?? (link as Edge), [...(spoke ? feed : []), { x, y }, { x, y: start }]);
        block.boxes.set(node, { x: x - size.width / 2, y: start, ...size });
        y = start + size.height;
      }
      return { exit: exit as Edge, x, y };
    });
    block.height = maxOf(ends, ({ y }) => y) + stem;
    for (const { exit, x, y } of ends) {
      exits.push([
        { x, y },
        { x, y: block.height },
      ]);
      block.lines.set(exit, exits[exits.length - 1]);
    }
  }
  for (const line of exits) {
    const { y } = line[1];
    line.push(...(y === block.height ? [] : [y, block.height].map((each) => ({ x: width, y: each }))), {
      x: width / 2,
      y: block.height,
    });
  }
  return block;
}
