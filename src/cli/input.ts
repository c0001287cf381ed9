import { createReadStream, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { InputError } from '../core/errors.ts';
import { causeOf } from './messages.ts';

/** The largest input that is read. */
export const MAX_BYTES = 50_000_000;

/** The bytes of a file or of standard input, with the name that messages give them. */
export async function readInput(file: string | undefined, stdin: Readable): Promise<{ name: string; bytes: Buffer }> {
  const path = file === '-' ? undefined : file;
  const name = path ?? 'Standard input';
  const checkSize = (size: number) => {
    if (size <= MAX_BYTES) return;
    throw new InputError(`${name} is larger than ${MAX_BYTES / 1e6} MB, which is the limit. Lay it out in parts.`);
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
    return { name, bytes: Buffer.concat(chunks) };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${name} cannot be read: ${causeOf(error)}.`);
  }
}
