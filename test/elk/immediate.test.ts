// src/stage/immediate.ts uses a dispatcher that elkjs does not document. This pins it on each supported version.
import { createRequire } from 'node:module';
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { afterEach, describe, expect, it, vi } from 'vitest';
import type { Drawer } from '../../src/elk/types.ts';

const require = createRequire(import.meta.url);

const fork = (layoutOptions = {}): ElkNode => ({
  id: 'root',
  layoutOptions,
  children: ['a', 'b', 'c'].map((id) => ({ id, width: 40, height: 20 })),
  edges: ['b', 'c'].map((id) => ({ id: `to ${id}`, sources: ['a'], targets: [id] })),
});

/** Without the numbers by which ELK hashes its objects. */
const drawingOf = (graph: unknown) => JSON.stringify(graph, (key, value) => (key === '$H' ? undefined : value));

afterEach(() => vi.doUnmock('#engine'));

describe.each(['elkjs', 'elkjs-0.8'])('the dispatcher of %s', (name) => {
  const loadEngine = vi.fn(() => require(`${name}/lib/elk-worker.min.js`));
  const workerFactory = () => new (loadEngine().Worker)();

  async function start() {
    vi.doMock('#engine', () => ({ default: loadEngine }));
    // The query makes a module of its own, since test files share all others. Vite reads its ending.
    const path = `../../src/stage/immediate.ts?${name}.ts`;
    const elk: Required<Drawer> = (await import(path)).immediateElk();
    expect(loadEngine).toHaveBeenCalled();
    return elk.layoutAtOnce;
  }

  it('has drawn on the graph when it returns, as the documented call draws', async () => {
    const [layoutAtOnce, stock] = [await start(), new (require(`${name}/lib/elk-api.js`))({ workerFactory })];
    for (const layoutOptions of [undefined, { 'elk.direction': 'UP' }, { 'elk.algorithm': 'rectpacking' }]) {
      const graph = fork();
      layoutAtOnce(graph, { layoutOptions: layoutOptions as Record<string, string> | undefined });
      const drawn = drawingOf(graph);
      expect(graph.width).toBeGreaterThan(40);
      expect(drawn).toBe(drawingOf(await stock.layout(fork(), { layoutOptions })));
    }
  });

  it('throws what ELK refuses, and draws the next graph', async () => {
    const layoutAtOnce = await start();
    expect(() => layoutAtOnce(fork({ 'elk.algorithm': 'unheard-of' }))).toThrow(/unheard-of/);
    expect(layoutAtOnce(fork())).toMatchObject({ edges: [{ sections: [{}] }, { sections: [{}] }] });
  });
});
