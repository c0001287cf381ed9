import JSON5 from 'json5';
import { InputError, quote } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import { isObject, type Json } from '../elk/json.ts';
import { foreignFormatOf } from './formats.ts';

/** Each level of nodes takes an object and a list. The rest is for what hangs on the innermost node. */
export const MAX_DEPTH = 2 * LIMITS.nesting + 100;

/** The root of ELK JSON, which may have the comments, unquoted keys and trailing commas of JSON5. */
export function parseGraph(text: string, name: string): Json {
  if (!/\S/.test(text)) throw new InputError(`${name} is empty. Give ELK JSON, such as {"id": "root"}.`);
  const format = foreignFormatOf(text);
  if (format === 'Mermaid') {
    throw new InputError(`${name} is Mermaid, not ELK JSON. To draw it, add an output such as -o flow.svg.`);
  }
  if (format) throw new InputError(`${name} is ${format}, not ELK JSON. Convert it to ELK JSON first.`);
  if (isTooDeep(text)) {
    throw new InputError(`${name} nests brackets more than ${MAX_DEPTH} deep, which is the limit. Flatten it.`);
  }
  const graph = parseJson(text, name);
  if (isObject(graph) && !Array.isArray(graph)) return graph;
  throw new InputError(`${name} holds ${quote(graph)}. Give one ELK JSON node, such as {"id": "root"}.`);
}

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // JSON5 is many times slower, but it reads more and knows where a mistake is.
    return parseJson5(text, name);
  }
}

function parseJson5(text: string, name: string): unknown {
  // JSON5 warns of U+2028 in a string, which JSON allows.
  const { warn } = console;
  console.warn = () => {};
  try {
    return JSON5.parse(text);
  } catch (error) {
    const { message, lineNumber, columnNumber } = error as SyntaxError & { lineNumber: number; columnNumber: number };
    // JSON5 counts a line end as column 0 of the next line.
    const line = columnNumber === 0 ? lineNumber - 1 : lineNumber;
    const column = columnNumber || text.split('\n', line)[line - 1].length + 1;
    const cause = message.replace(/^JSON5: | at \d+:\d+$/g, '').replace('invalid', 'unexpected');
    throw new InputError(`${name} is not valid JSON: ${cause} at line ${line}, column ${column}.`);
  } finally {
    console.warn = warn;
  }
}

/** Counts brackets outside strings and comments, before a parser spends memory on them. */
function isTooDeep(text: string): boolean {
  let depth = 0;
  let closer = '';
  for (let i = 0; i < text.length && depth <= MAX_DEPTH; i++) {
    const char = text[i];
    if (closer) {
      if (char === '\\' && (closer === '"' || closer === "'")) i++;
      else if (char === closer[0] && text.startsWith(closer, i)) [i, closer] = [i + closer.length - 1, ''];
    } else if (char === '"' || char === "'") closer = char;
    else if (char === '/') closer = text[++i] === '*' ? '*/' : '\n';
    else if (char === '{' || char === '[') depth++;
    else if (char === '}' || char === ']') depth--;
  }
  return depth > MAX_DEPTH;
}
