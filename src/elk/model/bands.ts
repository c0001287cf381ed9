import { groupBy, maxOf, minOf } from '../../core/lists.ts';
import { intervalOf } from '../direction.ts';
import type { Json } from '../json.ts';
import { commentedNode } from '../read/comments.ts';
import type { Container } from '../read/containers.ts';
import { type Edge, type Element, isLaidOut, type Node, routerOf } from '../read/diagram.ts';
import { sectionsOf } from '../routes.ts';
import { spacingOf } from './spacing.ts';

/** The drawn twin of a node, port, edge or label, in relative coordinates. */
export type Placed = (element: Element) => Json;

/**
 * What one occupant of a layer covers along the flow: a member with all that ELK keeps room for around it, or the label
 * of an edge. ELK makes a layer as deep as its deepest occupant, and aligns the others anywhere within that.
 */
export interface Band {
  start: number;
  end: number;
  node?: Node;
}

/** Coordinates that differ by less count as equal. */
export const ROUNDING = 1e-3;

/** A distance that is exceeded between two layers, and never between the occupants of one. */
export function partingOf(container: Container): number {
  const given = container.node.elk.number('nodeNodeBetweenLayers') ?? container.node.elk.number('baseSpacing') ?? 0;
  return given < 0 ? given : spacingOf(container).nodeNodeBetweenLayers / 2;
}

/** The bands of each group of members, in the order of the flow. */
export function bandsOf(container: Container, groups: Iterable<Node>[], placed: Placed): Band[][] {
  const reader = new BandReader(container, placed);
  const crossing = [...container.links.map(({ edge, tail }) => ({ edge, member: tail })), ...container.exits];
  const labelled = groupBy(
    crossing.filter(({ edge }) => edge.centreLabels.length > 0 && routerOf(edge) === container.node),
    ({ member }) => member,
  );
  const comments = groupBy(container.node.children, commentedNode);
  return groups.map((group) => {
    const bands: Band[] = [];
    for (const node of group) {
      bands.push(reader.ofNode(node, comments.get(node) ?? []));
      for (const { edge } of labelled.get(node) ?? []) bands.push(reader.ofCentreLabels(edge));
    }
    return bands.sort((a, b) => a.start - b.start || a.end - b.end);
  });
}

class BandReader {
  constructor(
    private readonly container: Container,
    private readonly placed: Placed,
  ) {}

  ofCentreLabels({ labels }: Edge): Band {
    const intervals = labels.filter(({ end }) => !end).map((label) => this.intervalOf(this.placed(label)));
    return { start: minOf(intervals, ([start]) => start), end: maxOf(intervals, ([, end]) => end, -Infinity) };
  }

  ofNode(node: Node, comments: Node[]): Band {
    const { placed } = this;
    const drawn = placed(node);
    const [start, end] = this.intervalOf(drawn);
    const band = { start, end, node };
    const cover = (json: Json, origin: number) => {
      const [from, to] = this.intervalOf(json);
      band.start = Math.min(band.start, origin + from);
      band.end = Math.max(band.end, origin + to);
    };

    const origin = this.originOf(drawn);
    for (const label of node.labels) cover(placed(label), origin);
    for (const port of node.ports) {
      if (port.elk.flag('noLayout')) continue;
      cover(placed(port), origin);
      for (const label of port.labels) cover(placed(label), origin + this.originOf(placed(port)));
    }
    for (const comment of comments) cover(placed(comment), 0);
    for (const edge of node.edges) {
      const isLoop = edge.source.node === edge.target.node;
      if (!isLoop && edge.labels.length === edge.centreLabels.length) continue;
      const sections = sectionsOf(placed(edge));
      const frame = this.frameOf(edge);
      if (sections.length === 0 || frame === undefined || !isLaidOut(edge)) continue;
      for (const label of edge.labels) if (isLoop || label.end?.node === node) cover(placed(label), frame);
      for (const { bendPoints = [] } of isLoop ? sections : []) for (const { x, y } of bendPoints) cover({ x, y }, 0);
    }
    return band;
  }

  /** Where the edge's coordinates begin, in the container's. Nothing for an edge inside a member. */
  private frameOf(edge: Edge): number | undefined {
    const router = routerOf(edge);
    let frame = 0;
    for (let node: Node | undefined = this.container.node; node; node = node.parent) {
      if (node === router) return frame;
      frame -= this.originOf(this.placed(node));
    }
    return undefined;
  }

  private intervalOf(json: Json): [number, number] {
    return intervalOf(json, this.container.direction);
  }

  private originOf({ x, y }: Json): number {
    return this.intervalOf({ x, y })[0];
  }
}
