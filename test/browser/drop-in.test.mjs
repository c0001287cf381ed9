// The recipes of docs/drop-in.md, with the real reaflow and netlistsvg, installed by npm.
import { execSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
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

/** A Yosys netlist: an input, a row of inverters, and an output. */
function inverters(count) {
  const port_directions = { A: 'input', Y: 'output' };
  const cell = (i) => [`not${i}`, { type: '$not', port_directions, connections: { A: [i + 2], Y: [i + 3] } }];
  const ports = { in: { direction: 'input', bits: [2] }, out: { direction: 'output', bits: [count + 2] } };
  return { modules: { top: { ports, cells: Object.fromEntries(Array.from({ length: count }, (_, i) => cell(i))) } } };
}

/** How wide the drawing in design.svg is. It must have every inverter. */
function widthOfDesign() {
  const svg = readFileSync(project.path('design.svg'), 'utf8');
  rmSync(project.path('design.svg'));
  expect(svg.match(/id="cell_not/g)).toHaveLength(24);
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

  project.write('design.json', JSON.stringify(inverters(24)));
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
    expect(widthOfDesign()).toBeGreaterThan(1500);
  });

  it("netlistsvg folds it under webpack's alias", async () => {
    await buildWithWebpack(project, 'draw.cjs', 'by-webpack', {
      ...alias,
      target: 'node',
      output: { filename: '[name].cjs' },
    });
    await project.node('by-webpack/main.cjs');
    expect(widthOfDesign()).toBeLessThan(900);
  });

  it("netlistsvg folds it under esbuild's alias", async () => {
    const options = { bundle: true, platform: 'node', logLevel: 'error', ...alias.resolve };
    await esbuild.build({ ...options, absWorkingDir: project.folder, entryPoints: ['draw.cjs'], outfile: 'drawn.cjs' });
    await project.node('drawn.cjs');
    expect(widthOfDesign()).toBeLessThan(900);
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
    expect(widthOfDesign()).toBeLessThan(900);
  });

  it('reaflow folds a chain', async () => {
    await vite.build({ root: project.folder, configFile: false, logLevel: 'error', build: { minify: false } });
    await expectFoldedChain(await visit((await serve(project.path('dist'))).url, { tolerated }));
  });
});
