import { InputError } from '../../core/errors.ts';

/** The text of one diagram, and the line of the file on which it begins. */
export interface Source {
  file: string;
  line: number;
  text: string;
}

/** The largest diagram that is drawn, under Mermaid's names. */
export const DIAGRAM_LIMITS = { maxSourceLength: 100_000, maxNodes: 2_000, maxEdges: 2_000, maxDepth: 100 };

/** Such as `page.md:12`, for an offset into the diagram's text. What is missing at the end is missed on the last line. */
export function placeOf({ file, line, text }: Source, offset = 0): string {
  return `${file}:${line + text.trimEnd().slice(0, offset).split('\n').length - 1}`;
}

/** Refuses an empty or overlong text, without Mermaid. */
export function checkLength(source: Source): void {
  const { text } = source;
  const limit = DIAGRAM_LIMITS.maxSourceLength;
  if (text.length > limit) {
    throw new InputError(
      `${placeOf(source)}: The diagram has ${text.length} characters, and the limit is ${limit}. Split it.`,
    );
  }
  if (!/\S/.test(text)) {
    throw new InputError(`${placeOf(source)}: The diagram is empty. Begin it with a header such as "flowchart LR".`);
  }
}
