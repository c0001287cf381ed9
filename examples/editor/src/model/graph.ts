import type { ElkEdgeSection, ElkLabel, ElkPort } from 'elkjs-compact/worker';

/** A node or an edge of ELK JSON. */
export interface Item {
  id: string;
  /** The editor's own name for it, since ids may be numbers or repeat. Layout keeps unknown fields like this one. */
  editorKey?: string;
  labels?: ElkLabel[];
  layoutOptions?: Record<string, string>;
  properties?: Record<string, string>;
}

export interface Edge extends Item {
  sources: string[];
  targets: string[];
  sections?: ElkEdgeSection[];
  container?: string;
}

export interface Node extends Item {
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  ports?: ElkPort[];
  children?: Node[];
  edges?: Edge[];
}

export const LAYER = 'elk.layered.layering.layerId';
export const PIN = 'elk.layered.layering.layerChoiceConstraint';
export const KEEP_DIRECTION = 'compact.keepDirection';

/** A node and all below it, parents first. */
export const nodesOf = (node: Node): Node[] => [node, ...(node.children ?? []).flatMap(nodesOf)];
export const edgesOf = (graph: Node): Edge[] => nodesOf(graph).flatMap((node) => node.edges ?? []);
export const itemsOf = (graph: Node): Item[] => [...nodesOf(graph), ...edgesOf(graph)];
export const isEdge = (item: Item): item is Edge => 'sources' in item;
export const nameOf = ({ id, labels }: Item): string => String(labels?.[0]?.text ?? id);

/** The ids by which an edge can end at a node. */
export const endsOf = (node: Node): string[] => [node, ...(node.ports ?? [])].map(({ id }) => id);

let lastKey = 0;
export const newKey = (): string => `k${++lastKey}`;

/** ELK takes any suffix of an option's id as its key. */
const keysOf = ({ layoutOptions }: Item, id: string): string[] =>
  Object.keys(layoutOptions ?? {}).filter((key) => `.org.eclipse.${id}`.endsWith(`.${key}`));

export function optionOf(item: Item, id: string): string | undefined {
  const value = item.layoutOptions?.[keysOf(item, id)[0]];
  return value === undefined ? undefined : String(value).trim();
}

/** Sets an option, or without a value removes it. */
export function setOption(item: Item, id: string, value?: string): void {
  for (const key of keysOf(item, id)) delete item.layoutOptions?.[key];
  if (value !== undefined) item.layoutOptions = { ...item.layoutOptions, [id]: value };
}
