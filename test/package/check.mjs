// Checks the package as a stranger gets it: its metadata and types, then its use from a tarball and from a git URL.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { readFlags } from '../bench/flags.mjs';

const CHECKS = { lint, tarball, git };

const flags = readFlags('Checks the package outside the checkout. It installs from the npm registry.', {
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

function installAndUse(project, source) {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  cpSync(new URL('consumer', import.meta.url), project, { recursive: true });
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  for (const script of ['import.mjs', 'require.cjs']) assert.equal(run(project, process.execPath, script), 'ok\n');

  const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  assert.equal(runBin(project, 'elkjs-compact', '--version'), `${version}\n`);
  assert.ok(JSON.parse(runBin(project, 'elkjs-compact', 'ring.json')).width > 0);
  runBin(project, 'elkjs-compact', 'ring.json', '-o', 'ring.svg');
  assert.match(readFileSync(join(project, 'ring.svg'), 'utf8'), /^<svg .*class="edge backward"/s);
}

try {
  for (const name of flags.checks) {
    CHECKS[name]();
    console.log(`${name}: ok`);
  }
} catch (error) {
  console.error(`${error.stdout ?? ''}${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
