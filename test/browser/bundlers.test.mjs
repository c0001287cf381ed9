// The snippets of docs/integrations.md, in a browser.
import * as esbuild from 'esbuild';
import * as vite8 from 'vite';
import * as vite7 from 'vite-7';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildWithWebpack } from '../hosts/bundle.mjs';
import { configIn, createProject, SNIPPETS } from '../hosts/project.mjs';
import { NO_WASM, serve, visit } from './browser.mjs';
import { pageFor, visitBothWays } from './vite.mjs';

const project = createProject();
const printed = (page) => page.logs.filter((line) => !line.startsWith('[vite]'));
const expectLines = (page, lines) => expect.poll(() => printed(page)).toEqual(lines);

project.write('here.js', SNIPPETS['in-worker.js'].replace('elkjs-compact/worker', 'elkjs-compact'));
project.write('by-path.js', SNIPPETS['in-worker.js'].replace('/worker', '/lib/elk.bundled.js'));
project.write(
  'app.js',
  "for (const load of [() => import('./here.js'), () => import('./by-path.js'), () => import('./in-worker.js'), () => import('./own-worker.js')]) await load();",
);
project.write('index.html', pageFor('/app.js'));
for (const name of ['in-worker', 'cytoscape']) project.write(`${name}.html`, pageFor(`/${name}.js`));
const EVERY_WAY = Array(4).fill('optimal');

describe('Vite', () => {
  const expectBothWays = (vite, config, name, lines) =>
    visitBothWays(vite, project, name, (page) => expectLines(page, lines), { config });

  it('8 lays out on the page by both paths, in our worker and in an own one, with no configuration', async () => {
    await expectBothWays(vite8, {}, 'index.html', EVERY_WAY);
  });

  it('7 lays out in our worker with two settings', async () => {
    await expectBothWays(vite7, await configIn('vite.config.js, for Vite 7'), 'in-worker.html', ['optimal']);
  });

  it('8 gives this package to cytoscape-elk', async () => {
    await expectBothWays(vite8, await configIn('vite.config.js, for Vite 8'), 'cytoscape.html', ['3']);
  });
});

describe('webpack', () => {
  it('lays out on the page by both paths, in our worker and in an own one', async () => {
    await buildWithWebpack(project, 'app.js', 'by-webpack');
    project.write('by-webpack/index.html', '<!doctype html><script src="main.js"></script>');
    await expectLines(await visit((await serve(project.path('by-webpack'))).url), EVERY_WAY);
  });

  it('does so from CommonJS', async () => {
    project.write(
      'common.cjs',
      `const { graph } = require('./graph.js');
       for (const ELK of [require('elkjs-compact'), require('elkjs-compact/worker').default]) {
         new ELK().layout(structuredClone(graph)).then(({ compact }) => console.log(compact.warnings[0] ?? compact.containers[0].status));
       }`,
    );
    await buildWithWebpack(project, 'common.cjs', 'from-commonjs');
    project.write('from-commonjs/index.html', '<!doctype html><script src="main.js"></script>');
    await expectLines(await visit((await serve(project.path('from-commonjs'))).url), ['optimal', 'optimal']);
  });
});

describe('esbuild', () => {
  beforeAll(async () => {
    const own = "new ELK({ workerFactory: () => new Worker('layout-worker.js', { type: 'module' }) })";
    project.write('for-esbuild.js', SNIPPETS['moved-wasm.js'].replace('new ELK()', own));
    const entryPoints = ['for-esbuild.js', 'layout-worker.js'];
    const options = { bundle: true, format: 'esm', external: ['node:*'], outdir: 'by-esbuild' };
    await esbuild.build({ ...options, entryPoints, absWorkingDir: project.folder });
    project.write('by-esbuild/index.html', pageFor('for-esbuild.js'));
  });

  it('falls back to the search while the WebAssembly file is missing, and then finds it through setWasmUrl', async () => {
    const { url } = await serve(project.path('by-esbuild'));
    await expectLines(await visit(url, { tolerated: /404/ }), [expect.stringMatching(/search alone.*solver\.wasm/)]);
    project.copy('node_modules/highs/build/highs.wasm', 'by-esbuild/assets/solver.wasm');
    await expectLines(await visit(url), ['optimal']);
  });
});

describe('a script tag', () => {
  const SCRIPT = 'node_modules/elkjs-compact/dist/elkjs-compact.js';
  project.write('bare.html', SNIPPETS['script-tag.html'].replace(/<script type="module">[\s\S]*/, ''));

  /** Runs a function on a page that has loaded only the two scripts. It gets the graph. */
  async function onPage(run, { headers, tolerated } = {}) {
    const { url, requests } = await serve(project.folder, headers);
    const page = await visit(`${url}bare.html`, { tolerated });
    const graph = await page.evaluate("import('./graph.js').then(({ graph }) => graph)");
    return { result: await page.evaluate(run, { graph, SCRIPT }), requests };
  }

  it('lays out on the page and in a worker', async () => {
    await expectLines(await visit(`${(await serve(project.folder)).url}script-tag.html`), ['optimal', 'optimal']);
  });

  it.each([
    [['FAST'], 0],
    [['EXACT', 'EXACT'], 1],
  ])('fetches the WebAssembly file for the efforts %j %i times', async (efforts, times) => {
    const { url, requests } = await serve(project.folder);
    const page = await visit(`${url}bare.html`);
    await page.evaluate(`(async () => {
      const { graph } = await import('./graph.js');
      for (const effort of ${JSON.stringify(efforts)}) {
        graph.layoutOptions['compact.effort'] = effort;
        await new ElkCompact().layout(graph);
      }
    })()`);
    expect(requests.filter((path) => path.endsWith('.wasm'))).toHaveLength(times);
  });

  it('falls back to the search under a content security policy', async () => {
    const { result } = await onPage(({ graph }) => new ElkCompact().layout(graph), { headers: NO_WASM });
    expect(result.compact.warnings).toEqual([expect.stringMatching(/search alone.*wasm-unsafe-eval/s)]);
    expect(result.compact.containers[0].layers).toBeGreaterThan(1);
  });

  it("solves on the page and draws in elkjs's own worker", async () => {
    const { result } = await onPage(({ graph }) =>
      new ElkCompact({ workerUrl: 'node_modules/elkjs/lib/elk-worker.min.js' }).layout(graph),
    );
    expect(result.compact.containers[0].status).toBe('optimal');
  });

  it('rejects the calls of a worker that is missing or terminated', async () => {
    const run = ({ graph, SCRIPT }) => {
      const worker = new Worker(SCRIPT);
      const elks = [new ElkCompact({ workerUrl: 'missing.js' }), new ElkCompact({ workerFactory: () => worker })];
      const messages = elks.map((elk) => elk.layout(graph).catch((error) => error.message));
      worker.terminate();
      return Promise.all(messages);
    };
    const { result } = await onPage(run, { tolerated: /404/ });
    expect(result).toEqual([expect.stringMatching(/did not load/), expect.stringMatching(/terminated/)]);
  });

  it('leaves onmessage to a worker that has other work', async () => {
    project.write(
      'busy.js',
      `onmessage = async ({ data }) => postMessage((await new ElkCompact().layout(data)).compact.containers[0].id);
       importScripts('node_modules/elkjs/lib/elk.bundled.js', '${SCRIPT}');`,
    );
    const run = async ({ graph }) => {
      const worker = new Worker('busy.js');
      const ask = (id) =>
        new Promise((resolve) => {
          worker.onmessage = ({ data }) => resolve(data);
          worker.postMessage({ ...graph, id, layoutOptions: { 'compact.effort': 'FAST' } });
        });
      return [await ask('first'), await ask('second')];
    };
    expect((await onPage(run)).result).toEqual(['first', 'second']);
  });
});
