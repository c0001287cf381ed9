// Lays diagrams out with stock elkjs and with elkjs-compact, and draws both in the same pane. Then draws a
// Markdown page with the command. Run it with `npm start`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import StockELK from 'elkjs/lib/elk.bundled.js';
import ELK from 'elkjs-compact';
import { sceneOf } from '../../dist/svg.js';
import { drawComparison } from './picture.mjs';

const WINDOW = { width: 1280, height: 800 };
const COLUMN = { width: 800 };

/** The files in `../mermaid` are what Mermaid passes to ELK for the `.mmd` file beside each. */
const DIAGRAMS = [
  ['pipeline', 'release.json', WINDOW],
  ['mermaid-wide', '../mermaid/release.json', { width: 1920, height: 1080 }],
  ['mermaid-classes', '../mermaid/shapes.json', COLUMN],
  ['mermaid-entities', '../mermaid/library.json', COLUMN],
  ['mermaid-states', '../mermaid/order.json', COLUMN],
  ['mermaid-flowchart', '../mermaid/release.json', COLUMN],
];

async function layOut(name, elk, input, pane, layoutOptions) {
  const graph = await elk.layout(structuredClone(input), { layoutOptions });
  const zoom = Math.min(1, pane.width / graph.width, (pane.height ?? Infinity) / graph.height);
  return { name, graph, scene: sceneOf(graph), zoom };
}

function proofOf({ containers }) {
  if (containers.every(({ status }) => status === 'optimal')) return 'proven optimal';
  const gap = Math.max(...containers.map(({ solveGap = Infinity }) => solveGap));
  if (gap === 0) return 'model solved exactly; a near layering draws better';
  return `model solved to within ${(100 * gap).toFixed(1)} % of zoom`;
}

const percent = (share) => `${Math.round(100 * share)} %`;
const print = (...cells) => console.log(cells.map((cell, i) => cell.padEnd([19, 13, 7, 15, 16, 0][i])).join(''));

const [folder = 'out'] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
print('Diagram', 'Pane', 'elkjs', 'elkjs-compact', 'Drawing', 'Layering');
for (const [name, path, pane] of DIAGRAMS) {
  const input = JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
  // Mermaid names a layering strategy, which would leave the layering to ELK.
  const options = {
    'compact.takeOver': true,
    'compact.viewportWidth': pane.width,
    'compact.viewportHeight': pane.height,
  };
  const stock = await layOut('elkjs', new StockELK(), input, pane, {});
  const ours = await layOut('elkjs-compact', new ELK(), input, pane, options);
  writeFileSync(`${folder}/${name}.svg`, drawComparison([stock, ours], pane));

  const isSame = JSON.stringify(stock.scene) === JSON.stringify(ours.scene);
  const change = isSame ? 'unchanged' : `${(ours.zoom / stock.zoom).toFixed(1)} x as large`;
  const size = pane.height ? `${pane.width} x ${pane.height}` : `${pane.width} wide`;
  print(name, size, percent(stock.zoom), percent(ours.zoom), change, proofOf(ours.graph.compact));
}
console.log(`\nThe percentages are the zoom at which each drawing fits its pane. The pictures are in ${folder}.`);

const [command, page] = ['../../dist/cli.js', 'handbook.md'].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);
console.log(`\n$ elkjs-compact examples/demo/handbook.md -o ${folder}/handbook.md`);
// The command reports on standard error, which here is part of the show.
execFileSync(process.execPath, [command, page, '-o', `${folder}/handbook.md`], { stdio: ['ignore', 1, 1] });
