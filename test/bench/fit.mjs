import Stock from 'elkjs';
import Compact from 'elkjs-compact';
import { faultsOf, summarise, trial } from './comparison.mjs';
import { readFlags } from './flags.mjs';
import { CORPUS, DIAGRAM_SETS, diagramSet } from './graphs.mjs';
import { machine, note, share, table } from './report.mjs';
import { keptLayers } from './stability.mjs';
import { sum } from './statistics.mjs';

const MEASURES = { drawings, stability };

const flags = readFlags("Compares our drawings with stock elkjs's, from their coordinates.", {
  corpus: { help: 'A folder with SET.jsonl for each set.', value: CORPUS },
  measures: { help: 'What to measure.', value: Object.keys(MEASURES), choices: Object.keys(MEASURES) },
  sets: { help: 'The sets of drawings. Stability is measured on north.', value: DIAGRAM_SETS },
  every: { help: 'Take every nth graph.', value: 1 },
  width: { help: "The pane's width in pixels.", value: 1280 },
  height: { help: "The pane's height in pixels, or Infinity if it scrolls.", value: 800 },
  set: { help: 'KEY=VALUE: a layout option for our calls. May repeat.', pairs: true },
  stability: { help: 'The values of compact.stability to try besides 0.', value: [1] },
});

const [stock, compact] = [new Stock(), new Compact()];
const pane = { width: flags.width, height: flags.height };
const aspect = pane.height < Infinity ? pane.width / pane.height : 1.6;
const graphsOf = (set) => diagramSet(flags.corpus, set).filter((_, i) => i % flags.every === 0);

async function drawings() {
  const told = Object.entries({ 'compact.viewportWidth': pane.width, 'compact.viewportHeight': pane.height });
  const options = { ...Object.fromEntries(told.filter(([, side]) => side < Infinity)), ...flags.set };
  const rows = [];
  for (const set of flags.sets) {
    const pairs = [];
    for (const { name, graph } of graphsOf(set)) {
      const base = await trial(stock, graph, aspect);
      const own = await trial(compact, graph, aspect, options).catch((error) => ({ error: String(error) }));
      pairs.push({ own, stock: base });
      const faults = faultsOf(pairs.at(-1));
      if (faults.length === 0) continue;
      note(`FAULT ${set} ${name}: ${faults.join(', ')}`);
      process.exitCode = 1;
    }
    rows.push({ Set: set, ...summarise(pairs, pane) });
    note(JSON.stringify(rows.at(-1)));
  }
  console.log(
    'Zoom and crossings (plus one) are geometric means of the ratio to stock elkjs, on the graphs that change.',
  );
  console.log(`Times are ratios too. Smaller counts the graphs that lose more than 1 % of zoom.\n\n${table(rows)}`);
}

async function stability() {
  const ours = (price) => [`compact.stability ${price}`, compact, { ...flags.set, 'compact.stability': price }];
  const rows = [];
  for (const [layout, elk, layoutOptions] of [['stock elkjs', stock, {}], ...[0, ...flags.stability].map(ours)]) {
    const counts = [];
    for (const [i, { graph }] of graphsOf('north').entries())
      counts.push(await keptLayers(elk, graph, { aspect, layoutOptions, seed: i + 1 }));
    const [kept, nodes] = ['kept', 'nodes'].map((key) => sum(counts, (count) => count[key]));
    rows.push({ Layout: layout, Graphs: counts.length, 'Nodes that keep their layer': share(kept, nodes) });
    note(JSON.stringify(rows.at(-1)));
  }
  console.log(`One node and its edge are added to each result on north.\n\n${table(rows)}`);
}

const options = Object.entries(flags.set).map(([key, value]) => `, ${key}=${value}`);
console.log(`Pane ${pane.width} x ${pane.height}${options.join('')}. ${machine()}\n`);
for (const name of flags.measures) await MEASURES[name]();
