// The comparison page, built from the packed package.
import { renameSync } from 'node:fs';
import { build } from 'vite';
import { beforeAll, expect, it } from 'vitest';
import { chain, diagram } from '../support/diagrams.ts';
import { serve, visit } from './browser.mjs';
import { createPackedProject } from './packed.mjs';

const project = createPackedProject(['elkjs', 'highs', 'json5', 'mermaid-13']);

beforeAll(async () => {
  // As in a checkout, the page lies within the package.
  renameSync(project.path('node_modules/elkjs-compact'), project.path('package'));
  for (const name of ['compare', 'demo', 'mermaid']) project.copy(`examples/${name}`, `package/examples/${name}`);
  await build({ root: project.path('package/examples/compare'), logLevel: 'error', build: { minify: false } });
});

const open = async () => visit(`${(await serve(project.path('package/examples/compare'))).url}dist/`);
const drawn = (page) => page.locator('main[aria-busy=false]').waitFor();

async function draw(page, graph) {
  await page.getByLabel('Paste').fill(JSON.stringify(graph));
  await drawn(page);
  expect(await page.getByRole('alert').allTextContents()).toEqual([]);
}

const edge = (source, target, more) => ({ id: source + target, sources: [source], targets: [target], ...more });

it('draws pasted Mermaid and ELK JSON both ways for the chosen pane, and shows mistakes', async () => {
  const page = await open();

  /** Of stock's drawing and ours: the zoom that is stated, and the width on the screen. */
  async function drawings() {
    await drawn(page);
    return page.locator('section').evaluateAll((sections) =>
      sections.map((section) => {
        const [frame, svg] = ['.frame', 'svg'].map((query) => section.querySelector(query));
        const [room, box] = [frame, svg].map((element) => element.getBoundingClientRect());
        const paneWidth = document.querySelector('[name=width]').valueAsNumber;
        return {
          stated: Number(section.querySelector('header p').textContent.match(/\d+/)),
          shown: (100 * (box.width / room.width) * paneWidth) / svg.viewBox.baseVal.width,
          text: svg.textContent,
        };
      }),
    );
  }
  async function expectGain(word) {
    const [stock, ours] = await drawings();
    for (const { stated, shown, text } of [stock, ours]) {
      expect(Math.abs(stated - shown)).toBeLessThan(1);
      expect(text).toContain(word);
    }
    expect(ours.stated).toBeGreaterThan(1.5 * stock.stated);
    expect(await page.locator('output').textContent()).toMatch(/times as large/);
    return stock.stated;
  }
  const paste = (text) => page.getByLabel('Paste').fill(text);

  await expectGain('Build');
  // Mermaid's colours hang on the style of its root element.
  const fill = await page
    .locator('#ours .node rect')
    .first()
    .evaluate((box) => getComputedStyle(box).fill);
  expect(fill).not.toBe('rgb(0, 0, 0)');
  await paste(
    `\`\`\`mermaid\n---\nconfig:\n  layout: dagre\n---\nflowchart LR\n${chain(24).replaceAll('>', ' --> ')}\n\`\`\``,
  );
  const inColumn = await expectGain('n23');
  await page.getByRole('combobox', { name: 'Pane' }).selectOption('Slide');
  expect(await expectGain('n23')).toBeGreaterThan(inColumn);
  await paste(JSON.stringify(diagram(chain(50))));
  await expectGain('n49');

  for (const [text, message] of [
    ['{ "id": "root", children: [}', /not valid JSON.*1:28/],
    ['{ id: "root", children: [{ id: "a" }], edges: [{ id: "e", sources: ["a"], targets: ["b"] }] }', /"b"/],
    ['flowchart LR\n a --> [', /line 2/i],
    ['', /Paste a diagram/],
  ]) {
    await paste(text);
    await expect.poll(() => page.locator('[role=alert]').textContent()).toMatch(message);
  }
  await page.getByLabel('sample').selectOption('ELK JSON');
  await drawings();
  expect(await page.getByRole('alert').count()).toBe(0);
});

it('says how far a preview is shrunk, and shows the true size on request', async () => {
  const page = await open();
  await page.getByRole('combobox', { name: 'Pane' }).selectOption('Full screen');
  await draw(page, diagram(chain(30)));
  const onScreen = () => page.locator('#ours svg').evaluate((svg) => Math.round(100 * svg.getScreenCTM().a));
  const remark = () => page.locator('#ours small').textContent();
  const inPane = Number((await page.locator('#ours header p').textContent()).match(/\d+/));

  const shrunk = await onScreen();
  expect(shrunk).toBeLessThan(inPane / 2);
  expect(await remark()).toBe(`Shrunk to ${shrunk} % in this preview`);
  await page.setViewportSize({ width: 1000, height: 810 });
  const smaller = await onScreen();
  expect(smaller).toBeLessThan(shrunk);
  await expect.poll(remark).toBe(`Shrunk to ${smaller} % in this preview`);

  await page.getByLabel('True size').check();
  await expect.poll(remark).toBe('Shown at its true size');
  expect(await onScreen()).toBe(inPane);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(1000);
});

it("draws an edge that crosses a group's border, or names it", async () => {
  const page = await open();
  const group = { id: 'group', children: [{ id: 'b' }, { id: 'c' }], edges: [edge('b', 'c')] };
  const graph = { id: 'root', children: [{ id: 'a' }, group], edges: [edge('a', 'b')] };
  await draw(page, graph);
  for (const side of ['#stock', '#ours']) expect(await page.locator(`${side} .edge .arrow`).count()).toBe(2);
  expect(await page.getByRole('note').textContent()).toContain('INCLUDE_CHILDREN');

  await draw(page, { ...graph, layoutOptions: { hierarchyHandling: 'SEPARATE_CHILDREN' } });
  expect(await page.getByRole('note').textContent()).toMatch(/Stock elkjs gave these edges no route.*"ab"/);

  // An edge through a port of the group needs no option.
  const withPort = { ...group, ports: [{ id: 'in' }], edges: [edge('in', 'b')] };
  await draw(page, { id: 'root', children: [{ id: 'a' }, withPort], edges: [edge('a', 'in')] });
  expect(await page.locator('#stock .edge .arrow').count()).toBe(2);
  expect(await page.getByRole('note').count()).toBe(0);
});

it('draws a graph that was laid out before as it draws a fresh one', async () => {
  const page = await open();
  const pictures = () => page.locator('.frame').evaluateAll((frames) => frames.map((frame) => frame.innerHTML));
  const children = [{ id: 'a' }, { id: 'b' }];
  await draw(page, { id: 'root', children, edges: [edge('a', 'b')] });
  const fresh = await pictures();

  const [startPoint, bend, endPoint] = [0, 300, 600].map((x) => ({ x, y: 400 }));
  const old = { sections: [{ id: 's', startPoint, bendPoints: [bend], endPoint }], junctionPoints: [bend] };
  await draw(page, { id: 'root', children, edges: [edge('a', 'b', old)] });
  expect(await pictures()).toEqual(fresh);
});

it('makes room for labels without a size', async () => {
  const page = await open();
  const labelled = (text) => ({ labels: [{ text }] });
  const edges = ['payment accepted', 'payment declined', 'timed out'].map((text) =>
    edge('a', 'b', { id: text, ...labelled(text) }),
  );
  const children = [
    { id: 'a', width: 60, height: 30 },
    { id: 'b', ...labelled('Ship\nthe order') },
  ];
  await draw(page, { id: 'root', children: [{ id: 'group', ...labelled('Checkout'), children, edges }] });

  for (const side of ['#stock', '#ours']) {
    const boxesOf = (query) =>
      page
        .locator(`${side} ${query}`)
        .evaluateAll((all) => all.map((one) => ({ ...one.getBoundingClientRect().toJSON(), text: one.textContent })));
    const outside = (await boxesOf('text')).filter(({ text }) => /payment|timed|Checkout/.test(text));
    expect(outside).toHaveLength(4);
    const boxes = [...outside, ...(await boxesOf('.node'))];
    const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b))).map(({ text }) => text)).toEqual([]);
  }
});

it('keeps the text and the pane over a reload', async () => {
  const page = await open();
  const graph = { id: 'root', children: [{ id: 'remembered' }] };
  // In Firefox, `fill` would add to the number that is there.
  await page.getByLabel('Width').press('ControlOrMeta+a');
  await page.keyboard.type('555');
  await draw(page, graph);
  await page.reload();
  await drawn(page);
  expect(await page.getByLabel('Paste').inputValue()).toBe(JSON.stringify(graph));
  expect(await page.getByLabel('Width').inputValue()).toBe('555');
  expect(await page.getByLabel('sample').inputValue()).toBe('');
  expect(await page.locator('#ours svg').textContent()).toContain('remembered');
});
