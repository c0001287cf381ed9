import { statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { UsageError } from '../arguments.ts';
import { decodeExactly, encodeLike } from '../decode.ts';
import { findBlocks, replaceBlocks } from '../markdown/blocks.ts';
import { imageLink } from '../markdown/link.ts';
import { Painter } from '../mermaid/painter.ts';
import { type Picture, zoomsOf } from '../mermaid/picture.ts';
import { checkLength, placeOf, type Source } from '../mermaid/source.ts';
import { count } from '../messages.ts';
import { replaceFiles, type Target, targetOf } from '../output.ts';
import { ProgressLine } from '../progress.ts';
import type { Job } from './job.ts';

export const MAX_DIAGRAMS = 1_000;

/** In a log, where no line can be redrawn, progress gets a line after this many diagrams. */
const LOG_EVERY = 10;

/** Draws the Mermaid blocks of a Markdown page, and writes the page with links in their place. */
export async function run(job: Job): Promise<void> {
  const { input, output, say } = job;
  const page = targetOf(output.path as string);
  if (input.path !== undefined && isSameFile(input.path, page)) {
    throw new UsageError(`${page.name} is the input, and would lose the text of its diagrams. Give another output.`);
  }
  const text = decodeExactly(input.bytes, input.name);
  const blocks = findBlocks(text);
  if (blocks.length > MAX_DIAGRAMS) {
    throw new InputError(`${input.name} has ${blocks.length} diagrams, and the limit is ${MAX_DIAGRAMS}. Split it.`);
  }
  // The text begins on the line after its fence, and lines count from 1.
  const sources = blocks.map(({ text, first }) => ({ file: input.name, line: first + 2, text }));
  sources.forEach(checkLength);
  const stem = page.name.slice(0, -extname(page.name).length);
  const targets = blocks.map((_, i) => targetOf(`${stem}-${i + 1}.svg`));

  const pictures = sources.length > 0 ? await drawAll(sources, job) : [];
  const links = pictures.map((picture, i) => imageLink(basename(targets[i].name), picture));
  replaceFiles([
    ...pictures.map(({ svg }, i): [Target, string] => [targets[i], svg]),
    [page, encodeLike(input.bytes, replaceBlocks(text, blocks, links))],
  ]);

  if (blocks.length === 0) say(`warning: ${input.name} has no mermaid block, so ${page.name} is a plain copy.`);
  for (const warning of pictures.flatMap(({ warnings }) => warnings)) say(`warning: ${warning}`);
  for (const [i, picture] of pictures.entries())
    say(`${targets[i].name} (line ${sources[i].line}): ${zoomsOf(picture)}`);
}

function isSameFile(path: string, { old }: Target): boolean {
  const { dev, ino } = statSync(path);
  return old?.dev === dev && old.ino === ino;
}

async function drawAll(sources: Source[], { layoutOptions, terminal, say }: Job): Promise<Picture[]> {
  const painter = await Painter.load(layoutOptions);
  // Parsing is quick, so every bad block is named before any time goes into a layout.
  const mistakes: unknown[] = [];
  for (const source of sources) await painter.check(source).catch((error) => mistakes.push(error));
  if (mistakes.length > 0) throw new AggregateError(mistakes);

  const pictures: Picture[] = [];
  const progress = new ProgressLine(terminal);
  try {
    for (const [i, source] of sources.entries()) {
      progress.announce(`diagram ${i + 1} of ${sources.length}, ${placeOf(source)}`);
      if (!progress.isShown && i > 0 && i % LOG_EVERY === 0) say(`${i} of ${count(sources.length, 'diagram')} drawn`);
      pictures.push(await painter.draw(source));
    }
  } finally {
    progress.clear();
  }
  return pictures;
}
