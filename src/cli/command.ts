import { createRequire } from 'node:module';
import type { Readable, Writable } from 'node:stream';
import { InputError, messageOf } from '../core/errors.ts';
import { ELK } from '../stage/elk.ts';
import { HELP, readArguments, UsageError } from './arguments.ts';
import { decode } from './decode.ts';
import { foreignFormatOf } from './formats.ts';
import { readInput } from './input.ts';
import type { Job } from './jobs/job.ts';
import { checkFormat, type Kind, kindByName } from './kinds.ts';
import { oneLine } from './messages.ts';
import { prepareOutput, writeStream } from './output.ts';
import type { Terminal } from './progress.ts';
import { checkSettings } from './settings.ts';

export interface Streams {
  stdin: Readable & { isTTY?: boolean };
  stdout: Writable;
  stderr: Writable & Terminal;
}

/** Each loads only when it is needed, so that a graph does not wait for the Markdown parser. */
const JOBS: Record<Kind, () => Promise<{ run(job: Job): Promise<void> }>> = {
  graph: () => import('./jobs/graph.ts'),
  diagram: () => import('./jobs/diagram.ts'),
  page: () => import('./jobs/page.ts'),
};

/** Runs the command and gives its exit code. Each failure becomes one line on standard error. */
export async function runCommand(argv: string[], streams: Streams): Promise<number> {
  // With standard error closed, there is nowhere to say so.
  streams.stderr.on('error', () => {});
  const say = (line: string) => void streams.stderr.write(`${oneLine(line)}\n`);
  try {
    await run(argv, streams, say);
    return 0;
  } catch (error) {
    for (const failure of error instanceof AggregateError ? error.errors : [error]) {
      const isOurs = failure instanceof InputError || failure instanceof UsageError;
      say(`elkjs-compact: ${isOurs ? '' : 'The layout failed: '}${messageOf(failure)}`);
    }
    return error instanceof UsageError ? 2 : 1;
  }
}

async function run(argv: string[], streams: Streams, say: (line: string) => void): Promise<void> {
  const args = readArguments(argv);
  if (args.help) return writeStream(streams.stdout, HELP);
  if (args.version) {
    const { version } = createRequire(import.meta.url)('elkjs-compact/package.json');
    return writeStream(streams.stdout, `${version}\n`);
  }
  if (args.file === undefined && streams.stdin.isTTY) {
    throw new UsageError(
      'Name an ELK JSON file, a Mermaid diagram or a Markdown page, or pipe one in. See elkjs-compact --help.',
    );
  }

  const elk = new ELK();
  const layoutOptions = await checkSettings(args.settings, elk);
  const output = prepareOutput(args.output, streams.stdout);
  let kind = kindByName(args.file, output.format);
  checkFormat(kind, output.format);
  const input = await readInput(args.file, streams.stdin, kind);
  if (kind === 'graph' && output.format === 'svg' && foreignFormatOf(decode(input.bytes, input.name)) === 'Mermaid') {
    kind = 'diagram';
  }
  const job = await JOBS[kind]();
  await job.run({ input, output, layoutOptions, elk, terminal: streams.stderr, say });
}
