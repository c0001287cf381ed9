// Has Mermaid 13 draw release.mmd both ways in Chromium, for docs/images/mermaid.png. For each diagram of this folder,
// it also writes the graph that Mermaid 12 hands to ELK to a JSON file. Run `npm run build` first.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../../test/browser/chromium.mjs';

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

const PAGE = `<!doctype html><meta charset="utf-8">
<style>
  body { width: 800px; margin: 0; padding: 0 20px 16px; font: 16px sans-serif; color: #24292f; background: white }
  body > p { margin: 0 0 10px; padding: 18px 0 6px; border-bottom: 1px solid #d0d7de }
  code { font-weight: bold }
  svg { display: block; margin: auto }
</style>`;

/** Runs on the page. */
async function drawBothWays(text) {
  const { default: mermaid } = await import('/node_modules/mermaid-13/dist/mermaid.esm.min.mjs');
  const { default: layouts } = await import('/dist/mermaid.js');
  mermaid.registerLayoutLoaders(layouts);
  for (const layout of ['layered', 'compact']) {
    mermaid.initialize({ startOnLoad: false, layout });
    const { svg } = await mermaid.render(layout, text);
    const size = Math.round(100 * Math.min(1, 800 / svg.match(/viewBox="\S+ \S+ (\S+)/)[1]));
    document.body.insertAdjacentHTML('beforeend', `<p><code>layout: ${layout}</code>, text at ${size}%</p>${svg}`);
  }
}

/** Runs on the page. Mermaid's debug log holds the graph that came back from ELK. */
async function laidOutByElk(text) {
  const { default: mermaid } = await import('/node_modules/mermaid/dist/mermaid.esm.min.mjs');
  let graph;
  console.debug = (...args) => {
    graph = args.find((arg) => arg?.id === 'root' && arg.layoutOptions) ?? graph;
  };
  mermaid.initialize({ startOnLoad: false, layout: 'elk', logLevel: 'debug' });
  await mermaid.render('logged', text);
  return JSON.parse(JSON.stringify(graph));
}

/** What ELK reads of a diagram without subgraphs, with each node's text as its label. */
const inputOf = ({ id, layoutOptions, children, edges }) => ({
  id,
  layoutOptions,
  children: children.map(({ id, width, height, label, shape, layoutOptions }) => ({
    id,
    width,
    height,
    labels: [{ text: /^(state)?(start|end)$/i.test(shape) ? '' : label }],
    layoutOptions,
  })),
  edges: edges.map(({ id, sources, targets, labels }) => ({
    id,
    sources,
    targets,
    labels: labels.map(({ text, width, height, layoutOptions }) => ({ text, width, height, layoutOptions })),
  })),
});

const textOf = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const browser = await launchChromium();
try {
  const page = await browser.newPage({ deviceScaleFactor: 2 });
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(pathname === '/' ? { contentType: 'text/html', body: PAGE } : { path: path(`.${pathname}`) });
  });
  await page.goto('http://localhost/');
  await page.evaluate(drawBothWays, textOf('release.mmd'));
  await page.locator('body').screenshot({ path: path('docs/images/mermaid.png') });
  for (const name of readdirSync(new URL('.', import.meta.url)).filter((file) => file.endsWith('.mmd'))) {
    const graph = inputOf(await page.evaluate(laidOutByElk, textOf(name)));
    writeFileSync(new URL(name.replace(/mmd$/, 'json'), import.meta.url), `${JSON.stringify(graph, null, 2)}\n`);
  }
} finally {
  await browser.close();
}
execSync('npx biome format --write examples/mermaid', { cwd: path('') });
