import markdownIt, { type Token } from 'markdown-it';
import { tidy } from '../decode.ts';

/** A fenced block of Mermaid. */
export interface Block {
  /** Without the fences, and without the indentation and quote marks of what holds it. */
  text: string;
  fence: string;
  /** The lines of its two fences, from 0. */
  first: number;
  last: number;
  /** Whether a link in its place would run into the line before or after, as a fence does not. */
  needsGap: { before: boolean; after: boolean };
}

// With HTML on, a fence in a comment is no block, as on GitHub.
const parser = markdownIt({ html: true });
parser.core.ruler.enableOnly(['normalize', 'block']);

const FRONT_MATTER = /^---[ \t]*\n(?=[\w"'-]+:)[\s\S]*?\n---[ \t]*(?=\n|$)/;
const BLANK = /^[\s>]*$/;

/** A paragraph right after one of these would become part of it. */
const OPEN_ENDED = /^(table|blockquote|bullet_list|ordered_list)_close$/;
/** These end a paragraph by themselves. */
const INTERRUPTING = /^(fence|blockquote_open|bullet_list_open|list_item_open)$/;

export function findBlocks(page: string): Block[] {
  const markdown = tidy(page).replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, ''));
  const lines = markdown.split('\n');
  const tokens = parser.parse(markdown, {});
  return tokens.flatMap(({ type, info, content, markup, map }, i) => {
    if (type !== 'fence' || !map || !/^\s*mermaid(?![\w-])/i.test(info)) return [];
    const [first, end] = map;
    const needsGap = {
      before: OPEN_ENDED.test(tokens[i - 1]?.type ?? '') && !BLANK.test(lines[first - 1]),
      after: !BLANK.test(lines[end] ?? '') && !canFollowLink(tokens, i + 1, end),
    };
    return { text: content, fence: markup, first, last: end - 1, needsGap };
  });
}

/** Whether what begins on a line stays what it is when a link stands on the line before. */
function canFollowLink(tokens: Token[], from: number, line: number): boolean {
  let next = from;
  while (tokens[next]?.nesting === -1) next++;
  if (tokens[next]?.map?.[0] !== line) return false;
  const { type, markup } = tokens[next];
  if (type === 'paragraph_open') return next === from;
  return INTERRUPTING.test(type) || (type === 'heading_open' && markup.startsWith('#'));
}

/** The page with one line in place of each block. All other lines stay as they are, with their own ends. */
export function replaceBlocks(page: string, blocks: Block[], links: string[]): string {
  const lines: string[] = page.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  for (const [i, { fence, first, last, needsGap }] of blocks.entries()) {
    const prefix = lines[first].slice(0, lines[first].indexOf(fence));
    // A blank line within the same lists and quotes.
    const gap = prefix.replace(/[^> \t]/g, ' ').trimEnd() + endOf(lines[first]);
    const link = prefix + links[i] + endOf(lines[last]);
    lines.fill('', first, last + 1);
    lines[first] = (needsGap.before ? gap : '') + link + (needsGap.after ? gap : '');
  }
  return lines.join('');
}

const endOf = (line: string): string => /\r?\n$|\r$/.exec(line)?.[0] ?? '';
