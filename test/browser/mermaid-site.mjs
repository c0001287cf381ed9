import { execSync } from 'node:child_process';
import { readFileSync, symlinkSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { createProject, ROOT, snippetsOf } from '../hosts/project.mjs';
import { serve, visit } from './browser.mjs';

const manual = readFileSync(join(ROOT, 'docs/mermaid.md'), 'utf8');
/** The manual's code blocks in one language. */
export const blocksOf = (language) =>
  manual
    .split(`\`\`\`${language}\n`)
    .slice(1)
    .map((rest) => rest.split('```')[0]);
export const snippets = snippetsOf('mermaid.md');

export const example = (name) => readFileSync(join(ROOT, `examples/mermaid/${name}.mmd`), 'utf8');
export const pre = (text) => `<pre class="mermaid">${text.replaceAll('<', '&lt;')}</pre>`;
export const HEAD = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';

/** A project with the manual's static site, in which `mermaid` is the package that is installed here as `installed`. */
export function createSite(installed) {
  const project = createProject();
  unlinkSync(project.path('node_modules/mermaid'));
  symlinkSync(join(ROOT, 'node_modules', installed), project.path('node_modules/mermaid'), 'junction');
  // The maps and types of Mermaid are most of its bytes, so a link stands for that copy.
  execSync(blocksOf('sh')[0].replace('cp -r node_modules/mermaid', 'ln -s ../node_modules/mermaid'), {
    cwd: project.folder,
  });
  project.write('site.html', HEAD + pre(example('release')) + snippets['page.html']);
  project.write(
    'blank.html',
    `${HEAD}<script type="importmap">{ "imports": {
     "mermaid": "/assets/mermaid/mermaid.esm.min.mjs", "elkjs-compact/mermaid": "/assets/compact/mermaid.js" } }</script>`,
  );
  for (const name of ['diagrams.js', 'slides.js']) project.write(name, snippets[name]);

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
    const draw = (text, layout, config) => page.evaluate(render, [text, { ...(layout && { layout }), ...config }]);
    return { page, requests, draw };
  }
  return { project, open };
}

/** Runs on the page. Gives a diagram's SVG, its size, the boxes of its nodes by their text, and its number of edges. */
async function render([text, config]) {
  document.body.innerHTML = '';
  mermaid.initialize({ startOnLoad: false, handDrawnSeed: 1, ...config });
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

/** The release flowchart is over 1,800 pixels wide under Mermaid's own layout. */
export async function expectReadable(page) {
  const viewBox = await page.locator('.mermaid > svg[viewBox]').getAttribute('viewBox');
  expect(Number(viewBox.split(' ')[2])).toBeLessThan(1500);
  expect(await page.locator('.node').count()).toBe(14);
  expect(page.logs.filter((line) => line.includes('elkjs-compact'))).toEqual([]);
}

/** The manual's script with options that need HiGHS, so that a bundler must also find the WebAssembly file. */
export const SOLVED = snippets['diagrams.js']
  .replace('import layouts', 'import { createLayouts }')
  .replace(
    '(layouts)',
    "(createLayouts({ layoutOptions: { 'compact.objective': 'MAX_SCALE', 'elk.layered.layering.strategy': 'CGL' } }))",
  );
