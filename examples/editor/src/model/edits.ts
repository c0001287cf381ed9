// Each edit changes the diagram that it is given. `useHistory` hands it a copy.
import type { ElkPoint } from 'elkjs-compact/worker';
import { type Content, type Diagram, freeId, isEdge, itemsOf, setOption } from './diagram.ts';
import { boxFor, labelsFor } from './text.ts';

export type Edit = (diagram: Diagram) => void;

const find = (diagram: Content, id: string) => itemsOf(diagram).find((item) => item.id === id);

export function newId(diagram: Content, name: string): string {
  const ports = diagram.nodes.flatMap(({ elk }) => elk.ports ?? []);
  return freeId(name, new Set([...itemsOf(diagram), ...ports].map(({ id }) => id)));
}

/** Adds a node. If `after` is a node, the new one follows it. */
export const addNode =
  (id: string, after?: string): Edit =>
  (diagram) => {
    const before = diagram.nodes.find((node) => node.id === after);
    diagram.nodes.push({ id, parentId: before?.parentId, ...boxFor(id), elk: { labels: [{ text: id }] } });
    if (before) connect(before.id, id)(diagram);
  };

export const connect =
  (source: string, target: string): Edit =>
  (diagram) => {
    if (!find(diagram, source) || !find(diagram, target)) return;
    diagram.edges.push({ id: newId(diagram, 'Edge'), source, target, elk: {} });
  };

/** Removes an edge, or a node with its members and their edges. */
export const remove =
  (id: string): Edit =>
  (diagram) => {
    const gone = new Set<string | undefined>([id]);
    for (const node of diagram.nodes) if (gone.has(node.parentId)) gone.add(node.id);
    diagram.nodes = diagram.nodes.filter((node) => !gone.has(node.id));
    diagram.edges = diagram.edges.filter((edge) => ![edge.id, edge.source, edge.target].some((end) => gone.has(end)));
  };

export const rename =
  (id: string, text: string): Edit =>
  (diagram) => {
    const item = find(diagram, id);
    if (!item) return;
    const isLeaf = !isEdge(item) && !diagram.nodes.some(({ parentId }) => parentId === id);
    if (isLeaf) Object.assign(item, boxFor(text));
    item.elk.labels = [...(isLeaf ? [{ text }] : labelsFor(text)), ...(item.elk.labels?.slice(1) ?? [])];
  };

export const collapse =
  (id: string, isCollapsed: boolean): Edit =>
  (diagram) => {
    Object.assign(find(diagram, id) ?? {}, { isCollapsed });
  };

/** Puts nodes in the places that the user has chosen. */
export const place =
  (positions: Map<string, ElkPoint>): Edit =>
  (diagram) => {
    for (const node of diagram.nodes) node.position = positions.get(node.id) ?? node.position;
  };

/** Leaves all places to the layout again. */
export const release: Edit = (diagram) => {
  for (const node of diagram.nodes) delete node.position;
};

export const constrain =
  (id: string, option: string, value?: string): Edit =>
  (diagram) => {
    const item = find(diagram, id);
    if (item) setOption(item.elk, option, value);
  };

/** Makes a change, if any, after which the layout starts afresh. */
export function afresh(change?: Edit): Edit {
  const generation = Date.now();
  return (diagram) => {
    change?.(diagram);
    diagram.generation = generation;
  };
}
