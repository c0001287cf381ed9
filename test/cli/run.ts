import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { expect, onTestFinished } from 'vitest';
import { runCommand } from '../../src/cli/command.ts';

/** A control loop with a nested parent, ports, labels of each kind, a self-loop and a cycle. */
export const BOILER = readFileSync(new URL('boiler.json', import.meta.url), 'utf8');

export const FAST = ['--set', 'compact.effort=FAST'];

/** A Mermaid flowchart of steps in one row. */
export const flow = (steps) => `flowchart LR\n${Array.from({ length: steps }, (_, i) => `step${i}`).join(' --> ')}`;

export function sink() {
  const stream = new Writable({
    write(chunk, _encoding, done) {
      stream.text += chunk;
      done();
    },
  });
  return Object.assign(stream, { text: '' });
}

/** Runs the command in this process. The input is text, bytes or a graph. */
export async function run(argv, input = '', streams = {}) {
  const bytes = Buffer.from(typeof input === 'string' || Buffer.isBuffer(input) ? input : JSON.stringify(input));
  const all = { stdin: Readable.from([bytes]), stdout: sink(), stderr: sink(), ...streams };
  const code = await runCommand(argv, all);
  return { code, stdout: all.stdout.text, stderr: all.stderr.text };
}

/** The graph that the command prints, without the counters that ELK leaves in it. */
export async function layOut(input, argv = []) {
  const { code, stdout, stderr } = await run([...FAST, ...argv], input);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout, (key, value) => (key === '$H' ? undefined : value));
}

/** The message of a run that must fail with one line and no output. */
export async function refusal(argv, input, { code = 1, ...streams } = {}) {
  const result = await run(argv, input, streams);
  expect(result).toEqual({ code, stdout: '', stderr: expect.stringMatching(/^elkjs-compact: [^\n]+\n$/) });
  return result.stderr;
}

/** A folder with these files, for the length of one test. Returns a function from names to paths. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'elkjs-compact-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name = '') => join(folder, name);
}
