// From ELK JSON, which nests, to React Flow's two lists.
import type { ElkExtendedEdge, ElkNode, ElkPrimitiveEdge } from 'elkjs-compact/worker';
import { type Content, type Edge, freeId, type Node } from './diagram.ts';

type AnyEdge = ElkExtendedEdge & Partial<ElkPrimitiveEdge>;

/** The editor decides the pane and the layering, and reads coordinates in ELK's default frames. */
const DROPPED = /(Coords|aspectRatio|viewport(Width|Height)|layerId)$/;

function tidy<T extends Pick<ElkNode, 'layoutOptions'> & { properties?: object }>({ properties, ...element }: T) {
  const options = Object.entries(element.layoutOptions ?? properties ?? {}).filter(
    ([key, value]) => !DROPPED.test(key) && (!key.endsWith('layering.strategy') || /QLA|CGL/.test(value)),
  );
  return { ...element, layoutOptions: Object.fromEntries(options) };
}

export const nodesOf = (node: ElkNode): ElkNode[] => [node, ...(node.children ?? []).flatMap(nodesOf)];

export function flatten(graph: ElkNode): Content {
  const all = nodesOf(graph);
  const inner = all.slice(1);
  const taken = new Set<string>();
  const claim = (wish: unknown, kind: string) => {
    const id = wish === undefined || wish === '' || taken.has(`${wish}`) ? freeId(`${wish || kind}`, taken) : `${wish}`;
    taken.add(id);
    return id;
  };

  // Ids in ELK JSON may be numbers, and may repeat. Then the last one counts, and a node before a port.
  const ends = new Map<unknown, { id: string; node: ElkNode }>();
  const owners = inner.flatMap((node) => (node.ports ?? []).map((port) => [port, node] as const));
  for (const [element, node] of [...owners, ...inner.map((own) => [own, own] as const)].reverse()) {
    const id = claim(element.id, 'Node');
    if (!ends.has(element.id)) ends.set(element.id, { id, node });
    element.id = id;
  }

  const parentIds = new Map(inner.flatMap(({ id, children }) => (children ?? []).map((child) => [child, id])));
  const nodes = inner.map((node): Node => {
    const { id, children, edges: _, width, height, ...elk } = tidy(node);
    // A node without a size could be neither seen nor clicked.
    const size = width || height ? { width: width ?? 0, height: height ?? 0 } : { width: 56, height: 36 };
    return { id, parentId: parentIds.get(node), ...size, elk };
  });

  const edgeOf = (edge: AnyEdge): Edge => {
    const { id, source, target, sourcePort, targetPort, sections, container, ...elk } = tidy(edge);
    const [from, to] = [elk.sources ?? sourcePort ?? source, elk.targets ?? targetPort ?? target].map((ids) =>
      [ids ?? []].flat().map((end) => ends.get(end) ?? { id: end, node: { id: end } }),
    );
    const [sources, targets] = [from, to].map((list) => list.map((end) => end.id));
    return {
      id: claim(id, 'Edge'),
      source: from[0]?.node.id,
      target: to[0]?.node.id,
      elk: { ...elk, sources, targets },
    };
  };

  const { children, edges, ...root } = tidy(graph);
  return { nodes, edges: all.flatMap((node) => (node.edges ?? []).map(edgeOf)), root };
}
