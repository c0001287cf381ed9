import JSON5 from 'json5';
import { type Edge, edgesOf, itemsOf, type Node, newKey, nodesOf } from './graph.ts';
import { fillSettings } from './settings.ts';

const MOST_BYTES = 20_000_000;

/** Reads ELK JSON, also with the comments and unquoted keys of ELK's own examples. */
export async function readFile(file: File): Promise<Node> {
  if (file.size > MOST_BYTES) throw new Error(`It is larger than ${MOST_BYTES / 1e6} MB.`);
  const graph = JSON5.parse(decode(new Uint8Array(await file.arrayBuffer())));
  checkShape(graph);
  return graph;
}

function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error('It is not text in UTF-8 or UTF-16.');
  }
}

/** Only what the editor needs to walk the graph. The layout reports all other mistakes. */
function checkShape(value: unknown): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new Error('In ELK JSON, the root and every node, edge, port and label is an object.');
  }
  for (const name of ['children', 'edges', 'ports', 'labels']) {
    const list = (value as Record<string, unknown>)[name] ?? [];
    if (!Array.isArray(list)) throw new Error(`In ELK JSON, "${name}" is a list.`);
    list.forEach(checkShape);
  }
}

type OlderEdge = Edge & Partial<Record<'source' | 'target' | 'sourcePort' | 'targetPort', string>>;

/** Brings a graph into the one form of ELK JSON that the editor works on. Settings carry over from `before`. */
export function adopt(graph: Node, before?: Node): Node {
  for (const item of itemsOf(graph)) {
    item.editorKey = newKey();
    // Coordinates are read in ELK's default frames, so options that choose others are dropped.
    const options = Object.entries(item.layoutOptions ?? item.properties ?? {});
    const kept = options.filter(([key]) => !/(edge|shape)Coords$/.test(key));
    if (options.length > 0) item.layoutOptions = Object.fromEntries(kept);
    delete item.properties;
  }
  for (const edge of edgesOf(graph) as OlderEdge[]) {
    edge.sources = [edge.sources ?? edge.sourcePort ?? edge.source ?? []].flat();
    edge.targets = [edge.targets ?? edge.targetPort ?? edge.target ?? []].flat();
    for (const field of ['source', 'target', 'sourcePort', 'targetPort'] as const) delete edge[field];
  }
  for (const node of nodesOf(graph).slice(1)) {
    // A node without a size could be neither seen nor clicked.
    if (!node.children?.length && !node.width && !node.height) Object.assign(node, { width: 56, height: 36 });
  }
  fillSettings(graph, before);
  return graph;
}
