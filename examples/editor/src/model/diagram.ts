import type { ElkExtendedEdge, ElkNode } from 'elkjs-compact/worker';

/** A node as React Flow has it. The layout hands the fields in `elk` on to ELK. */
export interface Node {
  id: string;
  parentId?: string;
  width?: number;
  height?: number;
  isCollapsed?: boolean;
  elk: Partial<ElkNode>;
}

export interface Edge {
  id: string;
  source: string;
  target: string;
  elk: Partial<ElkExtendedEdge>;
}

export type Item = Node | Edge;

export interface Content {
  /** Groups come before their members. No two nodes, ports or edges have the same id. */
  nodes: Node[];
  edges: Edge[];
  /** Its options hold the settings. */
  root: Partial<ElkNode>;
}

export interface Diagram extends Content {
  name: string;
  /** The way in which the pane scrolls. */
  scroll: 'none' | 'down' | 'sideways';
  /** Changes whenever the last drawing is to be disregarded. */
  generation: number;
}

export const LAYER = 'elk.layered.layering.layerId';
export const PIN = 'elk.layered.layering.layerChoiceConstraint';
export const KEEP_DIRECTION = 'compact.keepDirection';

export const itemsOf = ({ nodes, edges }: Content): Item[] => [...nodes, ...edges];
export const isEdge = (item: Item): item is Edge => 'source' in item;
export const nameOf = ({ id, elk }: Item): string => String(elk.labels?.[0]?.text ?? id);

/** The first of `name 1`, `name 2` and so on that is not taken. */
export function freeId(name: string, taken: Set<string>): string {
  let count = 1;
  while (taken.has(`${name} ${count}`)) count++;
  return `${name} ${count}`;
}

type Element = Pick<ElkNode, 'layoutOptions'>;

/** ELK takes any suffix of an option's id as its key. */
const keysOf = ({ layoutOptions }: Element, id: string): string[] =>
  Object.keys(layoutOptions ?? {}).filter((key) => `.org.eclipse.${id}`.endsWith(`.${key}`));

export function optionOf(element: Element, id: string): string | undefined {
  const value = element.layoutOptions?.[keysOf(element, id)[0]];
  return value === undefined ? undefined : String(value).trim();
}

/** Sets an option, or without a value removes it. */
export function setOption(element: Element, id: string, value?: string): void {
  for (const key of keysOf(element, id)) delete element.layoutOptions?.[key];
  if (value !== undefined) element.layoutOptions = { ...element.layoutOptions, [id]: value };
}
