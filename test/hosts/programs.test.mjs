// Whole programs in a user's project. Each must end by itself, so none passes if a worker keeps Node alive.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { buildWithWebpack } from './bundle.mjs';
import { configIn, createProject, ROOT, SNIPPETS } from './project.mjs';

const project = createProject();
const WASM = 'node_modules/highs/build/highs.wasm';

describe('the worker entry', () => {
  it('lays out, and lets Node end', async () => {
    expect(await project.node('in-worker.js')).toEqual(['optimal']);
  });

  it('lets Node end when it was never used, or its call was aborted', async () => {
    const lines = await project.evaluate(`
      import ELK from 'elkjs-compact/worker';
      import { graph } from './graph.js';
      new ELK();
      const controller = new AbortController();
      const onProgress = () => controller.abort('aborted');
      await new ELK().layout(graph, { signal: controller.signal, onProgress }).catch(console.log);`);
    expect(lines).toEqual(['aborted']);
  });

  it('loads neither elkjs nor HiGHS on the calling thread', async () => {
    const lines = await project.evaluate(`
      import { createRequire } from 'node:module';
      await import('./in-worker.js');
      const loaded = Object.keys(createRequire(process.cwd() + '/').cache);
      console.log(loaded.filter((path) => /elk.bundled|highs/.test(path)).length);`);
    expect(lines).toEqual(['optimal', '0']);
  });

  it("takes React Flow's nodes and edges", async () => {
    const [json] = await project.evaluate(`
      import { layOut } from './react-flow.js';
      const nodes = [...'abcdefghijkl'].map((id) => ({ id, data: { id }, measured: { width: 120, height: 40 } }));
      const edges = nodes.slice(1).map(({ id }, i) => ({ id: 'to ' + id, source: nodes[i].id, target: id }));
      console.log(JSON.stringify(await layOut(nodes, edges, { width: 800, height: 600 })));`);
    const { nodes } = JSON.parse(json);
    expect(nodes.map(({ data }) => data.id).join('')).toBe('abcdefghijkl');
    expect(new Set(nodes.map(({ position }) => `${position.x} ${position.y}`)).size).toBe(12);
    expect(Math.max(...nodes.map(({ position }) => position.x))).toBeLessThan(6 * 140);
  });
});

describe('the WebAssembly file', () => {
  it('is done without if it is missing, and is found where setWasmUrl says', async () => {
    expect((await project.node('moved-wasm.js'))[0]).toMatch(/search alone.*solver\.wasm did not load/);
    project.copy(WASM, 'assets/solver.wasm');
    expect(await project.node('moved-wasm.js')).toEqual(['optimal']);
  });

  it('is compiled for the first exact solve, and once', async () => {
    const lines = await project.evaluate(`
      import ELK from 'elkjs-compact';
      import { graph } from './graph.js';
      let count = 0;
      const { instantiate } = WebAssembly;
      WebAssembly.instantiate = (...args) => (count++, instantiate(...args));
      for (const effort of ['FAST', 'EXACT', 'EXACT']) {
        const layoutOptions = { ...graph.layoutOptions, 'compact.effort': effort };
        await Promise.all([1, 2].map(() => new ELK().layout(structuredClone({ ...graph, layoutOptions }))));
        console.log(count);
      }`);
    expect(lines).toEqual(['0', '1', '1']);
  });

  it('and the models for it are not even read for a layout that needs neither', async () => {
    const lines = await project.evaluate(`
      import { Session } from 'node:inspector';
      import ELK from 'elkjs-compact';
      import { graph } from './graph.js';
      const [session, read] = [new Session(), new Set()];
      session.connect();
      session.on('Debugger.scriptParsed', ({ params }) => read.add(/[/](mip-|highs[/])/.exec(params.url)?.[1]));
      session.post('Debugger.enable');
      for (const layoutOptions of [{ 'compact.viewportWidth': 200 }, graph.layoutOptions]) {
        await new ELK().layout(structuredClone({ ...graph, layoutOptions }));
        console.log(read.has('mip-'), read.has('highs/'));
      }`);
    expect(lines).toEqual(['false false', 'true true']);
  });

  it('must be named by a URL or a path', async () => {
    const code = "import { setWasmUrl } from 'elkjs-compact/core'; setWasmUrl(7);";
    await expect(project.evaluate(code)).rejects.toThrow(/InputError: setWasmUrl was given 7/);
  });

  it('is found beside a server that is bundled into one file', async () => {
    project.write(
      'server.js',
      `import ELK from 'elkjs-compact';
       import { graph } from './graph.js';
       new ELK().layout(graph).then(({ compact }) => console.log(compact.warnings[0] ?? compact.containers[0].status));`,
    );
    const outfile = project.path('bundled/server.cjs');
    await build({
      entryPoints: [project.path('server.js')],
      outfile,
      bundle: true,
      platform: 'node',
      logLevel: 'error',
    });
    project.copy(WASM, 'bundled/highs.wasm');
    expect(await project.node(outfile)).toEqual(['optimal']);
    rmSync(project.path('bundled/highs.wasm'));
    expect((await project.node(outfile))[0]).toMatch(/search alone/);
  });
});

describe('sprotty-elk', () => {
  it.each(['sprotty-plain.js', 'sprotty-inversify.js'])(
    'folds a chain in %s, also from old positions',
    async (file) => {
      const lines = await project.evaluate(`
      import { engine } from './${file}';
      const nodes = [...'abcdefghijkl'].map((id) => ({ type: 'node', id, size: { width: 270, height: 60 } }));
      const edges = nodes.slice(1).map(({ id }, i) => ({ type: 'edge', id: 'to ' + id, sourceId: nodes[i].id, targetId: id }));
      const model = { type: 'graph', id: 'root', children: [...nodes, ...edges] };
      for (const _ of [1, 2]) console.log(JSON.stringify((await engine.layout(model)).children));`);
      const children = JSON.parse(lines[0]);
      const [nodes, edges] = [children.slice(0, 12), children.slice(12)];
      expect(new Set(nodes.map(({ position }) => `${position.x} ${position.y}`)).size).toBe(12);
      expect(new Set(nodes.map(({ position }) => position.x)).size).toBeLessThan(8);
      expect(edges.filter(({ routingPoints }) => routingPoints.length >= 2)).toHaveLength(11);
      expect(lines[1]).toBe(lines[0]);
    },
  );
});

describe('cytoscape-elk', () => {
  const output = { filename: '[name].cjs' };

  it('draws a chain in 6 layers on stock elkjs, and in the 3 that it is asked for under the alias', async () => {
    expect(await project.node('cytoscape.js')).toEqual(['6']);
    const config = await configIn('webpack.config.js');
    await buildWithWebpack(project, 'cytoscape.js', 'aliased', { ...config, target: 'node', output });
    expect(await project.node('aliased/main.cjs')).toEqual(['3']);
  });

  it('is told when the alias also covers this package', async () => {
    const outfile = project.path('overdone.cjs');
    const alias = { 'elkjs/lib/elk.bundled.js': 'elkjs-compact' };
    const options = { absWorkingDir: project.folder, alias, bundle: true, platform: 'node', logLevel: 'error' };
    await build({ ...options, entryPoints: ['cytoscape.js'], outfile });
    await expect(project.node(outfile)).rejects.toThrow(/Limit the alias/);
  });
});

it.each(Object.keys(SNIPPETS).filter((name) => name.startsWith('from ')))('the excerpt %s is current', (name) => {
  const source = readFileSync(join(ROOT, name.slice('from '.length)), 'utf8');
  for (const part of SNIPPETS[name].split('// ...\n')) expect(source).toContain(part);
});
