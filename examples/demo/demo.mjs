// Lays out a release pipeline with stock elkjs and with elkjs-compact, and draws both in the same viewport.
// Run it with `npm start`. `npm start -- docs/images/comparison.svg` renews the picture in the README.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import StockELK from 'elkjs/lib/elk.bundled.js';
import ELK from 'elkjs-compact';
import { sceneOf } from '../../dist/svg.js';
import { drawComparison } from './picture.mjs';

const VIEWPORT = { width: 1280, height: 800 };

const [path = 'out/comparison.svg'] = process.argv.slice(2);
const pipeline = JSON.parse(readFileSync(new URL('release.json', import.meta.url), 'utf8'));

async function layOut(name, elk) {
  const graph = await elk.layout(structuredClone(pipeline));
  const scene = sceneOf(graph);
  return {
    name,
    graph,
    scene,
    size: `${Math.round(graph.width)} x ${Math.round(graph.height)}`,
    scale: Math.min(VIEWPORT.width / graph.width, VIEWPORT.height / graph.height),
    backward: scene.edges.filter((edge) => edge.isBackward).length,
    status: graph.compact?.containers[0].status ?? '-',
  };
}

const stock = await layOut('elkjs', new StockELK());
const compact = await layOut('elkjs-compact', new ELK());

mkdirSync(dirname(path), { recursive: true });
writeFileSync(path, drawComparison([stock, compact], VIEWPORT));

const row = (...cells) =>
  cells
    .map((cell) => String(cell).padEnd(16))
    .join('')
    .trimEnd();
console.log(
  `A release pipeline of ${pipeline.children.length} steps in a ${VIEWPORT.width} x ${VIEWPORT.height} viewport\n`,
);
console.log(row('', 'size', 'scale', 'backward edges', 'status'));
for (const { name, size, scale, backward, status } of [stock, compact]) {
  console.log(row(name, size, scale.toFixed(2), backward, status));
}
console.log(`\nelkjs-compact draws it ${(compact.scale / stock.scale).toFixed(1)} times as large. See ${path}`);
