import { createReadStream, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { InputError } from '../core/errors.ts';
import type { Kind } from './kinds.ts';
import { causeOf } from './messages.ts';

/** The largest graph that is read, and the largest Mermaid or Markdown file. */
export const MAX_BYTES = 50_000_000;
export const MAX_TEXT_BYTES = 5_000_000;

export interface Input {
  /** Standard input has none. */
  path: string | undefined;
  /** What messages call it. */
  name: string;
  bytes: Buffer;
}

/** The bytes of a file or of standard input. */
export async function readInput(file: string | undefined, stdin: Readable, kind: Kind): Promise<Input> {
  const limit = kind === 'graph' ? MAX_BYTES : MAX_TEXT_BYTES;
  const path = file === '-' ? undefined : file;
  const name = path ?? 'Standard input';
  const checkSize = (size: number) => {
    if (size <= limit) return;
    throw new InputError(`${name} is larger than ${limit / 1e6} MB, which is the limit. Lay it out in parts.`);
  };
  try {
    if (path !== undefined) checkSize(statSync(path).size);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === undefined ? stdin : createReadStream(path)) {
      size += chunk.length;
      checkSize(size);
      chunks.push(chunk);
    }
    return { path, name, bytes: Buffer.concat(chunks) };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${name} cannot be read: ${causeOf(error)}.`);
  }
}
