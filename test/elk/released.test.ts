// The interface of version 0.1.0. Programs that were written against it must keep working, so these lists never shrink.
import 'reflect-metadata';
import { readFileSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { solveLayering } from '../../src/core.ts';
import ELK, { assignLayers, InputError, withCompactLayering } from '../../src/index.ts';
import { run } from '../cli/run.ts';
import { diagram, LAYER_ID, layersOf, nest } from '../support/diagrams.ts';
import { CHOICE, elk, layout, reportOf, STRATEGY, stock } from './engines.ts';

const pathOf = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const words = (text) => text.split(' ');
const [NUMBER, TEXT, LIST] = [Number, String, Array].map((type) => expect.any(type));

const ELK_TYPES =
  'CompactReport ContainerReport LaidOut LayoutArguments Progress ElkNode ElkExtendedEdge LayoutOptions';
const ENTRIES = {
  index: ['default ELK InputError assignLayers setWasmUrl withCompactLayering', `${ELK_TYPES} CompactElk ElkArguments`],
  worker: ['default ELK InputError setWasmUrl', ELK_TYPES],
  core: ['InputError setWasmUrl solveLayering', 'Area Graph LayeringOptions LayeringResult ProblemName Weights'],
  sprotty: ['createElkFactory', 'createElkFactory'],
  glsp: ['createElkFactory CompactLayoutModule', 'CompactModuleOptions'],
};

describe('the package', () => {
  const manifest = JSON.parse(readFileSync(pathOf('package.json'), 'utf8'));

  test('has its command and its script', () => {
    expect(manifest).toMatchObject({ bin: { 'elkjs-compact': 'dist/cli.js' }, unpkg: './dist/elkjs-compact.js' });
    expect(manifest.exports).toHaveProperty(['./package.json']);
  });

  test.each(Object.keys(ENTRIES))('has the entry point %s, for import and require', async (name) => {
    const conditions = manifest.exports[name === 'index' ? '.' : `./${name}`];
    expect(conditions).toMatchObject({
      import: { types: TEXT, default: TEXT },
      require: { types: TEXT, default: TEXT },
    });
    const exported = await import(`../../src/${name}.ts`);
    for (const value of words(ENTRIES[name][0])) expect(exported[value], value).toBeTypeOf('function');
  });

  test('has its types', () => {
    const files = Object.keys(ENTRIES).map((name) => pathOf(`src/${name}.ts`));
    // Names need no more than the files that export them.
    const roots = [...files, realpathSync(pathOf('node_modules/elkjs/lib/elk-api.d.ts'))];
    const options = { noLib: true, noResolve: true, types: [], moduleResolution: ts.ModuleResolutionKind.Bundler };
    const program = ts.createProgram(roots, options);
    const checker = program.getTypeChecker();
    for (const [i, [, types]] of Object.values(ENTRIES).entries()) {
      const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[i])));
      expect(exported.map(({ name }) => name)).toEqual(expect.arrayContaining(words(types)));
    }
  });
});

test.each([
  ['ELK', () => new ELK({ algorithms: ['layered'], defaultLayoutOptions: { 'elk.direction': 'DOWN' } })],
  ['withCompactLayering', () => withCompactLayering(stock)],
])('%s has the methods of elkjs', (_, make) => {
  const instance = make();
  for (const method of words('layout knownLayoutAlgorithms knownLayoutOptions knownLayoutCategories terminateWorker'))
    expect(instance[method], method).toBeTypeOf('function');
  expect(instance.defaultLayoutOptions).toBeTypeOf('object');
});

const OPTIONS = [
  ['root', STRATEGY, words('COMPACT QLA CGL')],
  ['root', 'compact.objective', words('FIT MAX_SCALE MIN_WIDTH MIN_LENGTH')],
  ['root', 'compact.effort', words('FAST BALANCED EXACT')],
  ['root', 'compact.reversals', words('PRICED CYCLES_ONLY')],
  ['root', 'compact.reversalCost', [0, 1e6]],
  ['root', 'compact.stability', [0, 1e6]],
  ['root', 'compact.timeLimit', [0, 2 ** 31 - 1]],
  ['root', 'compact.maxLayers', [2, 1e5]],
  ['root', 'compact.maxNodesPerLayer', [1, 1e5]],
  ['root', 'elk.compact.effort', [' fast ']],
  ['root', 'org.eclipse.elk.compact.effort', ['FAST']],
  ['a', 'compact.sameLayer', ['group', 1]],
  ['a', CHOICE, [0, 3]],
  ['ab', 'compact.minLength', [1, '3']],
  ['ab', 'compact.keepDirection', [true, 'false']],
];

test.each(OPTIONS)('on %s and on the call, %s takes %j', async (id, key, values) => {
  for (const value of values) {
    const own = await layout(diagram('a>b', { [id]: { [key]: value } }));
    const passed = await layout(diagram(id === 'a' ? 'a' : 'a>b'), { [key]: value });
    for (const { compact } of [own, passed])
      expect(compact).toMatchObject({ containers: [{ layers: NUMBER }], warnings: [] });
  }
});

test.each([
  ['layout', (graph, args) => elk.layout(graph, args)],
  ['assignLayers', assignLayers],
])('%s takes its arguments, and reports', async (_, call) => {
  const heard = [];
  const graph = await call(nest(diagram('a>p', { p: { 'elk.algorithm': 'box' } }), 'p', 'x'), {
    layoutOptions: { 'compact.objective': 'MIN_LENGTH' },
    signal: new AbortController().signal,
    onProgress: (progress) => heard.push(progress),
  });
  const numbers = { objective: NUMBER, bound: NUMBER, layers: 2, width: 1 };
  expect(graph.children.map(({ layoutOptions }) => layoutOptions[LAYER_ID])).toEqual(['0', '1']);
  expect(heard.at(-1)).toMatchObject({ id: 'root', elapsed: NUMBER, ...numbers });
  expect(graph.compact).toMatchObject({
    containers: [
      { id: 'root', status: 'optimal', goal: 'MIN_LENGTH', reversedEdges: [], formulation: TEXT, ...numbers },
      { id: 'p', status: 'elk', reason: TEXT },
    ],
    warnings: [],
  });
  await expect(call(diagram('a', { root: { 'compact.effort': 'NONE' } }))).rejects.toBeInstanceOf(InputError);
});

test.each([
  ...words('DLP DLP-W GLP GLP-W GLP-MS GLP-MS*').map((problem) => ({ problem })),
  ...words('QLA CGL auto').map((formulation) => ({ formulation })),
  ...words('FAST BALANCED EXACT').map((effort) => ({ effort, method: 'auto' })),
  ...words('sum perLayer auxiliary').map((heightForm) => ({ heightForm, method: 'direct', formulation: 'CGL' })),
  { area: { width: 2, height: 1 }, maxLayers: 3, weights: { length: 1, reversal: 5, width: 1, scale: 9 } },
  { timeLimit: 60_000, signal: new AbortController().signal, onProgress() {} },
])('solveLayering takes %j', async (options) => {
  expect(await solveLayering({ vertices: 2, arcs: [[0, 1]] }, options)).toMatchObject({
    layers: [0, 1],
    status: 'optimal',
    objective: NUMBER,
    bound: NUMBER,
    width: 1,
    height: 2,
    length: 1,
    reversedArcs: [],
    formulation: TEXT,
    warnings: LIST,
  });
});

describe('the command', () => {
  test.each(['-h', '--help', '-v', '--version'])('takes %s', async (flag) => {
    expect(await run([flag])).toMatchObject({ code: 0, stdout: expect.stringMatching(/\w/) });
  });

  test.each(['-', '-o -', '--output -', '--output=-'])('takes %s, and --set', async (line) => {
    const argv = [...words(line), '--set', 'compact.maxLayers=2', '--set=compact.objective=MIN_LENGTH'];
    const graph = JSON.parse((await run(argv, diagram('a>b>c'))).stdout);
    expect(reportOf(graph)).toMatchObject({ goal: 'MIN_LENGTH', layers: 2 });
    expect(layersOf(graph).a).toBe(layersOf(graph).c);
  });
});
