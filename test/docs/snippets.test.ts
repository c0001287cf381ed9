import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));
/** Their snippets need a host or a shell, and have tests of their own. */
const ELSEWHERE = ['integrations.md', 'command.md', 'mermaid.md', 'drop-in.md', 'react-flow.md', 'sprotty-glsp.md'];
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md') && !ELSEWHERE.includes(name))
    .map((name) => `docs/${name}`),
];

/** Each `js` block is a whole program. A `text` block right after it is what it prints. */
const snippets = pages.flatMap((page) => {
  const text = readFileSync(join(root, page), 'utf8').replaceAll('\r\n', '\n');
  return [...text.matchAll(/^```js\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms)].map(({ 1: code, 2: output, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    code,
    output,
  }));
});

let project: string;
beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'elkjs-compact-docs-'));
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(root, join(project, 'node_modules/elkjs-compact'), 'junction');
  symlinkSync(join(root, 'node_modules/elkjs'), join(project, 'node_modules/elkjs'), 'junction');
});
afterAll(() => rmSync(project, { recursive: true }));

test.each(snippets)('the snippet at $place runs against the built package', async ({ code, output }) => {
  const file = join(project, code.includes('require(') ? 'snippet.cjs' : 'snippet.mjs');
  writeFileSync(file, code);
  const env = { ...process.env, FORCE_COLOR: '0', NO_COLOR: undefined };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [file], { cwd: project, env });
  expect({ stdout, stderr }).toEqual({ stdout: output ?? expect.any(String), stderr: '' });
});
