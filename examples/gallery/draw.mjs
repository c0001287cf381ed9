// Draws the pictures of docs/gallery.md with the built package. With --check, it fails instead if one is out of date.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import StockELK from 'elkjs/lib/elk.bundled.js';
import ELK from 'elkjs-compact';
import { sceneOf } from '../../dist/svg.js';
import { drawComparison } from '../demo/picture.mjs';
import { DIAGRAMS } from './diagrams.mjs';

const docs = new URL('../../docs/', import.meta.url);
const page = readFileSync(new URL('gallery.md', docs), 'utf8');
mkdirSync(new URL('images/gallery', docs), { recursive: true });

for (const [path, name] of page.matchAll(/images\/gallery\/([\w-]+)\.svg/g)) {
  const { 'compact.viewportWidth': width = 800, 'compact.viewportHeight': height } = DIAGRAMS[name].layoutOptions;
  const drawings = [];
  for (const [by, elk] of Object.entries({ elkjs: new StockELK(), ours: new ELK() })) {
    const graph = await elk.layout(structuredClone(DIAGRAMS[name]));
    const zoom = Math.min(1, width / graph.width, (height ?? Infinity) / graph.height);
    drawings.push({ name: by === 'ours' ? 'elkjs-compact' : by, graph, scene: sceneOf(graph), zoom });
  }
  const [file, picture] = [new URL(path, docs), drawComparison(drawings, { width, height })];
  if (!process.argv.includes('--check')) writeFileSync(file, picture);
  else if (!existsSync(file) || readFileSync(file, 'utf8').replaceAll('\r\n', '\n') !== picture) {
    console.error(`docs/${path} is out of date. Run \`npm run docs\`.`);
    process.exitCode = 1;
  }
}
