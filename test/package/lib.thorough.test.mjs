// Programs written for elkjs, with only the package's name changed.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createProject, ROOT } from '../hosts/project.mjs';

const project = createProject();
const bothSpellings = (...names) =>
  names.flatMap((name) => [name, `${name}.js`]).map((name) => `elkjs-compact/lib/${name}`);
const CLASSES = bothSpellings('main', 'elk.bundled');
const APIS = bothSpellings('elk-api');
const WORKERS = bothSpellings('elk-worker', 'elk-worker.min');

const PRELUDE = `
  import { createRequire } from 'node:module';
  import { graph } from './graph.js';
  const require = createRequire(process.cwd() + '/');
  const print = async (elk) => {
    const { compact, children } = await elk.layout(structuredClone(graph));
    console.log(compact.containers[0].status, new Set(children.map(({ x }) => x)).size < 6 ? 'folded' : 'straight');
  };`;
const folded = (count) => Array(count).fill('optimal folded');

describe.each([
  ['import', 'async (path) => (await import(path)).default'],
  ['require', 'require'],
])('by %s', (_, load) => {
  const run = (code) => project.evaluate(`${PRELUDE} const load = ${load}; ${code}`);

  it('every path to the class lays out', async () => {
    const lines = await run(`for (const path of ${JSON.stringify(CLASSES)}) await print(new (await load(path))());`);
    expect(lines).toEqual(folded(CLASSES.length));
  });

  it('elk-api lays out with every path to the worker, on this thread and on another', async () => {
    const lines = await run(`
      const [Api, SameApi] = await Promise.all(${JSON.stringify(APIS)}.map((path) => load(path)));
      for (const path of ${JSON.stringify(WORKERS)}) {
        const { Worker } = await import(path);
        await print(new Api({ workerFactory: () => new Worker() }));
      }
      await print(new SameApi({ workerUrl: './node_modules/elkjs-compact/lib/elk-worker.min.js' }));
      try { new Api(); } catch ({ message }) { console.log(message); }`);
    expect(lines).toEqual([...folded(WORKERS.length + 1), expect.stringMatching(/needs a worker/)]);
  });

  it('a named layering strategy is still left to ELK', async () => {
    const lines = await run(`
      const ELK = await load('elkjs-compact/lib/elk.bundled.js');
      graph.layoutOptions['elk.layered.layering.strategy'] = 'LONGEST_PATH';
      await print(new ELK());`);
    expect(lines).toEqual(['elk straight']);
  });
});

it('elk.bundled writes into the graph that it was given, and leaves onmessage to a worker', async () => {
  const lines = await project.evaluate(`${PRELUDE}
    globalThis.self = globalThis;
    const { default: ELK } = await import('elkjs-compact/lib/elk.bundled.js');
    console.log((await new ELK().layout(graph)) === graph, typeof self.onmessage, typeof document);`);
  expect(lines).toEqual(['true undefined undefined']);
});

describe('types', () => {
  const source = readFileSync(new URL('types/program.ts', import.meta.url), 'utf8');
  const compile = (files, module, resolution) => {
    const flags = ['--noEmit', '--strict', '--esModuleInterop', '--target', 'es2022', '--types', 'node'];
    const modules = ['--module', module, '--moduleResolution', resolution];
    // The declarations of elkjs do not pass a strict check themselves.
    const tsc = ['node_modules/typescript/bin/tsc', '--skipLibCheck', ...flags, ...modules, ...files];
    return project.node(...tsc).catch((error) => error.stdout.split('\n'));
  };
  project.write('program.ts', source);
  project.write('program.cts', source);

  it.each([
    ['program.ts', 'esnext', 'bundler'],
    ['program.ts', 'commonjs', 'node10'],
    ['program.cts', 'node16', 'node16'],
  ])('hold in %s for %s modules under %s resolution', async (file, module, resolution) => {
    expect(await compile([file], module, resolution)).toEqual(['']);
  });

  it('hold for React Flow', async () => {
    project.write('flow.tsx', readFileSync(new URL('types/flow.tsx', import.meta.url), 'utf8'));
    expect(await compile(['--jsx', 'react-jsx', 'flow.tsx'], 'esnext', 'bundler')).toEqual(['']);
  });

  it('add no error of their own where declarations are checked', async () => {
    project.write(
      'plain.ts',
      "export { default } from 'elkjs-compact'; export * from 'elkjs-compact/lib/elk.bundled';",
    );
    const errors = await compile(['--skipLibCheck', 'false', '--skipDefaultLibCheck', 'plain.ts'], 'esnext', 'bundler');
    expect(errors.filter((line) => line.includes('elkjs-compact/'))).toEqual([]);
  });

  it('hold where this package is installed as elkjs', async () => {
    rmSync(project.path('node_modules/elkjs'), { recursive: true });
    for (const name of ['package.json', 'dist', 'lib']) {
      cpSync(join(ROOT, name), project.path(`node_modules/elkjs/${name}`), { recursive: true });
    }
    expect(await compile(['program.ts'], 'esnext', 'bundler')).toEqual(['']);
  });
});
