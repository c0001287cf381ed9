import { type Direction, type Edge, type End, lineageOf, type Node, routerOf, sizeOf } from '../elk/index.ts';
import { type Box, centreOf, type Line } from './geometry.ts';
import type { Label } from './labels.ts';
import type { Picture } from './picture.ts';
import { type Request, type Side, sideAt, type Terminal } from './router.ts';
import type { Scene } from './zones.ts';

/** What the router must know of a parent. */
export interface Habits {
  direction: Direction;
  clearance: number;
  gap: number;
}

/** The side at which the flow enters a node, and the one at which it leaves. */
const FLOW: Record<Direction, [Side, Side]> = {
  RIGHT: ['left', 'right'],
  LEFT: ['right', 'left'],
  DOWN: ['top', 'bottom'],
  UP: ['bottom', 'top'],
};

/** The tolls for meeting a node beside the flow, and against it. */
const [BESIDE, AGAINST] = [10, 150];

/** A picture as the router sees it. Nodes stay where they are, and the edges change one at a time. */
export class Board {
  readonly lines = new Map<Edge, Line>();
  readonly labels = new Map<Edge, Box[]>();
  private readonly boxes = new Map<Node, Box>();

  constructor(
    readonly picture: Picture,
    private readonly habitsOf: (parent: Node) => Habits,
    /** Whether the root grows to hold a route. */
    readonly mayGrow: boolean,
  ) {
    for (const node of picture.diagram.nodes) this.boxes.set(node, picture.boxOf(node));
    for (const edge of picture.diagram.edges) this.read(edge);
  }

  boxOf(node: Node): Box {
    return this.boxes.get(node) as Box;
  }

  /** The ports and labels of a node. A label that ELK was not told to place is left out. */
  fittingsOf(node: Node, without?: End['port']): Box[] {
    const { picture } = this;
    const box = this.boxOf(node);
    const ofPorts = node.ports.flatMap((port) => {
      const own = picture.boxAt(box, port);
      return [...(port === without ? [] : [own]), ...port.labels.map((label) => picture.boxAt(own, label))];
    });
    return [...ofPorts, ...this.titlesOf(node)].filter(hasArea);
  }

  titlesOf(node: Node): Box[] {
    return node.labels.map((label) => this.picture.boxAt(this.boxOf(node), label)).filter(hasArea);
  }

  requestFor(edge: Edge): Request {
    const line = this.lines.get(edge);
    const labels = edge.labels.map(({ json, elk, end }): Label => {
      const at = end ? Number(end === edge.target) : 0.5;
      return { ...sizeOf(json), at, isInline: !end && elk.flag('inlineLabel') === true };
    });
    return {
      source: this.terminalOf(edge, 'source'),
      target: { ...this.terminalOf(edge, 'target'), isHead: true },
      labels,
      present: line,
    };
  }

  /** `without` are edges whose present routes do not count. */
  sceneFor(edge: Edge, without?: Set<Edge>): Scene {
    const { source, target } = edge;
    const parent = routerOf(edge);
    const around = new Set(
      [source, target].flatMap(({ node }) => lineageOf(node).slice(1, node.depth - parent.depth + 1)),
    );
    const portAt = (node: Node) => [source, target].find((end) => end.node === node)?.port;
    const obstacles = [...around].flatMap((group) => [
      ...(group === parent ? this.fittingsOf(group, portAt(group)) : []),
      ...group.children
        .filter((child) => !child.elk.flag('noLayout'))
        .flatMap((child) => [
          ...(around.has(child) ? [] : [this.boxOf(child)]),
          ...this.fittingsOf(child, portAt(child)),
        ]),
    ]);
    for (const [other, boxes] of this.labels) if (other !== edge) obstacles.push(...boxes.filter(hasArea));
    // Edges that start at one port, or end at one, may run together.
    const isApart = (other: Edge) =>
      other !== edge &&
      !without?.has(other) &&
      !(source.port && other.source.port === source.port) &&
      !(target.port && other.target.port === target.port);
    const { clearance, gap } = this.habitsOf(parent);
    return {
      obstacles,
      groups: [...around].filter((group) => group.parent).map((group) => this.boxOf(group)),
      lines: [...this.lines].flatMap(([other, line]) => (isApart(other) ? [line] : [])),
      bounds: this.boxOf(parent),
      isBounded: parent.parent !== undefined || !this.mayGrow,
      clearance,
      gap,
    };
  }

  write(edge: Edge, line: Line | undefined, labels: Box[]): void {
    const { picture } = this;
    if (line) picture.setLine(edge, line);
    edge.labels.forEach((label, i) => {
      picture.moveTo(picture.frameOf(edge), label, labels[i]);
    });
    this.read(edge);
  }

  private read(edge: Edge): void {
    const { picture } = this;
    const line = picture.lineOf(edge);
    if (line.length < 2) return;
    this.lines.set(edge, line);
    if (edge.labels.length === 0) return;
    const frame = picture.frameOf(edge);
    const placed = edge.labels.filter(({ json }) => picture.of(json).x !== undefined);
    this.labels.set(
      edge,
      placed.map((label) => picture.boxAt(frame, label)),
    );
  }

  private terminalOf(edge: Edge, end: 'source' | 'target'): Terminal {
    const { node, port } = edge[end];
    const box = this.boxOf(node);
    if (port) {
      const own = this.picture.boxAt(box, port);
      const side = sideAt(box, centreOf(own));
      return { box: own, sides: { [node === routerOf(edge) ? oppositeOf(side) : side]: 0 }, isPoint: true };
    }
    const sideIn = (parent: Node) => FLOW[this.habitsOf(parent).direction][Number(end === 'source')];
    const own = sideIn(node.parent ?? node);
    const sides = { top: BESIDE, right: BESIDE, bottom: BESIDE, left: BESIDE };
    return {
      box,
      sides: { ...sides, [oppositeOf(own)]: AGAINST, [own]: 0, [sideIn(routerOf(edge))]: 0 },
      isPoint: false,
    };
  }
}

const hasArea = ({ width, height }: Box): boolean => width > 0 && height > 0;

const oppositeOf = (side: Side): Side => (Object.values(FLOW).find(([first]) => first === side) as Side[])[1];
