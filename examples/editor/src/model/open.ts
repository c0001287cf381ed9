import JSON5 from 'json5';
import { type Diagram, uniqueId } from './diagram.ts';
import { partsOf } from './file.ts';
import { flatten } from './flatten.ts';
import { adopt } from './settings.ts';

const MOST_BYTES = 20_000_000;

/** Reads ELK JSON, also with the comments and unquoted keys of ELK's own examples. */
export async function readFile(file: File, before: Diagram): Promise<Diagram> {
  if (file.size > MOST_BYTES) throw new Error(`It is larger than ${MOST_BYTES / 1e6} MB.`);
  const json = JSON5.parse(decode(new Uint8Array(await file.arrayBuffer())));
  checkShape(json);
  if (!json.children) throw new Error('It is no graph: in ELK JSON, the root has a list of "children".');
  const { graph, diagram } = partsOf(json);
  if (!diagram) return adopt(file.name, flatten(graph), before);
  return { ...diagram, id: uniqueId(), step: uniqueId(), isEdited: false, name: file.name, generation: Date.now() };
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
