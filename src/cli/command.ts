import { createRequire } from 'node:module';
import type { Readable, Writable } from 'node:stream';
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { InputError, messageOf } from '../core/errors.ts';
import type { Json } from '../elk/json.ts';
import { ELK } from '../stage/elk.ts';
import { HELP, readArguments, UsageError } from './arguments.ts';
import { decode } from './decode.ts';
import { readInput } from './input.ts';
import { mend } from './mend.ts';
import { oneLine, summaryOf } from './messages.ts';
import { prepareOutput, writeStream } from './output.ts';
import { parseGraph } from './parse.ts';
import { ProgressLine, type Terminal } from './progress.ts';
import { checkSettings, withSettings } from './settings.ts';
import { renderSvg } from './svg/render.ts';
import { sceneOf } from './svg/scene.ts';

export interface Streams {
  stdin: Readable & { isTTY?: boolean };
  stdout: Writable;
  stderr: Writable & Terminal;
}

/** Runs the command and gives its exit code. Any failure becomes one line on standard error. */
export async function runCommand(argv: string[], streams: Streams): Promise<number> {
  // With standard error closed, there is nowhere to say so.
  streams.stderr.on('error', () => {});
  const say = (line: string) => void streams.stderr.write(`${oneLine(line)}\n`);
  try {
    await run(argv, streams, say);
    return 0;
  } catch (error) {
    const isOurs = error instanceof InputError || error instanceof UsageError;
    say(`elkjs-compact: ${isOurs ? '' : 'The layout failed: '}${messageOf(error)}`);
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
    throw new UsageError('Name an ELK JSON file, or pipe one in. See elkjs-compact --help.');
  }

  const elk = new ELK();
  const layoutOptions = await checkSettings(args.settings, elk);
  const output = prepareOutput(args.output, streams.stdout);
  const { name, bytes } = await readInput(args.file, streams.stdin);
  const graph = parseGraph(decode(bytes, name), name);
  const warnings = mend(graph);

  const began = performance.now();
  const progress = new ProgressLine(streams.stderr);
  const laidOut = await elk
    .layout(withSettings(graph, layoutOptions) as ElkNode, { layoutOptions, onProgress: progress.update })
    .finally(() => progress.clear());
  const elapsed = performance.now() - began;

  const scene = sceneOf(laidOut as Json, layoutOptions);
  const result = { ...laidOut, layoutOptions: graph.layoutOptions };
  await output.write(`${output.format === 'svg' ? renderSvg(scene) : JSON.stringify(result, undefined, 2)}\n`);
  for (const warning of [...warnings, ...laidOut.compact.warnings]) say(`warning: ${warning}`);
  say(summaryOf(scene, laidOut.compact, elapsed));
}
