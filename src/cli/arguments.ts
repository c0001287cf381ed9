import { parseArgs } from 'node:util';
import { quote } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';

/** A mistake on the command line. */
export class UsageError extends Error {
  override name = 'UsageError';
}

export const HELP = `Usage: elkjs-compact [FILE] [-o OUT] [--width PX] [--height PX] [--set KEY=VALUE]...

Lays out a diagram so that it can be read in a pane.

  FILE              a graph in ELK JSON, a Mermaid diagram (.mmd) or a Markdown page (.md);
                    standard input if absent or -
  -o, --output OUT  OUT.json or OUT.svg for a graph, OUT.svg for a diagram; standard output if absent or -
                    OUT.md for a page, whose diagrams go to OUT-1.svg, OUT-2.svg and so on
  --width PX        the pane in pixels: 1280 x 800 for a graph, 800 wide for Mermaid;
  --height PX       with only one of them, the pane scrolls the other way
  --set KEY=VALUE   a layout option; it wins over the same option on the file's root
  -h, --help        print this text
  -v, --version     print the version

Common options:
  elk.aspectRatio    the pane's width / height, if neither is given in pixels (1.6)
  elk.direction      RIGHT, DOWN, LEFT or UP
  compact.objective  FIT (default), MAX_SCALE, MIN_WIDTH or MIN_LENGTH
  compact.effort     FAST, BALANCED (default) or EXACT
  compact.timeLimit  milliseconds for the layering
  compact.takeOver   true to layer a graph that names one of ELK's layering strategies

Examples:
  elkjs-compact graph.json -o graph.svg --width 700 --set elk.direction=DOWN
  elkjs-compact flow.mmd -o flow.svg
  elkjs-compact page.md -o out.md

Mermaid diagrams and pages need Mermaid 13: npm install mermaid@13
`;

export interface Arguments {
  file: string | undefined;
  output: string | undefined;
  settings: [key: string, value: string][];
  help: boolean;
  version: boolean;
}

const OPTIONS = {
  output: { type: 'string', short: 'o' },
  width: { type: 'string' },
  height: { type: 'string' },
  set: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const WANTED: Record<string, string> = {
  output: 'a file name',
  width: 'a number of pixels',
  height: 'a number of pixels',
  set: 'KEY=VALUE',
};

export function readArguments(argv: string[]): Arguments {
  const { tokens, positionals } = parseArgs({ args: argv, options: OPTIONS, strict: false, tokens: true });
  const args: Arguments = { file: positionals[0], output: undefined, settings: [], help: false, version: false };
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`Unknown flag ${rawName}. See elkjs-compact --help.`);
    if (name === 'help' || name === 'version') args[name] = true;
    else if (!value || (!token.inlineValue && /^-./.test(value))) {
      throw new UsageError(`${rawName} needs ${WANTED[name]}.`);
    } else if (name === 'set') args.settings.push(readSetting(value));
    else if (name === 'width') args.settings.push(['compact.viewportWidth', readPixels(rawName, value)]);
    else if (name === 'height') args.settings.push(['compact.viewportHeight', readPixels(rawName, value)]);
    else if (args.output === undefined) args.output = value;
    else throw new UsageError(`${rawName} is given twice. Run the command once for each output.`);
  }
  if (positionals.length > 1) {
    throw new UsageError(`Give one input file, not ${positionals.length}. To write a file, put -o before its name.`);
  }
  return args;
}

function readPixels(flag: string, text: string): string {
  const pixels = Number(/^\s*(\d+(\.\d+)?)\s*(px)?\s*$/i.exec(text)?.[1]);
  if (pixels >= 1 && pixels <= LIMITS.pixels) return String(pixels);
  throw new UsageError(`${flag} is ${quote(text)}. Give a number of pixels from 1 to ${LIMITS.pixels}.`);
}

function readSetting(text: string): [string, string] {
  const [, key, value] = /^([^=]*)=(.*)$/s.exec(text)?.map((part) => part.trim()) ?? [];
  if (!key || !value) throw new UsageError(`--set needs KEY=VALUE, such as elk.direction=DOWN, not ${quote(text)}.`);
  return [key, value];
}
