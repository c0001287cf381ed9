import JSON5 from 'json5';
import type { Content } from './diagram.ts';
import { flatten } from './flatten.ts';

const MOST_BYTES = 20_000_000;

/** Reads ELK JSON, also with the comments and unquoted keys of ELK's own examples. */
export async function readFile(file: File): Promise<Content> {
  if (file.size > MOST_BYTES) throw new Error(`It is larger than ${MOST_BYTES / 1e6} MB.`);
  const graph = JSON5.parse(decode(new Uint8Array(await file.arrayBuffer())));
  checkShape(graph);
  return flatten(graph);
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
