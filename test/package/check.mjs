// Checks the package as a stranger gets it: its metadata and types, then its use from a tarball and from a git URL,
// and its command beside Mermaid 13.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { readFlags } from '../bench/flags.mjs';

const CHECKS = { lint, tarball, git, mermaid, strict, pages };

const flags = readFlags('Checks the package outside the checkout. It installs from the npm registry.', {
  shared: { help: 'The folder that holds corpus/.', value: '../shared' },
  checks: { help: 'What to check.', value: Object.keys(CHECKS), choices: Object.keys(CHECKS) },
});

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'elkjs-compact-'));

/** Gives standard output, and throws if the command fails or hangs. */
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', timeout: 900_000 });
const runBin = (cwd, ...args) => run(cwd, 'npm', 'exec', '--no', '--', ...args);

/** The tarball, made on first use. */
function packed() {
  const find = () => readdirSync(scratch).find((name) => name.endsWith('.tgz'));
  if (!find()) run(checkout, 'npm', 'pack', '--pack-destination', scratch);
  return join(scratch, find());
}

function lint() {
  runBin(checkout, 'publint', 'run', packed(), '--strict');
  runBin(checkout, 'attw', packed());
}

function tarball() {
  installAndUse(join(scratch, 'from-tarball'), packed());
}

/** The repository is made from the working tree, so that changes count before they are committed. */
function git() {
  const repository = join(scratch, 'repository');
  const isSource = (path) => !['.git', 'node_modules'].includes(basename(path));
  cpSync(checkout, repository, { recursive: true, filter: isSource });
  const author = ['-c', 'user.name=check', '-c', 'user.email=check@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Check']]) run(repository, 'git', ...args);
  installAndUse(join(scratch, 'from-git'), `git+${pathToFileURL(repository)}`);
}

/** A new project with the files of `consumer`, in which npm has installed this. */
function install(project, ...args) {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  cpSync(new URL('consumer', import.meta.url), project, { recursive: true });
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args);
  return project;
}

/** The installed command's exit status, and what it says. */
function command(project, ...args) {
  const options = { cwd: project, encoding: 'utf8', timeout: 900_000 };
  return spawnSync('npm', ['exec', '--no', '--', 'elkjs-compact', ...args], options);
}

/** A project with the tarball and Mermaid 13, made on first use. */
function besideMermaid() {
  const project = join(scratch, 'with-mermaid');
  return existsSync(project) ? project : install(project, packed(), 'mermaid@13');
}

function mermaid() {
  drawGarden(besideMermaid());
}

/** As under pnpm, a package sees only what it declares. */
function strict() {
  const project = install(join(scratch, 'strict'), '--install-strategy=linked', packed(), 'mermaid@13');
  assert.ok(!existsSync(join(project, 'node_modules/@mermaid-js/core')));
  drawGarden(project);
}

function drawGarden(project) {
  const { status, stderr } = command(project, 'garden.md', '-o', 'out.md');
  assert.equal(status, 0, stderr);
  assert.match(stderr, /^out-1\.svg .* zoom [1-5]\d % before and ([6-9]\d|100) % after.*\nout-2\.svg .*\n$/);
  const read = (name) => readFileSync(join(project, name), 'utf8');
  assert.equal(read('out.md'), '# A year in the garden\n\n> ![diagram](./out-1.svg)\n\n![diagram](./out-2.svg)\n');
  assert.match(read('out-1.svg'), /^<svg .*>Harvest</s);

  writeFileSync(join(project, 'flow.mmd'), /flowchart.*\n.*/.exec(read('garden.md'))[0].replace('\n>', '\n'));
  assert.equal(command(project, 'flow.mmd', '-o', 'flow.svg').status, 0);
  assert.equal(read('flow.svg'), read('out-1.svg'));
}

/** Every real text of the corpus is drawn, and none smaller than by Mermaid. */
function pages() {
  const corpus = join(flags.shared, 'corpus/pages.jsonl');
  if (!existsSync(corpus)) return `skipped, since there is no ${corpus}`;
  const rows = readFileSync(corpus, 'utf8').trim().split('\n');
  const project = besideMermaid();
  const fence = '~'.repeat(10);
  const blocks = rows.map((row) => `${fence}mermaid\n${JSON.parse(row).text}\n${fence}\n`);
  writeFileSync(join(project, 'corpus.md'), blocks.join('\n'));
  const { status, stderr } = command(project, 'corpus.md', '-o', 'drawn.md');
  assert.equal(status, 0, stderr);
  const zooms = [...stderr.matchAll(/^(drawn-\d+\.svg) .* zoom (\d+) % before and (\d+) % after/gm)];
  assert.equal(zooms.length, rows.length);
  for (const [line, name, before, after] of zooms) {
    assert.match(readFileSync(join(project, name), 'utf8'), /^<svg .*<\/svg>\n$/s);
    assert.ok(Number(after) >= Number(before) - 1, line);
  }
  const readable = (column) => zooms.filter((zoom) => Number(zoom[column]) >= 60).length;
  return `ok, ${rows.length} diagrams, of which ${readable(2)} are readable before and ${readable(3)} after`;
}

function installAndUse(project, source) {
  install(project, source);
  for (const script of ['import.mjs', 'require.cjs']) assert.equal(run(project, process.execPath, script), 'ok\n');

  // The optional peers are not installed, and `layoutFlow` needs none of them.
  for (const peer of ['react', '@xyflow/react']) assert.ok(!existsSync(join(project, 'node_modules', peer)));
  assert.equal(run(project, process.execPath, 'flow.mjs'), 'ok\n');

  const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  assert.equal(runBin(project, 'elkjs-compact', '--version'), `${version}\n`);
  assert.ok(JSON.parse(runBin(project, 'elkjs-compact', 'ring.json')).width > 0);
  runBin(project, 'elkjs-compact', 'ring.json', '-o', 'ring.svg');
  assert.match(readFileSync(join(project, 'ring.svg'), 'utf8'), /^<svg .*class="edge backward"/s);

  const { status, stderr } = command(project, 'garden.md', '-o', 'out.md');
  assert.equal(status, 1);
  assert.match(stderr, /^elkjs-compact: .* npm install mermaid@13\n$/);
  const notices = readFileSync(join(project, 'node_modules/elkjs-compact/THIRD_PARTY_NOTICES.md'), 'utf8');
  assert.match(notices, /EPL-2\.0/);
}

try {
  for (const name of flags.checks) console.log(`${name}: ${CHECKS[name]() ?? 'ok'}`);
} catch (error) {
  console.error(`${error.stdout ?? ''}${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
