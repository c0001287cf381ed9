// What the flow asks of a layout at one moment.
import type { Node } from '@xyflow/react';
import { InputError, quote } from '../../core/errors.ts';
import type { Json } from '../../elk/json.ts';
import { readFlow } from '../react-flow/flow.ts';
import { graphOf } from '../react-flow/graph.ts';
import type { Anchor } from '../react-flow/handles.ts';
import type { FlowOptions } from '../react-flow/types.ts';
import { handlesOf } from './measures.ts';
import type { State } from './store.ts';
import type { CompactLayoutOptions } from './types.ts';

/** Whether all nodes stand on one spot, as when an application has loaded them anew. */
export function isHeaped({ nodes }: State): boolean {
  const [first, ...others] = nodes.filter(({ hidden }) => !hidden).map(({ position }) => position);
  const isOnFirst = ({ x, y }: Node['position']) => x === first.x && y === first.y;
  return others.length > 0 && others.every(isOnFirst);
}

/** Whether any two nodes of one parent stand on the same spot. */
export function isPiled({ nodes }: State): boolean {
  const spots = nodes.flatMap(({ hidden, parentId, position }) =>
    hidden ? [] : `${position.x} ${position.y} ${parentId}`,
  );
  return new Set(spots).size < spots.length;
}

function pinnedIn({ nodes }: State, { pinned = [] }: CompactLayoutOptions): readonly string[] {
  if (typeof pinned === 'function') return nodes.filter((node) => pinned(node)).map(({ id }) => id);
  if (Array.isArray(pinned)) return pinned;
  throw new InputError(`The option pinned is ${quote(pinned)}. Give a list of ids, or a function of a node.`);
}

/** The arguments of `layoutFlow`, and a key that changes with whatever would change its result, except for the pane. */
export function requestOf(state: State, given: CompactLayoutOptions) {
  const { engine, layoutOptions, root, fresh, scroll } = given;
  const { edges, nodeOrigin, nodeLookup } = state;
  if (state.nodes.length > 0 && !state.hasDefaultNodes && !state.onNodesChange) {
    throw new InputError('The flow has nodes but no onNodesChange, so none can be moved. Add it, or use defaultNodes.');
  }
  // A controlled flow need not store the sizes.
  const nodes = state.nodes.map((node) => ({ ...node, measured: nodeLookup.get(node.id)?.measured }));
  const internals = new Map(
    [...nodeLookup].map(([id, node]) => [id, { internals: { handleBounds: handlesOf(node) } }]),
  );
  const getInternalNode = (id: string) => internals.get(id);
  const options: FlowOptions = { engine, layoutOptions, root, fresh, nodeOrigin, getInternalNode };

  const graph = graphOf(readFlow(nodes, edges), {}, options);
  // A layout turns these handles itself, and with them the direction that they suggest.
  const shared = graph.turning.size > 0 ? layoutOptions : graph.layoutOptions;
  const origins = nodes.map(({ origin }) => origin ?? nodeOrigin);
  const text = JSON.stringify([graph.root, shared, origins, scroll], withoutPlaces);
  const key: Key = { text, anchors: [...graph.anchors.values()].flat().filter((anchor) => !!anchor) };
  return { nodes, edges, options, key, pinned: pinnedIn(state, given) };
}

export type Request = ReturnType<typeof requestOf>;

interface Key {
  text: string;
  anchors: Anchor[];
}

/** A measured handle wavers with the zoom, and with the fraction of a pixel in its node's size. */
const WAVER = { share: 0.02, offset: 1.5 };

/** Leaves the places of ports to the anchors, which are compared with some tolerance. */
function withoutPlaces(_: string, value: unknown): unknown {
  const options = (value as Json | undefined)?.layoutOptions;
  const isHandle = options?.['elk.port.borderOffset'] !== undefined && String((value as Json).id).startsWith('[');
  return isHandle ? [(value as Json).id, options['elk.port.side']] : value;
}

export const isSameKey = (a: Key, b: Key): boolean =>
  a.text === b.text &&
  a.anchors.every((anchor, i) =>
    (['share', 'offset'] as const).every((field) => Math.abs(anchor[field] - b.anchors[i][field]) <= WAVER[field]),
  );
