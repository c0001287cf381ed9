import { execFile } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The code blocks of a page under docs, by the comment on their first line. */
export function snippetsOf(name) {
  const page = readFileSync(join(ROOT, 'docs', name), 'utf8');
  const blocks = page.matchAll(/^```(?:js|tsx?|html)\n(?:\/\/|<!--) (.+?)(?: -->)?\n([\s\S]*?)^```/gm);
  return Object.fromEntries([...blocks].map((match) => match.slice(1)));
}

export const SNIPPETS = { ...snippetsOf('integrations.md'), ...snippetsOf('react-flow.md') };

/** The default export of a snippet. */
export const configIn = async (name, snippets = SNIPPETS) =>
  (await import(`data:text/javascript,${encodeURIComponent(snippets[name])}`)).default;

/** Bundlers treat a linked package as source code, so those that matter are real copies. */
const COPIED = ['elkjs', 'highs', 'cytoscape-elk'];

/** An empty project, which lasts for one test file. */
export function createFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'elkjs-compact-')));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = (name) => join(folder, name);
  const copy = (from, to = from) => cpSync(join(ROOT, from), path(to), { recursive: true });
  const write = (name, text) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };

  /** The lines that Node prints. It must end by itself, and print no error. */
  async function node(...args) {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { cwd: folder, timeout: 100_000 });
    if (stderr) throw new Error(stderr);
    return stdout.trim().split('\n');
  }

  return { folder, path, copy, write, node, evaluate: (code) => node('--input-type=module', '-e', code) };
}

/** A user's project, with the built package installed. */
export function createProject() {
  const project = createFolder();
  const { path, copy, write } = project;
  for (const name of ['package.json', 'dist', 'lib']) copy(name, `node_modules/elkjs-compact/${name}`);
  for (const name of readdirSync(join(ROOT, 'node_modules')).filter((entry) => !entry.startsWith('.'))) {
    if (COPIED.includes(name)) copy(`node_modules/${name}`);
    else symlinkSync(join(ROOT, 'node_modules', name), path(`node_modules/${name}`), 'junction');
  }
  write('package.json', '{ "type": "module" }');
  // Configurations would apply to every build.
  for (const [name, text] of Object.entries(SNIPPETS)) if (!/^from |\.config\./.test(name)) write(name, text);
  return project;
}
