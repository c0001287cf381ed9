import type { Dock, End, Extent, Node, Part, Shapes } from '../../elk/index.ts';

/** An edge as the sketch sees it. One that leads to the border has -1 for that member. */
export interface Wire {
  from: Terminal;
  to: Terminal;
  /** The room for its centre labels. */
  label: Extent | undefined;
  /** An edge from a hub runs in line with its other end: 1 if that is `to`, and 0 if it is `from`. */
  inLine?: number;
}

export interface Terminal {
  member: number;
  dock: Dock | undefined;
  /** Edges that share a port run together. -1 if it has none. */
  port: number;
}

const BORDER: Terminal = { member: -1, dock: undefined, port: -1 };

const lesserEnd = (from: number, to: number) => (from > 2 * to ? 1 : to > 2 * from ? 0 : undefined);

/** The part's links, in their order, and then its exits. */
export function wiresOf({ container, members, skeleton, exits }: Part, shapes: Shapes): Wire[] {
  const index = new Map(members.map((node, i) => [node, i]));
  const isMerged = container.node.elk.flag('mergeEdges');
  const ports = new Map<object, number>();
  const terminal = (node: Node, end: End): Terminal => {
    const shared = end.port ?? (isMerged ? end.node : undefined);
    if (shared && !ports.has(shared)) ports.set(shared, ports.size);
    return { member: index.get(node) ?? 0, dock: shapes.dock(end, node), port: (shared && ports.get(shared)) ?? -1 };
  };
  const links = skeleton.links.map(({ edge, tail, head }) => ({
    from: terminal(tail, edge.source),
    to: terminal(head, edge.target),
    inLine: edge.source.port || edge.target.port ? undefined : lesserEnd(tail.edges.length, head.edges.length),
    label: edge.centreLabels.length > 0 ? shapes.label(edge.centreLabels) : undefined,
  }));
  const borders = exits.map(({ edge, member, isOutgoing }) => ({
    from: isOutgoing ? terminal(member, edge.source) : BORDER,
    to: isOutgoing ? BORDER : terminal(member, edge.target),
    label: undefined,
  }));
  return [...links, ...borders];
}
