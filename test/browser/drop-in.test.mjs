// The recipes of docs/drop-in.md, with the real reaflow and netlistsvg, installed by each package manager.
import { exec, execSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildWithWebpack } from '../hosts/bundle.mjs';
import { configIn, createFolder, ROOT, snippetsOf } from '../hosts/project.mjs';
import { serve, visit } from './browser.mjs';
import { pageFor, visitBothWays } from './vite.mjs';

const project = createFolder();
const manual = readFileSync(join(ROOT, 'docs/drop-in.md'), 'utf8');
const [[setOverride], [makeSkin, runNetlistsvg]] = [...manual.matchAll(/^```sh\n(.*?)^```/gms)].map((block) =>
  block[1].split('\n'),
);
const snippets = snippetsOf('drop-in.md');
const alias = await configIn('vite.config.js or webpack.config.js', snippets);

const shell = (command) => execSync(command, { cwd: project.folder, stdio: 'pipe', encoding: 'utf8' });
const npm = (command) => shell(`npm ${command} --ignore-scripts --no-audit --no-fund --prefer-offline`).trim();

/** React warns of a habit of reaflow's. */
const tolerated = /"key" prop/;

/** In one row they take over 3,000 pixels, and the default pane shows 2,100 at a readable zoom. */
const [INVERTERS, FOLDED] = [48, 2100];

/** A Yosys netlist: an input, a row of inverters, and an output. */
function inverters(count) {
  const port_directions = { A: 'input', Y: 'output' };
  const cell = (i) => [`not${i}`, { type: '$not', port_directions, connections: { A: [i + 2], Y: [i + 3] } }];
  const ports = { in: { direction: 'input', bits: [2] }, out: { direction: 'output', bits: [count + 2] } };
  return { modules: { top: { ports, cells: Object.fromEntries(Array.from({ length: count }, (_, i) => cell(i))) } } };
}

/** How wide the drawing in design.svg is. It must have every inverter. */
function widthOfDesign({ path } = project) {
  const svg = readFileSync(path('design.svg'), 'utf8');
  rmSync(path('design.svg'));
  expect(svg.match(/id="cell_not/g)).toHaveLength(INVERTERS);
  return Number(svg.match(/<svg[^>]* width="([\d.]+)"/)[1]);
}

/** The chain of the reaflow snippet is 2,000 pixels long. It must be folded into its canvas, with every edge. */
async function expectFoldedChain(page) {
  await expect.poll(() => page.locator('[id*="-node-step"]').count()).toBe(12);
  expect(await page.locator('path[marker-end]').count()).toBe(11);
  const boxes = () =>
    page.locator('[id*="-node-step"] > rect').evaluateAll((all) => all.map((e) => e.getBoundingClientRect()));
  // The nodes glide to their places.
  await expect.poll(async () => new Set((await boxes()).map(({ x, y }) => `${x} ${y}`)).size).toBe(12);
  await page.waitForTimeout(1000);
  const lefts = (await boxes()).map(({ x }) => x);
  expect(Math.max(...lefts) - Math.min(...lefts)).toBeLessThan(1000);
}

let tarball;
beforeAll(() => {
  cpSync(new URL('drop-in', import.meta.url), project.folder, { recursive: true });
  npm('ci');
  // Packed from a copy, since packing the checkout would rebuild it under the other tests.
  for (const name of ['dist', 'lib']) project.copy(name, `packed/${name}`);
  const { scripts, ...manifest } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  project.write('packed/package.json', JSON.stringify(manifest));
  tarball = npm('pack ./packed');

  project.write('design.json', JSON.stringify(inverters(INVERTERS)));
  shell(makeSkin);
  project.write('reaflow.js', snippets['reaflow.js']);
  project.write('index.html', pageFor('/reaflow.js'));
  project.write(
    'draw.cjs',
    `const { readFileSync, writeFileSync } = require('node:fs');
     require('netlistsvg')
       .render(readFileSync('skin.svg', 'utf8'), JSON.parse(readFileSync('design.json')))
       .then((svg) => writeFileSync('design.svg', svg));`,
  );
});

describe('with the package installed beside elkjs', () => {
  beforeAll(() => void npm(`install --no-save ./${tarball}`));

  it('netlistsvg draws one long row', () => {
    shell(runNetlistsvg);
    expect(widthOfDesign()).toBeGreaterThan(3000);
  });

  it("netlistsvg folds it under webpack's alias", async () => {
    await buildWithWebpack(project, 'draw.cjs', 'by-webpack', {
      ...alias,
      target: 'node',
      output: { filename: '[name].cjs' },
    });
    await project.node('by-webpack/main.cjs');
    expect(widthOfDesign()).toBeLessThan(FOLDED);
  });

  it("netlistsvg folds it under esbuild's alias", async () => {
    const options = { bundle: true, platform: 'node', logLevel: 'error', ...alias.resolve };
    await esbuild.build({ ...options, absWorkingDir: project.folder, entryPoints: ['draw.cjs'], outfile: 'drawn.cjs' });
    await project.node('drawn.cjs');
    expect(widthOfDesign()).toBeLessThan(FOLDED);
  });

  it("reaflow folds a chain under Vite's alias", async () => {
    await visitBothWays(vite, project, 'index.html', expectFoldedChain, { config: alias, tolerated });
  });
});

describe('with the override', () => {
  beforeAll(() => {
    shell(setOverride);
    // The elkjs of reaflow is a nested one.
    for (const command of ['uninstall reaflow', 'install reaflow@5.4.1']) npm(`${command} --package-lock-only`);
    npm('install');
    npm('ls elkjs');
  });

  it('the netlistsvg command folds its row', () => {
    shell(runNetlistsvg);
    expect(widthOfDesign()).toBeLessThan(FOLDED);
  });

  it("netlistsvg's own skin gives a warning that names the option", async () => {
    const [warning] = await project.evaluate(`
      import { readFileSync } from 'node:fs';
      import { dumpLayout } from 'netlistsvg';
      const skin = readFileSync('node_modules/netlistsvg/lib/default.svg', 'utf8');
      const print = (_, text) => console.log(JSON.parse(text).compact.warnings[0]);
      dumpLayout(skin, JSON.parse(readFileSync('design.json')), false, print);`);
    expect(warning).toContain('compact.keepDirection: false');
  });

  it('reaflow folds a chain', async () => {
    await vite.build({ root: project.folder, configFile: false, logLevel: 'error', build: { minify: false } });
    await expectFoldedChain(await visit((await serve(project.path('dist'))).url, { tolerated }));
  });
});

const MANAGERS = [
  { row: 'pnpm 12', name: 'pnpm@12.30.1', run: 'exec' },
  { row: 'Yarn 1 and 4', name: '@yarnpkg/cli-dist@4.18.1', run: 'run' },
  { row: 'pnpm 10', name: 'pnpm@10.34.10', run: 'exec', isOld: true },
  { row: 'Yarn 1 and 4', name: 'yarn@1.22.22', run: 'run', isOld: true },
].filter(({ isOld }) => !isOld || process.env.OLD_MANAGERS);

describe.each(MANAGERS)('with the override of $name', ({ row, name, run }) => {
  const [tools, user] = [createFolder(), createFolder()];

  it('the netlistsvg command folds its row', async () => {
    npm(`install --prefix "${tools.folder}" manager@npm:${name}`);
    const scripts = ['pnpm.mjs', 'pnpm.cjs', 'yarn.js'].map((file) => tools.path(`node_modules/manager/bin/${file}`));
    const registry = npm('config get registry');
    const env = {
      ...process.env,
      YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
      YARN_ENABLE_TELEMETRY: 'false',
      [name.startsWith('yarn') ? 'YARN_REGISTRY' : 'YARN_NPM_REGISTRY_SERVER']: registry,
    };
    const manager = (command) =>
      promisify(exec)(`node "${scripts.find(existsSync)}" ${command}`, { cwd: user.folder, env });

    const [, file, entry] = new RegExp(`^\\| ${row} +\\| \`(.+?)\` +\\| \`(.+?)\``, 'm').exec(manual);
    const dependencies = '"dependencies": { "netlistsvg": "1.0.2" }';
    user.write('package.json', `{ ${dependencies} }`);
    user.write(file, file === 'package.json' ? `{ ${dependencies}, ${entry} }` : entry);
    for (const given of [tarball, 'design.json', 'skin.svg']) cpSync(project.path(given), user.path(given));

    await manager('install');
    await manager(runNetlistsvg.replace('npx', run));
    expect(widthOfDesign(user)).toBeLessThan(FOLDED);
  });
});
