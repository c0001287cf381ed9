import { InputError, quote } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import { isObject, type Json, LISTS } from './json.ts';
import { optionEntries } from './read/elk-options.ts';
import { SECTION_FIELDS } from './routes.ts';

const VALUES = ['id', 'x', 'y', 'width', 'height', 'text', 'source', 'target', 'sourcePort', 'targetPort'];
const DATA = ['sources', 'targets', 'sections', 'sourcePoint', 'targetPoint', 'bendPoints', 'individualSpacings'];
const ROUTE_FIELDS = new Set([...SECTION_FIELDS, 'x', 'y']);

/**
 * The fields that ELK reads, as plain data, with each element's options in `layoutOptions`. ELK only ever gets such
 * copies: hosts hang live and cyclic objects on their graphs, and a failed layout must leave no trace.
 */
export function plainCopy(graph: Json): Json {
  const left: Record<(typeof LISTS)[number], number> = {
    children: LIMITS.nodes,
    edges: LIMITS.edges,
    ports: LIMITS.ports,
    labels: LIMITS.labels,
  };
  const limits = { ...left };

  const copy = (element: Json, depth: number, allowed: number): Json => {
    if (depth > allowed) {
      throw new InputError(
        `The graph nests more than ${LIMITS.nesting} levels deep at ${quote(element.id)}. Flatten it, and check that no node contains itself.`,
      );
    }
    const plain: Json = {
      layoutOptions: Object.fromEntries(optionEntries(element).filter(([, value]) => isSet(value))),
    };
    for (const field of VALUES) if (element[field] !== undefined) plain[field] = element[field];
    for (const field of DATA)
      if (element[field] !== undefined) plain[field] = copyData(element[field], field === 'sections');
    for (const name of LISTS) {
      const list = element[name];
      if (!Array.isArray(list)) continue;
      left[name] -= list.length;
      if (left[name] < 0) {
        const kind = name === 'children' ? 'nodes' : name;
        throw new InputError(
          `The graph has more than ${limits[name]} ${kind}, which is the limit. Lay it out in parts.`,
        );
      }
      // The deepest node may still have a port with a label, which may have one itself.
      const deepest = LIMITS.nesting + (name === 'children' ? 0 : 3);
      plain[name] = Array.from(list, (item) => (isObject(item) ? copy(item, depth + 1, deepest) : item));
    }
    return plain;
  };
  return copy(graph, 0, 0);
}

const isSet = (value: unknown): boolean => value !== undefined && value !== null;

/** Points, ids and sections are at most four levels deep. Anything deeper is a host's own. */
function copyData(value: unknown, isRoute: boolean, depth = 4): unknown {
  if (!isObject(value)) return value;
  if (depth === 0) return undefined;
  if (Array.isArray(value)) return value.map((item) => copyData(item, isRoute, depth - 1));
  const entries = Object.entries(value).filter(([key]) => !isRoute || ROUTE_FIELDS.has(key));
  return Object.fromEntries(entries.map(([key, item]) => [key, copyData(item, isRoute, depth - 1)]));
}
