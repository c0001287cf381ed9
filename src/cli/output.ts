import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { InputError } from '../core/errors.ts';
import { UsageError } from './arguments.ts';
import { causeOf } from './messages.ts';

export interface Output {
  format: 'json' | 'svg';
  write(text: string): Promise<void>;
}

/** Checks the output before any time goes into the layout. Nothing is created until `write`. */
export function prepareOutput(path: string | undefined, stdout: Writable): Output {
  if (path === undefined || path === '-' || path === '/dev/stdout') {
    return { format: 'json', write: (text) => writeStream(stdout, text) };
  }
  const existing = attempt(path, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (existing?.isDirectory()) throw cannotWrite(path, { code: 'EISDIR' });
  const isDevice = existing !== undefined && !existing.isFile();
  const format = extname(path).slice(1).toLowerCase() || (isDevice ? 'json' : '');
  if (format !== 'json' && format !== 'svg') {
    throw new UsageError(`The extension of ${path} names no output format. End the name in .json or .svg.`);
  }
  if (existing) attempt(path, () => fs.accessSync(path, fs.constants.W_OK));
  // A device or a named pipe must be written to, not replaced.
  if (isDevice) return { format, write: async (text) => attempt(path, () => fs.writeFileSync(path, text)) };

  const target = attempt(path, () => followLinks(path));
  attempt(path, () => fs.accessSync(dirname(target), fs.constants.W_OK));
  return { format, write: async (text) => attempt(path, () => replaceFile(target, text, existing)) };
}

export function writeStream(stdout: Writable, text: string): Promise<void> {
  // The callback gets the error too.
  stdout.on('error', () => {});
  return new Promise((done, fail) => {
    stdout.write(text, (error) =>
      !error || isClosedPipe(error) ? done() : fail(cannotWrite('Standard output', error)),
    );
  });
}

/** A reader such as `head` has had enough, which is no failure. */
const isClosedPipe = (error: unknown) => (error as NodeJS.ErrnoException).code === 'EPIPE';

const cannotWrite = (name: string, error: unknown) => new InputError(`${name} cannot be written: ${causeOf(error)}.`);

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Where a path leads. Unlike `realpath`, this allows the file to be missing. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
}

/** The file holds its old content or all of the new, whatever happens. */
function replaceFile(path: string, text: string, old: fs.Stats | undefined): void {
  const draft = join(dirname(path), `.elkjs-compact-${randomUUID()}.tmp`);
  // With a listener, Ctrl-C cannot end the process between these steps and leave the draft behind.
  const hold = () => {};
  process.on('SIGINT', hold);
  try {
    fs.writeFileSync(draft, text, { flag: 'wx', mode: old?.mode, flush: true });
    if (old) fs.chmodSync(draft, old.mode);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
    process.off('SIGINT', hold);
  }
}
