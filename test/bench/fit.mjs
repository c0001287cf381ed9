import Stock from 'elkjs';
import Compact from 'elkjs-compact';
import { faultsOf, summarise, trial } from './comparison.mjs';
import { readFlags } from './flags.mjs';
import { CORPUS, DIAGRAM_SETS, diagramSet } from './graphs.mjs';
import { machine, note, share, table } from './report.mjs';
import { keptLayers } from './stability.mjs';
import { sum } from './statistics.mjs';

const MEASURES = { drawings, stability };

const flags = readFlags("Compares our drawings with stock elkjs's and with ELK's wrapping, from their coordinates.", {
  corpus: { help: 'A folder with SET.jsonl for each set.', value: CORPUS },
  measures: { help: 'What to measure.', value: Object.keys(MEASURES), choices: Object.keys(MEASURES) },
  sets: { help: 'The sets of drawings. Stability is measured on north.', value: DIAGRAM_SETS },
  every: { help: 'Take every nth graph.', value: 1 },
  aspect: { help: "The viewport's width / height.", value: 1.6 },
  set: { help: 'KEY=VALUE: a layout option for our calls. May repeat.', pairs: true },
  stability: { help: 'The values of compact.stability to try besides 0.', value: [1] },
});

const [stock, compact] = [new Stock(), new Compact()];
const graphsOf = (set) => diagramSet(flags.corpus, set).filter((_, i) => i % flags.every === 0);

async function drawings() {
  const rivals = [
    ["ELK's wrapping", stock, { 'elk.layered.wrapping.strategy': 'MULTI_EDGE' }],
    ['elkjs-compact', compact, flags.set],
  ];
  const rows = [];
  for (const set of flags.sets) {
    const pairs = new Map(['stock elkjs', ...rivals.map(([layout]) => layout)].map((layout) => [layout, []]));
    for (const { name, graph } of graphsOf(set)) {
      const base = await trial(stock, graph, flags.aspect);
      pairs.get('stock elkjs').push({ own: base, stock: base });
      for (const [layout, elk, options] of rivals) {
        const own = await trial(elk, graph, flags.aspect, options).catch((error) => ({ error: String(error) }));
        const pair = { own, stock: base };
        pairs.get(layout).push(pair);
        if (elk !== compact || faultsOf(pair).length === 0) continue;
        note(`FAULT ${set} ${name}: ${faultsOf(pair).join(', ')}`);
        process.exitCode = 1;
      }
    }
    for (const [layout, list] of pairs) rows.push({ Set: set, Layout: layout, ...summarise(list) });
    note(`${set}: ${JSON.stringify(rows.at(-1))}`);
  }
  console.log('Scale, crossings (plus one) and edge length are geometric means of the ratio to stock elkjs.');
  console.log(`Times are ratios too. Smaller counts the graphs that lose more than 1 % of scale.\n\n${table(rows)}`);
}

async function stability() {
  const ours = (price) => [`compact.stability ${price}`, compact, { ...flags.set, 'compact.stability': price }];
  const rows = [];
  for (const [layout, elk, layoutOptions] of [['stock elkjs', stock, {}], ...[0, ...flags.stability].map(ours)]) {
    const counts = [];
    for (const [i, { graph }] of graphsOf('north').entries())
      counts.push(await keptLayers(elk, graph, { aspect: flags.aspect, layoutOptions, seed: i + 1 }));
    const [kept, nodes] = ['kept', 'nodes'].map((key) => sum(counts, (count) => count[key]));
    rows.push({ Layout: layout, Graphs: counts.length, 'Nodes that keep their layer': share(kept, nodes) });
    note(JSON.stringify(rows.at(-1)));
  }
  console.log(`One node and its edge are added to each result on north.\n\n${table(rows)}`);
}

const options = Object.entries(flags.set).map(([key, value]) => `, ${key}=${value}`);
console.log(`Aspect ratio ${flags.aspect}${options.join('')}. ${machine()}\n`);
for (const name of flags.measures) await MEASURES[name]();
