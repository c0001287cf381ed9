import { type Content, type Edge, type Node, nameOf, setOption } from './diagram.ts';
import { boxFor } from './text.ts';

/** What is on the screen. A collapsed group is one node, which takes over the edges of its members. */
export function shownOf({ nodes, edges, root }: Content): Content {
  // For each node in a collapsed group, the outermost such group.
  const covers = new Map<string | undefined, string>();
  const collapsed = new Set(nodes.flatMap(({ id, isCollapsed }) => (isCollapsed ? id : [])));
  for (const { id, parentId = '' } of nodes) {
    const cover = covers.get(parentId) ?? (collapsed.has(parentId) && parentId);
    if (cover) covers.set(id, cover);
  }

  const closed = (node: Node): Node => {
    const text = `${nameOf(node)} (${[...covers.values()].filter((id) => id === node.id).length})`;
    const elk = { ...structuredClone(node.elk), labels: [{ text }] };
    setOption(elk, 'elk.nodeLabels.placement');
    return { ...node, ...boxFor(text), elk };
  };
  const redirected = (edge: Edge): Edge[] => {
    const [source, target] = [edge.source, edge.target].map((id) => covers.get(id) ?? id);
    if (source === edge.source && target === edge.target) return [edge];
    const { sources, targets, ...elk } = edge.elk;
    return source === target ? [] : [{ ...edge, source, target, elk }];
  };
  return {
    nodes: nodes.filter(({ id }) => !covers.has(id)).map((node) => (node.isCollapsed ? closed(node) : node)),
    edges: edges.flatMap(redirected),
    root,
  };
}
