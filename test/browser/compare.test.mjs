// The comparison page, built from the packed package.
import { renameSync } from 'node:fs';
import { build } from 'vite';
import { expect, it } from 'vitest';
import { chain, diagram } from '../support/diagrams.ts';
import { serve, visit } from './browser.mjs';
import { createPackedProject } from './packed.mjs';

const project = createPackedProject(['elkjs', 'highs', 'json5', 'mermaid-13']);

it('draws pasted Mermaid and ELK JSON both ways for the chosen pane, and shows mistakes', async () => {
  // As in a checkout, the page lies within the package.
  renameSync(project.path('node_modules/elkjs-compact'), project.path('package'));
  for (const name of ['compare', 'demo', 'mermaid']) project.copy(`examples/${name}`, `package/examples/${name}`);
  await build({ root: project.path('package/examples/compare'), logLevel: 'error', build: { minify: false } });
  const page = await visit(`${(await serve(project.path('package/examples/compare'))).url}dist/`);

  /** Of stock's drawing and ours: the zoom that is stated, and the width on the screen. */
  async function drawings() {
    await page.locator('main[aria-busy=false]').waitFor();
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
