import { isUtf8 } from 'node:buffer';
import { InputError } from '../core/errors.ts';

/** The text of a file in UTF-8 or UTF-16, without a byte-order mark and with `\n` for every line end. */
export const decode = (bytes: Buffer, name: string): string => tidy(decodeExactly(bytes, name));

export const tidy = (text: string): string => text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');

/** The text with its mark and its own line ends, from which `encodeLike` makes the same bytes again. */
export function decodeExactly(bytes: Buffer, name: string): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'UTF-32') throw new InputError(`${name} is in UTF-32. Save it as UTF-8.`);
  if (encoding === 'UTF-8' && bytes.subarray(0, 512).includes(0)) {
    throw new InputError(`${name} is a binary file, not text. Give ELK JSON, Mermaid or Markdown.`);
  }
  if (encoding === 'UTF-8' && !isUtf8(bytes)) {
    throw new InputError(
      `${name} is not UTF-8: line ${firstBadLine(bytes)} looks like Windows-1252 or another legacy code page. Save the file as UTF-8.`,
    );
  }
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new InputError(`${name} begins as ${encoding}, but is damaged or cut short. Save it again as UTF-8.`);
  }
}

/** A text in the encoding of the file `model`. */
export function encodeLike(model: Buffer, text: string): Buffer {
  const encoding = encodingOf(model);
  if (encoding === 'UTF-8') return Buffer.from(text);
  const bytes = Buffer.from(text, 'utf16le');
  return encoding === 'UTF-16BE' ? bytes.swap16() : bytes;
}

/** The formats begin with an ASCII character, so without a mark the zero bytes around that character tell. */
function encodingOf(bytes: Buffer): 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32' {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|(?!00)..000000|000000(?!00)..)/.test(start)) return 'UTF-32';
  if (/^(fffe|(?!00)..00)/.test(start)) return 'UTF-16LE';
  return /^(feff|00(?!00))/.test(start) ? 'UTF-16BE' : 'UTF-8';
}

function firstBadLine(bytes: Buffer): number {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  return 1 + lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
}
