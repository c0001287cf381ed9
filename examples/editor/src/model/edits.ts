// Each edit changes the graph that it is given. `useHistory` hands it a copy.
import { edgesOf, endsOf, isEdge, itemsOf, type Node, newKey, nodesOf, setOption } from './graph.ts';
import { boxFor, labelsFor } from './text.ts';

export type Edit = (graph: Node) => void;

const find = (graph: Node, key?: string) => itemsOf(graph).find((item) => item.editorKey === key);
const parentOf = (graph: Node, key?: string) =>
  nodesOf(graph).find((node) => node.children?.some((child) => child.editorKey === key));

function freeId(graph: Node, prefix: string): string {
  const taken = new Set([...nodesOf(graph).flatMap(endsOf), ...edgesOf(graph).map(({ id }) => id)]);
  let count = 1;
  while (taken.has(`${prefix} ${count}`)) count++;
  return `${prefix} ${count}`;
}

/** Adds a node. If `after` is a node, the new one follows it. */
export const addNode =
  (editorKey: string, after?: string): Edit =>
  (graph) => {
    const id = freeId(graph, 'Node');
    const parent = parentOf(graph, after) ?? graph;
    parent.children = [...(parent.children ?? []), { id, editorKey, ...boxFor(id) }];
    if (after) connect(after, editorKey)(graph);
  };

export const connect =
  (from: string, to: string): Edit =>
  (graph) => {
    const [source, target] = [find(graph, from), find(graph, to)];
    const parent = parentOf(graph, from);
    if (!source || !target || !parent) return;
    const isLocal = parent === parentOf(graph, to);
    if (!isLocal) setOption(graph, 'elk.hierarchyHandling', 'INCLUDE_CHILDREN');
    const holder = isLocal ? parent : graph;
    const edge = { id: freeId(graph, 'Edge'), editorKey: newKey(), sources: [source.id], targets: [target.id] };
    holder.edges = [...(holder.edges ?? []), edge];
  };

/** Removes an edge, or a node with its children and their edges. */
export const remove =
  (key: string): Edit =>
  (graph) => {
    for (const node of nodesOf(graph)) node.children &&= node.children.filter((child) => child.editorKey !== key);
    const left = new Set(nodesOf(graph).flatMap(endsOf));
    for (const node of nodesOf(graph)) {
      node.edges &&= node.edges.filter(
        ({ editorKey, sources, targets }) => editorKey !== key && [...sources, ...targets].every((id) => left.has(id)),
      );
    }
  };

export const rename =
  (key: string, text: string): Edit =>
  (graph) => {
    const item: Node | undefined = find(graph, key);
    if (!item) return;
    const others = item.labels?.slice(1) ?? [];
    Object.assign(item, isEdge(item) || item.children?.length ? { labels: labelsFor(text) } : boxFor(text));
    item.labels?.push(...others);
  };

export const constrain =
  (key: string, option: string, value?: string): Edit =>
  (graph) => {
    const item = find(graph, key);
    if (item) setOption(item, option, value);
  };
