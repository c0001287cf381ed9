// The snippets and promises of docs/mermaid.md, with the real Mermaid.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vite from 'vite';
import { describe, expect, it } from 'vitest';
import { buildWithWebpack } from '../hosts/bundle.mjs';
import { createProject, ROOT, snippetsOf } from '../hosts/project.mjs';
import { serve, visit } from './browser.mjs';
import { UNCHANGED } from './mermaid-texts.mjs';
import { pageFor, visitBothWays } from './vite.mjs';

const project = createProject();
const manual = readFileSync(join(ROOT, 'docs/mermaid.md'), 'utf8');
const firstBlock = (language) => manual.split(`\`\`\`${language}\n`)[1].split('```')[0];
const snippets = snippetsOf('mermaid.md');

const example = (name) => readFileSync(join(ROOT, `examples/mermaid/${name}.mmd`), 'utf8');
const pre = (text) => `<pre class="mermaid">${text.replaceAll('<', '&lt;')}</pre>`;
const HEAD = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';

// The maps and types of Mermaid are most of its bytes, so a link stands for that copy.
execSync(firstBlock('sh').replace('cp -r node_modules/mermaid', 'ln -s ../node_modules/mermaid'), {
  cwd: project.folder,
});
project.write('site.html', HEAD + pre(example('release')) + snippets['page.html']);
project.write(
  'blank.html',
  `${HEAD}<script type="importmap">{ "imports": {
     "mermaid": "/assets/mermaid/mermaid.esm.min.mjs", "elkjs-compact/mermaid": "/assets/compact/mermaid.js" } }</script>`,
);
for (const name of ['diagrams.js', 'slides.js']) project.write(name, snippets[name]);

/** Runs on the page. Gives a diagram's SVG, its size, the boxes of its nodes by their text, and its number of edges. */
async function render([text, layout]) {
  document.body.innerHTML = '';
  mermaid.initialize({ startOnLoad: false, layout, handDrawnSeed: 1 });
  const { svg } = await mermaid.render('diagram', text);
  document.body.innerHTML = svg;
  const { width, height } = document.querySelector('svg').viewBox.baseVal;
  const boxes = [...document.querySelectorAll('.node')].map((node) => [
    node.textContent || node.id,
    node.getBoundingClientRect().toJSON(),
  ]);
  const edges = document.querySelectorAll('.edgePaths > path').length;
  // Mermaid numbers some ids across all the diagrams of a page.
  return { svg: svg.replace(/ id="[^"]*"/g, ''), width, height, nodes: Object.fromEntries(boxes), edges };
}

/** A page with the default layout registered, and then whatever `setUp` registers. */
async function open(setUp = '') {
  const { url, requests } = await serve(project.folder);
  const page = await visit(`${url}blank.html`);
  await page.evaluate(`(async () => {
    globalThis.mermaid = (await import('mermaid')).default;
    const { default: layouts, createLayouts } = await import('elkjs-compact/mermaid');
    mermaid.registerLayoutLoaders(layouts);
    ${setUp}
  })()`);
  return { page, requests, draw: (text, layout) => page.evaluate(render, [text, layout]) };
}

const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The release flowchart is over 2,000 pixels wide under `layout: elk`. */
async function expectFolded(page, warnings = []) {
  const viewBox = await page.locator('.mermaid > svg[viewBox]').getAttribute('viewBox');
  expect(Number(viewBox.split(' ')[2])).toBeLessThan(1500);
  expect(await page.locator('.node').count()).toBe(14);
  expect(page.logs.filter((line) => line.startsWith('elkjs-compact'))).toEqual(warnings);
}

describe('the layout', () => {
  it('makes a wide flowchart, state, class and ER diagram readable in the column', async () => {
    const { draw, page } = await open();
    for (const name of ['release', 'order', 'shapes', 'library']) {
      const [stock, ours] = [await draw(example(name), 'elk'), await draw(example(name), 'compact')];
      expect(800 / stock.width, name).toBeLessThan(0.55);
      expect(800 / ours.width, name).toBeGreaterThan(0.7);
      expect([Object.keys(ours.nodes), ours.edges], name).toEqual([Object.keys(stock.nodes), stock.edges]);
      const boxes = Object.values(ours.nodes);
      expect(
        boxes.filter((a) => boxes.some((b) => overlap(a, b))),
        name,
      ).toEqual([]);
    }
    expect(page.logs).toEqual([]);
  });

  it('gives the SVG of `layout: elk` for a diagram that gains nothing', async () => {
    const icons = { prefix: 'own', icons: { box: { body: '<path d="M1 1h9v9z"/>' } } };
    const { draw, page } = await open(`mermaid.registerIconPacks([{ name: 'own', icons: ${JSON.stringify(icons)} }]);`);
    for (const [name, text] of Object.entries(UNCHANGED)) {
      expect((await draw(text, 'compact')).svg, name).toBe((await draw(text, 'elk')).svg);
    }
    expect(page.logs).toEqual([]);
  });

  it('is chosen by front matter, and loads with the first diagram that asks for it', async () => {
    const { draw, requests } = await open();
    const isLoaded = () => requests.includes('/assets/compact/mermaid/render.js');
    const stock = await draw(firstBlock('text').replace('compact', 'elk'), 'elk');
    expect(isLoaded()).toBe(false);
    expect((await draw(firstBlock('text'), 'elk')).width).toBeLessThan(0.7 * stock.width);
    expect(isLoaded()).toBe(true);
  });

  it('leaves the layers to a strategy that the diagram names, and says so', async () => {
    const { draw, page } = await open();
    const text = `---\nconfig:\n  elk:\n    layeringStrategy: LONGEST_PATH\n---\n${example('release')}`;
    expect((await draw(text, 'compact')).svg).toBe((await draw(text, 'elk')).svg);
    expect(page.logs).toEqual([expect.stringMatching(/^elkjs-compact: .*LONGEST_PATH/)]);
  });
});

describe('inheritance', () => {
  const names = Array.from({ length: 12 }, (_, i) => `Generation${i}`);
  const chain = (arrow) =>
    ['classDiagram', 'direction LR', ...names.slice(1).map((name, i) => `${names[i]} ${arrow} ${name}`)].join('\n');
  const turned = ({ nodes }) => names.slice(1).filter((name, i) => nodes[name].left < nodes[names[i]].right);

  it('is not folded, where an association is', async () => {
    const { draw } = await open();
    expect(turned(await draw(chain('-->'), 'compact'))).not.toEqual([]);
    for (const arrow of ['<|--', '--|>', '<|..'])
      expect(turned(await draw(chain(arrow), 'compact')), arrow).toEqual([]);
  });

  it.each([
    ['in a cycle', 'class Child\nChild --> Parent\nParent <|-- Child'],
    [
      'between namespaces',
      'namespace B {\nclass Child\n}\nnamespace A {\nclass Parent\n}\nChild --> Parent\nParent <|-- Child',
    ],
  ])('is kept %s, where `layout: elk` turns it', async (_, text) => {
    const { draw } = await open();
    const isKept = async (layout) => {
      const { nodes } = await draw(`classDiagram\n${text}`, layout);
      return nodes.Parent.bottom < nodes.Child.top;
    };
    expect([await isKept('elk'), await isKept('compact')]).toEqual([false, true]);
  });
});

describe('createLayouts', () => {
  it('takes a name, a pane and options', async () => {
    const { draw } = await open(
      "await import('/slides.js'); mermaid.registerLayoutLoaders(createLayouts({ name: 'elk' }));",
    );
    const release = (layout) => draw(example('release'), layout);
    const [column, slide] = [await release('compact'), await release('slide')];
    expect(Math.min(1280 / slide.width, 720 / slide.height)).toBeGreaterThan(0.8);
    expect(slide.width).toBeGreaterThan(column.width);
    expect((await release('unfolded')).width).toBeGreaterThan(2000);
    expect((await release('elk')).svg).toBe(column.svg);
  });

  it('refuses a mistake at once', async () => {
    const lines = await project.evaluate(`
      import { createLayouts } from 'elkjs-compact/mermaid';
      for (const settings of [{ widht: 600 }, { width: '60em' }, { layoutOptions: { 'compact.efort': 'FAST' } }]) {
        try { createLayouts(settings); } catch (error) { console.log(String(error)); }
      }`);
    expect(lines).toEqual([/"widht"/, /"60em"/, /"compact.efort"/].map((word) => expect.stringMatching(word)));
  });
});

describe('a page', () => {
  // These options need HiGHS, so that each bundler must also find the WebAssembly file.
  const layoutOptions = { 'compact.objective': 'MAX_SCALE', 'elk.layered.layering.strategy': 'CGL' };
  const expectSolved = (page) => expectFolded(page, [expect.stringMatching(/DEPTH_FIRST.*no effect under MAX_SCALE/)]);
  project.write(
    'solved.js',
    snippets['diagrams.js']
      .replace('import layouts', 'import { createLayouts }')
      .replace('(layouts)', `(createLayouts(${JSON.stringify({ layoutOptions })}))`),
  );
  project.write('bundled.html', pageFor('/solved.js') + pre(example('release')));

  it('of a static site draws with it', async () => {
    await expectFolded(await visit(`${(await serve(project.folder)).url}site.html`));
  });

  it('that Vite serves or builds draws with it', async () => {
    await visitBothWays(vite, project, 'bundled.html', expectSolved);
  });

  it('that webpack builds draws with it', async () => {
    await buildWithWebpack(project, 'solved.js', 'by-webpack');
    project.write('by-webpack/index.html', `${HEAD}${pre(example('release'))}<script src="main.js"></script>`);
    const { url, requests } = await serve(project.path('by-webpack'));
    await expectSolved(await visit(url));
    expect(requests.filter((path) => path.endsWith('.wasm'))).toHaveLength(1);
  });
});
