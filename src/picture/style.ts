// How much room things need. ELK's options say most of it, and a host may know more.
import {
  type Edge,
  type Hub,
  type Id,
  isInPool,
  isLoop,
  isPool,
  type Node,
  OTHER_END,
  poolOr,
  type Spacing,
  spacingOf,
} from '../elk/index.ts';

/** What a host knows of its drawing, and ELK JSON cannot say. Elements are named by their ids. */
export interface Habits {
  /** Spacings that are less strict than those that ELK gets, and those that look best. */
  limits?: Partial<Spacing>;
  wishes?: Partial<Spacing>;
  /** The groups whose title may slide along their border. */
  looseTitles?: Set<Id>;
  /** The nodes that edges should meet at the middle of a side, such as diamonds. */
  pointed?: Set<Id>;
  /** By how much a label at the end of an edge is larger than its text, on each side. */
  endLabelMargin?: number;
  /** Those of them that edges can meet nowhere else. There, markers may share a point. */
  tipped?: Set<Id>;
  /** The length of the marker at each end of an edge, or 0. If this is given, no two markers may share a point. */
  markers?: Map<Id, Record<Hub, number>>;
  /** The straight piece before a marker, on top of its length. */
  lead?: number;
  /** Whether the branches of every fork leave by one stem. */
  combs?: boolean;
}

/** The straight piece at the end of an edge, in pixels, which must hold an arrowhead. */
export const STEM = 20;

export class Style {
  private readonly rooms = new Map<Node, { limits: Spacing; wishes: Spacing }>();

  constructor(readonly habits: Habits = {}) {}

  /** The least room between the things in a parent, and the room that looks best. */
  roomIn(parent: Node): { limits: Spacing; wishes: Spacing } {
    const room = this.rooms.get(parent) ?? this.roomFor(poolOr(parent));
    this.rooms.set(parent, room);
    return room;
  }

  private roomFor(node: Node): { limits: Spacing; wishes: Spacing } {
    const given = spacingOf({ node });
    const isSet = (option: 'nodeNode' | 'nodeNodeBetweenLayers') =>
      (node.elk.number(option) ?? node.elk.number('baseSpacing')) !== undefined;
    // ELK's usual spacings leave the edges of a process no room to be seen.
    const nodeNode = isPool(node) && !isSet('nodeNode') ? 1.5 * STEM : given.nodeNode;
    const nodeNodeBetweenLayers =
      isPool(node) && !isSet('nodeNodeBetweenLayers') ? 2 * STEM : given.nodeNodeBetweenLayers;
    // Where nodes stand far apart, edges at ELK's usual distances look crowded.
    const airy = Math.min(nodeNode, nodeNodeBetweenLayers, 2 * STEM);
    const wishes = {
      ...given,
      nodeNode,
      nodeNodeBetweenLayers,
      edgeNode: Math.max(1.4 * given.edgeNode, 0.65 * airy),
      edgeNodeBetweenLayers: Math.max(1.4 * given.edgeNodeBetweenLayers, 0.5 * airy),
      edgeEdge: Math.max(given.edgeEdge, 0.5 * airy),
      edgeEdgeBetweenLayers: Math.max(given.edgeEdgeBetweenLayers, 0.4 * airy),
      edgeLabel: Math.max(given.edgeLabel, 0.6 * given.edgeNode),
      components: Math.max(given.components, 2 * given.nodeNode),
      labelNode: Math.max(given.labelNode, given.edgeNode),
    };
    return { limits: { ...given, ...this.habits.limits }, wishes: { ...wishes, ...this.habits.wishes } };
  }

  /** The length of a marker that the host has told of. */
  markerAt(edge: Edge, end: Hub): number {
    return this.habits.markers?.get(edge.id)?.[end] ?? 0;
  }

  hasHead(edge: Edge, end: Hub): boolean {
    return this.habits.markers ? this.markerAt(edge, end) > 0 : end === 'target';
  }

  /** The straight piece that an end should have. */
  stemAt(edge: Edge, end: Hub): number {
    const { markers, lead = 0 } = this.habits;
    if (markers) return Math.max(STEM, this.markerAt(edge, end) + lead);
    return end === 'target' && !edge.target.port ? STEM : STEM / 2;
  }

  /** The line that should show between a label and an end. */
  roomAtLabel(edge: Edge, end: Hub): number {
    if (this.hasHead(edge, end)) return this.stemAt(edge, end);
    return this.habits.markers ? 0.8 * STEM : 0;
  }

  /**
   * Whether the edge's end at `hub` could be another's too, without loss: it has no port, marker or label.
   * In a pool, a trunk would hide which gateway a branch belongs to.
   */
  mayFork(edge: Edge, hub: Hub): boolean {
    return (
      !edge[hub].port &&
      !isLoop(edge) &&
      !isInPool(edge) &&
      (this.markerAt(edge, hub) === 0 || this.isTipped(edge[hub].node)) &&
      edge.labels.every(({ end }) => end !== edge[hub])
    );
  }

  /** Whether edges can share a trunk from their `hub` on, for as long as they like. */
  mayShare(edges: Edge[], hub: Hub): boolean {
    const isPlain = (edge: Edge) => this.mayFork(edge, hub) && edge.labels.length === 0 && !edge[OTHER_END[hub]].port;
    return edges.every(isPlain) && new Set(edges.map((edge) => this.kindOf(edge))).size === 1;
  }

  /** What edges that look alike have in common. */
  kindOf(edge: Edge): string {
    return JSON.stringify([edge.json.layoutOptions, this.habits.markers?.get(edge.id)]);
  }

  isTipped(node: Node): boolean {
    return this.habits.tipped?.has(node.id) === true;
  }

  hasLooseTitle(group: Node): boolean {
    return this.habits.looseTitles?.has(group.id) === true;
  }
}
