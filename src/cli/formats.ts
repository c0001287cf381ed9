/** How much of a file is looked at. Licence headers can be long. */
const HEAD = 20_000;

const COMMENTS = /^(?:\s|\/\/.*|#.*|%%.*|\/\*[\s\S]*?\*\/)*/;

const FRONT_MATTER = /---[ \t]*\n[\s\S]*?\n---[ \t]*\n(?:\s|%%.*\n)*/;
const MERMAID_HEADER =
  /graph\s+(TB|TD|BT|LR|RL)|flowchart|\w+Diagram|\w+-beta|C4\w+|gantt|gitGraph|journey|kanban|mindmap|pie|timeline/;

/** How other graph formats begin, after any comments. The first match counts. */
const FORMATS: [name: string, start: RegExp][] = [
  ['GraphML', /^(?=<)[\s\S]*<graphml\b/],
  ['an ELK graph in XMI (.elkg)', /^(?=<)[\s\S]*<\w+:ElkNode\b/],
  ['SVG', /^(?=<)[\s\S]*<svg\b/],
  ['XML', /^<[?!\w]/],
  ['Graphviz DOT', /^(strict\s+)?(di)?graph(\s*"[^"]*"|\s+[^\s{]+)?\s*\{/i],
  ['Mermaid', new RegExp(`^(${FRONT_MATTER.source})?(${MERMAID_HEADER.source})\\b`)],
  ['ELK text (.elkt)', /^(?=[\w^])(graph\s+\w|([\s\S]*\n)?[ \t]*(node|edge)[ \t]+[\w^])/],
];

/** The name of the graph format that a text is in, if that is not JSON. */
export function foreignFormatOf(text: string): string | undefined {
  const head = text.slice(0, HEAD).replace(COMMENTS, '');
  return FORMATS.find(([, start]) => start.test(head))?.[0];
}
