import type { Id } from './types.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Section {
  startPoint: Point;
  bendPoints?: Point[];
  endPoint: Point;
}

/** A node, port, label or edge of ELK JSON. Users' graphs are loosely typed, so every field is optional. */
export interface Json {
  id?: Id;
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  text?: unknown;
  layoutOptions?: Record<string, unknown>;
  properties?: Record<string, unknown>;
  children?: Json[];
  ports?: Json[];
  labels?: Json[];
  edges?: Json[];
  sections?: Section[];
  container?: Id;
  [field: string]: unknown;
}

export const LISTS = ['children', 'ports', 'labels', 'edges'] as const;

export const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;

/** ELK skips a list that is not one, and entries that are not objects. */
export const listOf = (list: Json[] | undefined): Json[] => (Array.isArray(list) ? list.filter(isObject) : []);

/** ELK takes anything but a finite number as 0. */
export const numberOf = (value: unknown): number => (Number.isFinite(value) ? (value as number) : 0);

/** Whether ELK sees text in a label. It makes text of a number or a boolean. */
export const hasText = ({ text }: Json): boolean => text !== '' && /^(string|number|boolean)$/.test(typeof text);

/** Each element of `graph`, with the one at the same place in `twin`. Extra entries at the ends of lists are skipped. */
export function pairUp(graph: Json, twin: Json): Map<Json, Json> {
  const pairs = new Map([[graph, twin]]);
  for (const [element, other] of pairs) {
    for (const name of LISTS) {
      const list = element[name];
      if (!Array.isArray(list)) continue;
      list.forEach((item, i) => {
        const match = other[name]?.[i];
        if (isObject(item) && isObject(match)) pairs.set(item, match);
      });
    }
  }
  return pairs;
}

/** Makes ids that none of the elements has. */
export function idMaker(prefix: string, elements: Map<Json, unknown>): () => string {
  let taken: Set<unknown> | undefined;
  let count = 0;
  return () => {
    taken ??= new Set([...elements.keys()].map(({ id }) => id));
    while (taken.has(`${prefix}-${++count}`));
    return `${prefix}-${count}`;
  };
}
