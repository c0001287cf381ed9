// From Mermaid's model of a drawing to a picture of what `toElk` made, and back.
import type { Dir, LayoutGraph, LayoutModel, LayoutModelEdge, RoutePoint } from '@mermaid-js/core/layout';
import {
  type Diagram,
  type Direction,
  type Edge,
  type Element,
  type Node,
  type Size,
  sizeOf,
} from '../../../elk/index.ts';
import {
  axisOf,
  type Box,
  boundsOf,
  centreOf,
  type Line,
  ORIGIN,
  type Point,
  sideAt,
  simplified,
} from '../../../picture/geometry.ts';
import { Picture } from '../../../picture/picture.ts';
import type { Style } from '../../../picture/style.ts';
import { DIRECTIONS, type LABELS } from './graph.ts';

const fieldOf = ({ json }: Element) => json.text as keyof typeof LABELS;
const around = ({ x, y }: Point, { width, height }: Size): Box => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});
const byCentre = (box: Box): Box => ({ ...box, ...centreOf(box) });

export function toPicture(model: LayoutModel, diagram: Diagram, style: Style): Picture {
  const picture = new Picture(diagram, style, new Map());
  const { boxes, lines, directions } = picture;
  for (const node of diagram.nodes) {
    const [id, parent] = [String(node.id), node.parent];
    const drawn = model.nodes.get(id) ?? model.groups.get(id);
    if (drawn) boxes.set(node, around(drawn, drawn));
    else boxes.set(node, parent ? contentsOf(node, model) : { ...ORIGIN, width: model.width, height: model.height });
    for (const title of node.labels) boxes.set(title, around(model.groups.get(id)?.title as Point, sizeOf(title.json)));
    const isApart = node.elk.text('hierarchyHandling') === 'SEPARATE_CHILDREN';
    const own = isApart && (node.elk.text('direction') as Direction);
    directions.set(node, parent ? own || picture.directionIn(parent) : DIRECTIONS[model.direction]);
  }
  for (const edge of diagram.edges) {
    const drawn = model.edges.get(String(edge.id)) as LayoutModelEdge;
    lines.set(edge, simplified(drawn.points.map(({ x, y }) => ({ x, y }))));
    for (const label of edge.labels) {
      const centre = drawn[fieldOf(label)];
      if (centre) boxes.set(label, around(centre, sizeOf(label.json)));
    }
  }
  return picture;
}

/** For a parent that only ELK has. */
const contentsOf = ({ children }: Node, { nodes, groups }: LayoutModel): Box =>
  boundsOf(
    children.flatMap(({ id }) => nodes.get(String(id)) ?? groups.get(String(id)) ?? []).map((box) => around(box, box)),
  );

/** Whether the author asks for lines without curves. */
export function hasSharpCorners({ routing }: LayoutGraph, config: unknown): boolean {
  const { flowchart } = (config ?? {}) as { flowchart?: { curve?: string } };
  return routing === 'straight' || /^step/.test(flowchart?.curve ?? '');
}

export function toModel(graph: LayoutGraph, picture: Picture, isSharp: boolean): LayoutModel {
  const { nodes, edges } = picture.diagram;
  const direction = picture.directionIn(nodes[0]);
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const groupOf = ({ id }: { id: string }) => {
    const node = byId.get(id) as Node;
    const box = picture.boxOf(node);
    const title = centreOf(node.labels[0] ? picture.boxOf(node.labels[0]) : { ...box, height: 0 });
    return [id, { ...byCentre(box), title }] as const;
  };
  // Any other curve, the diagram's or an edge's own, would leave the route.
  const curve = isSharp ? 'linear' : 'rounded';
  const edgeOf = (edge: Edge): LayoutModelEdge => {
    const line = simplified(picture.lineOf(edge));
    const source = sideAt(picture.boxOf(edge.source.node), line[0]);
    const target = sideAt(picture.boxOf(edge.target.node), line[line.length - 1]);
    const labels = edge.labels.map((label) => [fieldOf(label), centreOf(picture.boxOf(label))]);
    return {
      points: routeOf(line),
      ports: { source, target },
      curve,
      radius: graph.metrics?.corner,
      ...Object.fromEntries(labels),
    };
  };
  return {
    ...picture.size,
    direction: (Object.keys(DIRECTIONS) as Dir[]).find((dir) => DIRECTIONS[dir] === direction) ?? graph.direction,
    nodes: new Map(graph.nodes.map(({ id }) => [id, byCentre(picture.boxOf(byId.get(id) as Node))])),
    groups: new Map(graph.groups.map(groupOf)),
    edges: new Map(edges.map((edge) => [String(edge.id), edgeOf(edge)])),
  };
}

const routeOf = (line: Line): RoutePoint[] =>
  line.map(({ x, y }, i) => ({ x, y, axis: axisOf([line[i], line[i === 0 ? 1 : i - 1]]) === 'x' ? 'h' : 'v' }));
