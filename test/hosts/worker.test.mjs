import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import StockApi from 'elkjs/lib/elk-api.js';
import { describe, expect, it, onTestFinished } from 'vitest';
import WebWorker from 'web-worker';
import { chain, diagram, drawingOf, layersOf, misplaced } from '../support/diagrams.ts';
import { ROOT } from './project.mjs';

// The worker is found beside the built files, so these tests load them as a user's program would.
const require = createRequire(`${ROOT}/`);
const LocalElk = require('elkjs-compact');
const WorkerElk = require('elkjs-compact/worker');
const OURS = `${ROOT}/dist/worker.js`;
const STOCK = require.resolve('elkjs/lib/elk-worker.min.js');

const small = (length = 6) => diagram(chain(length), { root: { 'compact.objective': 'MAX_SCALE' } });

/** Far from provable within a test's time, so only an abort can end its layout. */
function endless() {
  const pairs = Array.from({ length: 70 }, (_, i) => `v${i}>v${(i * 7 + 3) % 71} v${i}>v${i + 1}`);
  const root = { 'compact.objective': 'MAX_SCALE', 'compact.effort': 'EXACT', 'compact.timeLimit': '3000000' };
  return diagram([...new Set(pairs.join(' ').split(' '))].join(' '), { root });
}

/** Starts an endless layout, and resolves once it has reported progress. */
function startEndless(elk, signal) {
  return new Promise((resolve) => {
    const outcome = elk.layout(endless(), { signal, onProgress: () => resolve({ outcome }) }).catch((error) => error);
  });
}

function create(args, Elk = WorkerElk) {
  const elk = new Elk(args);
  onTestFinished(() => elk.terminateWorker());
  return elk;
}

describe('the same drawing as on the calling thread', () => {
  it.each([
    ['by default', undefined, WorkerElk],
    ['with our script as workerUrl', { workerUrl: OURS }, LocalElk],
    ["with elkjs's script as workerUrl", { workerUrl: STOCK }, LocalElk],
    ['with a worker_threads factory', { workerUrl: OURS, workerFactory: (url) => new Worker(url) }, LocalElk],
    ['with a web-worker factory', { workerFactory: () => new WebWorker(STOCK) }, LocalElk],
    ["with elkjs's stand-in for a worker", { workerFactory: () => new (require(STOCK).Worker)() }, LocalElk],
  ])('%s', async (_, args, Elk) => {
    const elk = create(args, Elk);
    for (const graph of [small, () => diagram(`${chain(9)} n2>x>n5`)]) {
      const [result, expected] = [await elk.layout(graph()), await new LocalElk().layout(graph())];
      expect(drawingOf(result)).toEqual(drawingOf(expected));
      expect(result.compact).toEqual(expected.compact);
    }
  });

  it("with elkjs's own class in front of our script", async () => {
    const workerFactory = () => new WebWorker(OURS, { type: 'module' });
    const result = await create({ workerFactory }, StockApi).layout(small());
    expect(layersOf(result)).toEqual(layersOf(await new LocalElk().layout(small())));
  });
});

describe('a call', () => {
  it('leaves its input alone, and keeps fields that could not be posted', async () => {
    const graph = small();
    const data = { onClick() {} };
    data.self = data;
    graph.children[0].data = data;
    const result = await create().layout(graph);
    expect(result.children[0].data).toBe(data);
    expect(misplaced(result.children)).toEqual([]);
    expect(result.children[0].x).toBeGreaterThan(0);
    expect(graph.children[0].x).toBeUndefined();
  });

  it('lays out the graph as it was when the call was made', async () => {
    const graph = small();
    const pending = create().layout(graph);
    graph.children.length = 0;
    expect((await pending).children).toHaveLength(6);
  });

  it('takes default options, which its own replace', async () => {
    const elk = create({ defaultLayoutOptions: { 'compact.maxLayers': '2' } });
    expect((await elk.layout(small(12))).compact.containers[0].layers).toBe(2);
    expect((await elk.layout(small(12), { layoutOptions: {} })).compact.containers[0].layers).toBeGreaterThan(2);
  });

  it('rejects a mistake with an InputError, and the next one works', async () => {
    const elk = create();
    const error = await elk.layout(diagram('a>b', { root: { 'compact.effort': 'HUGE' } })).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(WorkerElk.InputError);
    expect(error.message).toMatch(/FAST, BALANCED, EXACT/);
    await expect(elk.layout(diagram('a>b', { root: { algorithm: 'unheard-of' } }))).rejects.toThrow(/unheard-of/);
    await expect(elk.layout(undefined)).rejects.toThrow(/graph/i);
    expect((await elk.layout(small())).children).toHaveLength(6);
  });

  it('gets its own result and progress when calls overlap', async () => {
    const elk = create();
    const ids = ['one', 'two', 'three', 'four'];
    const heard = ids.map(() => new Set());
    const results = await Promise.all(
      ids.map((id, i) => elk.layout({ ...small(4 + i), id }, { onProgress: (progress) => heard[i].add(progress.id) })),
    );
    expect(results.map(({ compact }) => compact.containers[0].id)).toEqual(ids);
    expect(results.map((result) => Object.keys(layersOf(result)).length)).toEqual([4, 5, 6, 7]);
    expect(heard.map((set) => [...set])).toEqual(ids.map((id) => [id]));
  });

  it("answers elkjs's questions", async () => {
    const [elk, local] = [create(), new LocalElk()];
    for (const method of ['knownLayoutAlgorithms', 'knownLayoutOptions', 'knownLayoutCategories']) {
      const ids = async (instance) => (await instance[method]()).map(({ id }) => id);
      expect(await ids(elk)).toEqual(await ids(local));
    }
  });
});

describe('a signal', () => {
  it('stops a running solve, and the call behind it goes on', async () => {
    const elk = create();
    const controller = new AbortController();
    const { outcome } = await startEndless(elk, controller.signal);
    const next = elk.layout(small());
    controller.abort('enough');
    expect(await outcome).toBe('enough');
    expect((await next).compact.containers[0].layers).toBeGreaterThan(1);
  });

  it('drops a waiting call, or one that is already aborted, and no other', async () => {
    const elk = create();
    const [running, waiting] = [new AbortController(), new AbortController()];
    const { outcome } = await startEndless(elk, running.signal);
    const second = elk.layout(small(), { signal: waiting.signal });
    waiting.abort('second');
    await expect(second).rejects.toBe('second');
    await expect(elk.layout(small(), { signal: AbortSignal.abort('third') })).rejects.toBe('third');
    running.abort('first');
    expect(await outcome).toBe('first');
  });

  it('replaces a worker that does not hear it', async () => {
    const workers = [];
    // The first worker blocks for good on a layout, as in a very long step of ELK.
    const deaf = `
      require('node:worker_threads').parentPort.on('message', ({ cmd, id }) => {
        const post = (reply) => require('node:worker_threads').parentPort.postMessage({ id, ...reply });
        if (cmd === 'register') return post({ data: 'elkjs-compact' });
        post({ progress: {} });
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      });`;
    const workerFactory = () => {
      workers.push(workers.length === 0 ? new Worker(deaf, { eval: true }) : new Worker(OURS));
      return workers.at(-1);
    };
    const elk = create({ workerFactory });
    const controller = new AbortController();
    await startEndless(elk, controller.signal);
    controller.abort();
    expect((await elk.layout(small())).compact.containers).toHaveLength(1);
    expect(workers).toHaveLength(2);
  });

  it('is not needed to end a call whose onProgress throws', async () => {
    const elk = create();
    const onProgress = () => {
      throw new Error('from the listener');
    };
    await expect(elk.layout(endless(), { onProgress })).rejects.toThrow('from the listener');
    expect((await elk.layout(small())).children).toHaveLength(6);
  });
});

describe('a worker that ends', () => {
  it.each([
    ['by terminateWorker', (elk) => elk.terminateWorker(), /terminateWorker/],
    ['from outside', (_, worker) => worker.terminate(), /worker failed/],
  ])('%s rejects every open call, and the next call starts another', async (_, end, message) => {
    let worker;
    const workerFactory = () => {
      worker = new Worker(OURS);
      return worker;
    };
    const elk = create({ workerFactory });
    const { outcome } = await startEndless(elk);
    const waiting = elk.layout(small()).catch((error) => error);
    end(elk, worker);
    expect((await outcome).message).toMatch(message);
    expect((await waiting).message).toMatch(message);
    expect((await elk.layout(small())).children).toHaveLength(6);
  });

  it.each([
    ['is missing', `${ROOT}/dist/missing.js`],
    ['is not a worker for ELK', `${ROOT}/dist/core.js`],
  ])('because its script %s rejects each call', async (_, workerUrl) => {
    const elk = create({ workerUrl });
    await expect(elk.layout(small())).rejects.toThrow(/Check workerUrl/);
    await expect(elk.layout(small())).rejects.toThrow(/Check workerUrl/);
  });

  it('is never started from a factory that returns something else', () => {
    expect(() => new WorkerElk({ workerFactory: () => ({}) })).toThrow(/Have it return a Worker/);
  });
});
