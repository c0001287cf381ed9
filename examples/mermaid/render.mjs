// Has Mermaid draw release.mmd both ways in Chromium. Writes the pair to docs/images/mermaid.png, and the graph that
// Mermaid hands to ELK to release.json. Run `npm run build` first.
import { readFileSync, writeFileSync } from 'node:fs';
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
  const { default: mermaid } = await import('/node_modules/mermaid/dist/mermaid.esm.min.mjs');
  const { default: layouts } = await import('/dist/mermaid.js');
  mermaid.registerLayoutLoaders(layouts);
  for (const layout of ['elk', 'compact']) {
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

/** What ELK reads of a flowchart without subgraphs, with each node's text as its label. */
const inputOf = ({ id, layoutOptions, children, edges }) => ({
  id,
  layoutOptions,
  children: children.map(({ id, width, height, label, layoutOptions }) => ({
    id,
    width,
    height,
    labels: [{ text: label }],
    layoutOptions,
  })),
  edges: edges.map(({ id, sources, targets, labels }) => ({
    id,
    sources,
    targets,
    labels: labels.map(({ text, width, height, layoutOptions }) => ({ text, width, height, layoutOptions })),
  })),
});

const text = readFileSync(path('examples/mermaid/release.mmd'), 'utf8');
const browser = await launchChromium();
try {
  const page = await browser.newPage({ deviceScaleFactor: 2 });
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(pathname === '/' ? { contentType: 'text/html', body: PAGE } : { path: path(`.${pathname}`) });
  });
  await page.goto('http://localhost/');
  await page.evaluate(drawBothWays, text);
  await page.locator('body').screenshot({ path: path('docs/images/mermaid.png') });
  const graph = inputOf(await page.evaluate(laidOutByElk, text));
  writeFileSync(path('examples/mermaid/release.json'), `${JSON.stringify(graph, null, 2)}\n`);
} finally {
  await browser.close();
}
