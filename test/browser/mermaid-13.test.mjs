// The snippets of docs/mermaid.md, with the real Mermaid 13. test/hosts/mermaid.test.mjs checks its drawings.
import { readFileSync, unlinkSync } from 'node:fs';
import * as vite from 'vite';
import { describe, expect, it } from 'vitest';
import { buildWithWebpack } from '../hosts/bundle.mjs';
import { serve, visit } from './browser.mjs';
import { blocksOf, createSite, example, expectReadable, HEAD, pre, SOLVED } from './mermaid-site.mjs';
import { OTHER_KINDS } from './mermaid-texts.mjs';
import { pageFor, visitBothWays } from './vite.mjs';

const { project, open } = createSite('mermaid-13');
// The package must find nothing of Mermaid but what it bundles.
unlinkSync(project.path('node_modules/@mermaid-js'));

/** Texts that no minifier changes: one of the ELK engine, and one of Mermaid 12's adapter for it. */
const [ENGINE, ADAPTER] = ['org.eclipse.elk.alg.layered', 'ELK layout requires Mermaid internal helpers'];

/** The requested files of a folder that hold a text. */
const holding = (text, folder, requests) =>
  [...new Set(requests)].filter((path) => /\.m?js$/.test(path) && readFileSync(folder + path, 'utf8').includes(text));

/** Visits a page that draws the release flowchart, and gives the paths that it has requested. */
async function expectLean(folder, page) {
  const { url, requests } = await serve(folder);
  await expectReadable(await visit(url + page));
  expect(holding(ENGINE, folder, requests)).toHaveLength(1);
  expect(holding(ADAPTER, folder, requests)).toEqual([]);
  return requests;
}

describe('the layout', () => {
  it('is chosen by front matter, and loads with the first diagram that asks for it', async () => {
    const { draw, requests } = await open();
    const [text] = blocksOf('text');
    const stock = await draw(text.replace('compact', 'layered'));
    expect(holding(ENGINE, project.folder, requests)).toEqual([]);
    const ours = await draw(text);
    expect([800 / stock.width < 0.6, 800 / ours.width >= 0.6]).toEqual([true, true]);
    expect(Object.keys(ours.nodes)).toEqual(Object.keys(stock.nodes));
  });

  it('takes its pane from front matter or from `createLayouts`', async () => {
    const { draw } = await open("await import('/slides.js');");
    const zoomOf = ({ width, height }) => Math.min(1280 / width, 720 / height);
    const text = blocksOf('text')[1];
    expect(zoomOf(await draw(text))).toBeLessThan(0.6);
    expect(zoomOf(await draw(text, 'compact'))).toBeGreaterThanOrEqual(0.6);
    expect(zoomOf(await draw(text.slice(text.indexOf('flowchart')), 'slide'))).toBeGreaterThanOrEqual(0.6);
  });

  it('draws other kinds of diagram as without it', async () => {
    const { draw } = await open();
    for (const [name, text] of Object.entries(OTHER_KINDS)) {
      expect.soft((await draw(text, 'compact')).svg, name).toBe((await draw(text)).svg);
    }
  });
});

describe('a page loads one ELK and no adapter for Mermaid 12', () => {
  project.write('solved.js', SOLVED);
  project.write('bundled.html', pageFor('/solved.js') + pre(example('release')));

  it('on a static site', async () => {
    await expectLean(project.folder, 'site.html');
    expect(holding(ADAPTER, project.folder, ['/assets/compact/mermaid/adapter-12.js'])).toHaveLength(1);
  });

  it('that Vite serves or builds', async () => {
    await visitBothWays(vite, project, 'bundled.html', expectReadable);
    await expectLean(project.path('by-vite'), 'bundled.html');
  });

  it('that webpack builds', async () => {
    await buildWithWebpack(project, 'solved.js', 'by-webpack');
    project.write('by-webpack/index.html', `${HEAD}${pre(example('release'))}<script src="main.js"></script>`);
    const requests = await expectLean(project.path('by-webpack'), 'index.html');
    expect(requests.filter((path) => path.endsWith('.wasm'))).toHaveLength(1);
  });
});
