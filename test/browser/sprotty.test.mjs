import { expect, it } from 'vitest';
import { ROOT } from '../hosts/project.mjs';
import { misplaced } from '../support/diagrams.ts';
import { NO_WASM, serve, visit } from './browser.mjs';

const open = async (headers) => visit((await serve(`${ROOT}/examples/sprotty/dist`, headers)).url);

const nodesOn = (page) =>
  page.locator('#diagram .sprotty-node').evaluateAll((shapes) =>
    shapes.map((shape) => {
      const { x, y, width, height } = shape.getBoundingClientRect();
      const layer = /layer-(\d+)/.exec(shape.parentElement.getAttribute('class'))?.[1];
      return { id: shape.parentElement.textContent, x, y, width, height, layer: layer && Number(layer) };
    }),
  );

async function expectSolvedLayers(page, count) {
  await expect.poll(async () => (await nodesOn(page)).length).toBe(count);
  const nodes = await nodesOn(page);
  const layers = new Set(nodes.map(({ layer }) => layer));
  expect(layers).not.toContain(undefined);
  expect(await page.locator('#report').textContent()).toContain(`Layers: ${layers.size}.`);
  expect(layers.size).toBeLessThan(20);
  // The rows of a fold are free of each other, and each edge points as its layers say.
  const edges = await page.locator('#diagram .sprotty-edge').evaluateAll((all) => all.map(({ id }) => id));
  const pairs = edges.map((id) => nodes.filter((node) => id.replace('diagram_', '').split(' to ').includes(node.id)));
  expect(pairs.filter(({ length }) => length === 2).length).toBeGreaterThan(count / 2);
  expect(pairs.flatMap((pair) => misplaced(pair, 'RIGHT', ({ layer }) => layer))).toEqual([]);
}

it('draws the solved layers, and again after an edit', async () => {
  const page = await open();
  await expectSolvedLayers(page, 33);
  expect(await page.locator('#diagram .sprotty-edge').count()).toBe(33);
  await page.getByRole('button', { name: 'Add a step' }).click();
  await expectSolvedLayers(page, 34);
});

it("leaves the layering to ELK when one of ELK's strategies is asked for", async () => {
  const page = await open();
  await expectSolvedLayers(page, 33);
  await page.getByLabel("ELK's own layering").check();
  await expect.poll(() => page.locator('#report').textContent()).toMatch(/NETWORK_SIMPLEX/);
  await expect.poll(async () => new Set((await nodesOn(page)).map(({ x }) => Math.round(x))).size).toBeGreaterThan(29);
});

it('draws them under a policy that forbids WebAssembly', async () => {
  await expectSolvedLayers(await open(NO_WASM), 33);
});

/** The edges that do not run from the border of their source to that of their target. */
const looseEdgesOn = (page) =>
  page.locator('#diagram .sprotty-edge').evaluateAll((edges) =>
    edges.flatMap((edge) => {
      const path = edge.querySelector('path');
      const ends = [0, path.getTotalLength()].map((at) => path.getPointAtLength(at));
      const touches = (name, i) => {
        const box = document.getElementById(`diagram_${name}`).querySelector('rect').getBoundingClientRect();
        const { x, y } = DOMPoint.fromPoint({ x: ends[i].x, y: ends[i].y }).matrixTransform(path.getScreenCTM());
        return Math.abs(Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom)) < 2;
      };
      return edge.id.replace('diagram_', '').split(' to ').every(touches) ? [] : edge.id;
    }),
  );

async function expectLanes(page) {
  const nodes = await nodesOn(page);
  const lanes = ['Customer', 'Shop', 'Roastery'].map((name) => nodes.find(({ id }) => id.startsWith(name)));
  for (const [i, lane] of lanes.slice(1).entries()) {
    const { x, y, width, height } = lanes[i];
    expect(lane).toMatchObject({
      x: expect.closeTo(x, 0),
      y: expect.closeTo(y + height, 0),
      width: expect.closeTo(width, 0),
    });
  }
}

it('draws stacks, groups, lanes and edges within a layer from node to node, also after an edit', async () => {
  const page = await open();
  await expectSolvedLayers(page, 33);
  for (const [name, edges] of Object.entries({ Tree: 31, Groups: 29, Pairs: 6, Lanes: 10 })) {
    const expectEdges = async (count) => {
      await expect.poll(() => page.locator('#diagram .sprotty-edge').count()).toBe(count);
      await expect.poll(() => looseEdgesOn(page)).toEqual([]);
      if (name === 'Lanes') await expectLanes(page);
    };
    await page.getByLabel('Diagram').selectOption(name);
    await expectEdges(edges);
    await page.getByRole('button', { name: 'Add a step' }).click();
    await expectEdges(edges + 1);
  }
});
