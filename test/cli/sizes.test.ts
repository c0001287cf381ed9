import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folderWith, layOut, run } from './run.ts';

const labelled = (id, ...texts) => ({ id, labels: texts.map((text) => ({ text })) });
const edge = (source, target, ...texts) => ({
  ...labelled(`${source}-${target}`, ...texts),
  sources: [source],
  targets: [target],
});

const BAKERY = {
  id: 'root',
  children: [
    labelled('mix', 'Mix flour, water and salt'),
    { ...labelled('oven', 'In the wood-fired oven at the back'), children: [labelled('bake', 'Bake', 'for an hour')] },
    { id: 'sell' },
  ],
  edges: [edge('mix', 'oven', 'after a night in the cold'), edge('oven', 'sell')],
};

describe('a graph without sizes', () => {
  it('gets boxes in which all text has its usual size, and one warning', async () => {
    const file = folderWith()('bakery.svg');
    const { stderr } = await run(['-o', file], BAKERY);
    expect(stderr).toMatch(/^warning: Node "mix" has no size, .* 3 such nodes\.\n4 nodes, /);
    const texts = [...readFileSync(file, 'utf8').matchAll(/font-size="([\d.]+)">(.*?)</g)];
    expect(texts.map(([, , text]) => text)).toContain('sell');
    expect(texts.map(([, size]) => Math.round(Number(size)))).toEqual(Array(6).fill(12));
  });

  it('has room for its labels, also for those of parents and edges', async () => {
    const { children, edges } = await layOut(BAKERY);
    const [mix, oven, sell] = children;
    expect(mix.width).toBeGreaterThan(mix.labels[0].width);
    expect(sell.width).toBeLessThan(mix.width / 2);
    expect(oven.x - mix.x - mix.width).toBeGreaterThan(edges[0].labels[0].width);
    expect(oven.width).toBeGreaterThan(oven.labels[0].width);
    expect(oven.children[0].y).toBeGreaterThanOrEqual(oven.labels[0].y + oven.labels[0].height);
  });

  it('keeps each size that it gives', async () => {
    const measured = { id: 'b', labels: [{ text: 'b', width: 100, height: 50 }] };
    const { children } = await layOut({ id: 'root', children: [{ id: 'a', width: 7 }, measured] });
    expect(children).toMatchObject([
      { width: 7, height: 34 },
      { width: 120, height: 70 },
    ]);
  });

  it.each([
    ['a size of 0', { width: 0, height: 0 }],
    ['a hypernode', { layoutOptions: { 'elk.hypernode': true } }],
    ['size constraints', { layoutOptions: { 'elk.nodeSize.constraints': 'MINIMUM_SIZE' } }],
  ])('is not one with %s', async (_name, fields) => {
    expect((await run([], { id: 'root', children: [{ id: 'a', ...fields }] })).stderr).toMatch(/^1 node, /);
  });
});
