import StockElk from 'elkjs';
import ELK, { routeEdges } from 'elkjs-compact';
import { readFlags } from './flags.mjs';
import { asDiagram, randomDag } from './graphs.mjs';
import { machine, table } from './report.mjs';
import { quantile } from './statistics.mjs';

const flags = readFlags("Times routeEdges after a drag, and the layout of a pool, against stock elkjs's layout.", {
  graphs: { help: 'How many seeded graphs of each kind. Three more go first, to warm up.', value: 15 },
});
const [stock, elk] = [new StockElk(), new ELK()];

async function timed(run) {
  const began = performance.now();
  const result = await run();
  return { result, ms: performance.now() - began };
}

/** One node of 100 is moved, and its edges are routed again. */
async function drag(seed) {
  const { result: graph, ms } = await timed(() => stock.layout(asDiagram(randomDag(100, 120, seed, 8))));
  const node = graph.children[40 + (seed % 20)];
  Object.assign(node, { x: node.x + 30, y: graph.height + 20 });
  const edges = graph.edges.filter(({ sources, targets }) => [...sources, ...targets].includes(node.id));
  return (await timed(() => routeEdges(graph, { edges: edges.map(({ id }) => id) }))).ms / ms;
}

/** 40 steps, which change to another of four lanes every few steps. */
async function pool(seed) {
  const flat = asDiagram(randomDag(40, 46, seed, 3));
  const laneOf = (i) => (Math.floor(i / 3) * (1 + 2 * (seed % 2)) + Math.floor(i / 12)) % 4;
  const children = [0, 1, 2, 3].map((lane) => ({
    id: `lane${lane}`,
    children: flat.children.filter((_, i) => laneOf(i) === lane),
  }));
  const layoutOptions = { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN', 'compact.lanes': true };
  const graph = () => structuredClone({ ...flat, children, layoutOptions });
  const [theirs, ours] = [await timed(() => stock.layout(graph())), await timed(() => elk.layout(graph()))];
  return ours.ms / theirs.ms;
}

const rows = [];
for (const [Case, measure] of Object.entries({ 'One dragged node of 100': drag, 'A pool of 40 nodes': pool })) {
  const ratios = [];
  for (let seed = 1; seed <= flags.graphs + 3; seed++) ratios.push(await measure(seed));
  rows.push({
    Case,
    'Median / stock': quantile(ratios.slice(3), 0.5),
    'Slowest / stock': quantile(ratios.slice(3), 1),
  });
}
console.log(`${machine()}\n\n${table(rows)}`);
