// Prints the time and peak memory of one call, as JSON. `scale.mjs` runs it in a process of its own.
import { SHAPES } from './shapes.mjs';

const { shape, nodes, call, layoutOptions, isCold } = JSON.parse(process.argv[2]);
const { default: ELK, assignLayers } = await import(call === 'stock' ? 'elkjs' : 'elkjs-compact');
const elk = new ELK();
const run = (graph) =>
  call === 'stage' ? assignLayers(graph, { layoutOptions }) : elk.layout(graph, { layoutOptions });

if (!isCold) await run(SHAPES[shape](30));
const graph = SHAPES[shape](nodes);
const began = performance.now();
try {
  await run(graph);
  console.log(JSON.stringify({ ms: performance.now() - began, megabytes: process.resourceUsage().maxRSS / 1024 }));
} catch (error) {
  console.log(JSON.stringify({ failure: /call stack/.test(error) ? 'stack overflow' : String(error).slice(0, 60) }));
}
