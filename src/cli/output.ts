import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { InputError } from '../core/errors.ts';
import { UsageError } from './arguments.ts';
import { causeOf } from './messages.ts';

export type Format = 'json' | 'svg' | 'md';

const FORMATS: Record<string, Format | undefined> = { '.json': 'json', '.svg': 'svg', '.md': 'md', '.markdown': 'md' };

export interface Output {
  /** Standard output has none. */
  path: string | undefined;
  /** Standard output and devices have none, and take what the input usually gives. */
  format: Format | undefined;
  write(text: string): Promise<void>;
}

/** A file that can be written. */
export interface Target {
  name: string;
  /** Where the name leads. */
  path: string;
  old: fs.Stats | undefined;
}

/** Checks the output before any time goes into the layout. Nothing is created until `write`. */
export function prepareOutput(path: string | undefined, stdout: Writable): Output {
  if (path === undefined || path === '-' || path === '/dev/stdout') {
    return { path: undefined, format: undefined, write: (text) => writeStream(stdout, text) };
  }
  const existing = statOf(path);
  const isDevice = existing !== undefined && !existing.isFile();
  const extension = extname(path).toLowerCase();
  const format = FORMATS[extension];
  if (!format && (extension.length > 1 || !isDevice)) {
    throw new UsageError(
      `The extension of ${path} names no output format. End the name in .json or .svg, or in .md for a page.`,
    );
  }
  if (isDevice) {
    attempt(path, () => fs.accessSync(path, fs.constants.W_OK));
    // A device or a named pipe must be written to, not replaced.
    return { path, format, write: async (text) => attempt(path, () => fs.writeFileSync(path, text)) };
  }
  const target = targetOf(path);
  return { path, format, write: async (text) => replaceFiles([[target, text]]) };
}

export function targetOf(name: string): Target {
  const old = statOf(name);
  if (old && !old.isFile()) throw cannotWrite(name, new Error('it is not a regular file'));
  if (old) attempt(name, () => fs.accessSync(name, fs.constants.W_OK));
  const path = attempt(name, () => followLinks(name));
  attempt(name, () => fs.accessSync(dirname(path), fs.constants.W_OK));
  return { name, path, old };
}

function statOf(path: string): fs.Stats | undefined {
  const stats = attempt(path, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (stats?.isDirectory()) throw cannotWrite(path, { code: 'EISDIR' });
  return stats;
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

/** Each file holds its old content or all of the new, whatever happens. None changes until all are on the disk. */
export function replaceFiles(files: [Target, string | Buffer][]): void {
  const drafts = files.map(([{ path }]) => join(dirname(path), `.elkjs-compact-${randomUUID()}.tmp`));
  // With a listener, Ctrl-C cannot end the process between these steps and leave a draft behind.
  const hold = () => {};
  process.on('SIGINT', hold);
  try {
    for (const [i, [{ name, old }, content]] of files.entries()) {
      attempt(name, () => fs.writeFileSync(drafts[i], content, { flag: 'wx', mode: old?.mode, flush: true }));
      if (old) attempt(name, () => fs.chmodSync(drafts[i], old.mode));
    }
    for (const [i, [{ name, path }]] of files.entries()) attempt(name, () => fs.renameSync(drafts[i], path));
  } finally {
    for (const draft of drafts) fs.rmSync(draft, { force: true });
    process.off('SIGINT', hold);
  }
}
