import { extname } from 'node:path';
import { UsageError } from './arguments.ts';
import type { Format } from './output.ts';

/** What the input is: ELK JSON, one Mermaid diagram, or Markdown. */
export type Kind = 'graph' | 'diagram' | 'page';

const KINDS: Record<string, Kind | undefined> = {
  '.mmd': 'diagram',
  '.mermaid': 'diagram',
  '.md': 'page',
  '.markdown': 'page',
  '.json': 'graph',
};

/** The outputs that suit each kind. `undefined` is standard output or a device. */
const OUTPUTS: Record<Kind, [formats: (Format | undefined)[], advice: string]> = {
  graph: [['json', 'svg', undefined], 'ELK JSON is written as JSON or SVG. End the output in .json or .svg.'],
  diagram: [['svg', undefined], 'A Mermaid diagram is drawn as SVG. End the output in .svg.'],
  page: [['md'], 'A Markdown page is written with its pictures beside it. Give an output such as -o out.md.'],
};

/** The input's extension tells, or else the output's. */
export const kindByName = (file = '', format: Format | undefined): Kind =>
  KINDS[extname(file).toLowerCase()] ?? (format === 'md' ? 'page' : 'graph');

export function checkFormat(kind: Kind, format: Format | undefined): void {
  const [formats, advice] = OUTPUTS[kind];
  if (!formats.includes(format)) throw new UsageError(advice);
}
