import type { ElkExtendedEdge, ElkNode, ElkPoint } from 'elkjs-compact/worker';

/** A node as React Flow has it. The layout hands the fields in `elk` on to ELK. */
export interface Node {
  id: string;
  parentId?: string;
  width?: number;
  height?: number;
  isCollapsed?: boolean;
  /** Where the user has put it, relative to its group. A layout leaves it there. */
  position?: ElkPoint;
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
  /** The same in all versions of one diagram. */
  id: string;
  /** Another in each version. */
  step: string;
  isEdited?: boolean;
  name: string;
  /** The way in which the pane scrolls. */
  scroll: 'none' | 'down' | 'sideways';
  /** Changes whenever the last drawing is to be disregarded. */
  generation: number;
  /** How this version is drawn, once that is known. Undo, a reload and a file bring it back. */
  picture?: ElkNode;
}

export const LAYER = 'elk.layered.layering.layerId';
export const PIN = 'elk.layered.layering.layerChoiceConstraint';
export const KEEP_DIRECTION = 'compact.keepDirection';

export const uniqueId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

export function isDiagram(value: unknown): value is Diagram {
  const { nodes, edges, root } = (value ?? {}) as Partial<Diagram>;
  return !!root && [nodes, edges].every((items) => Array.isArray(items) && items.every((item) => item?.elk));
}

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
