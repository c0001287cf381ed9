import StockElk from 'elkjs';
import ELK from '../../dist/index.js';
import { createElkFactory } from '../../dist/sprotty.js';
import { drawSeries, EDITS, forPane, zoomOf } from '../support/edits.mjs';
import { measureDrawing } from './drawing.mjs';
import { readFlags } from './flags.mjs';
import { CORPUS, diagramSet, sample } from './graphs.mjs';
import { figure, note, percent, table } from './report.mjs';
import { geometricMean, sum } from './statistics.mjs';

const ENGINES = {
  calm: () => createElkFactory()(),
  fresh: () => new ELK(),
  stock: () => new StockElk(),
};
const KINDS = Object.keys(EDITS);

const flags = readFlags('Counts what series of single edits do to a drawing. Build the package first.', {
  corpus: { value: CORPUS, help: 'The folder of the sets.' },
  sets: { value: ['mermaid', 'north', 'ptolemy-flattened'], help: 'The sets of diagrams.' },
  count: { value: 6, help: 'How many diagrams of each set, evenly spaced.' },
  most: { value: 30, help: 'The most nodes in a diagram.' },
  steps: { value: 30, help: 'The edits in a series.' },
  edits: { value: KINDS, choices: KINDS, help: 'The kinds of edit, each as likely.' },
  engines: { value: Object.keys(ENGINES), choices: Object.keys(ENGINES), help: 'Who draws.' },
  pane: { value: [800, 600], help: 'Its width and height.' },
});
const pane = { width: flags.pane[0], height: flags.pane[1] };
const sizeOf = ({ children = [] }) => children.length + sum(children, sizeOf);

async function measure(engine, first, seed) {
  const options = { seed, steps: flags.steps, kinds: flags.edits };
  const { steps, graph, drawing } = await drawSeries(ENGINES[engine](), forPane(first, pane), options);
  const fresh = await new ELK().layout(graph);
  const [last, rival] = [drawing, fresh].map((each) => measureDrawing(each, pane.width / pane.height));
  return { steps, zoom: zoomOf(drawing, pane) / zoomOf(fresh, pane), last, rival };
}

function summarise(series) {
  const steps = series.flatMap((each) => each.steps);
  const total = (field) => sum(steps, (step) => step[field]);
  const zooms = series.map(({ zoom }) => zoom);
  const both = (field) => ['last', 'rival'].map((which) => sum(series, (each) => each[which][field])).join(' / ');
  return {
    'Nodes that keep their layer': percent(total('kept'), total('nodes')),
    'Steps at which 90 % do': percent(steps.filter(({ kept, nodes }) => kept >= 0.9 * nodes).length, steps.length),
    'Pairs that keep their order': percent(total('inOrder'), total('pairs')),
    'Last zoom to fresh, mean': figure(geometricMean(zooms)),
    'Last zoom to fresh, least': figure(Math.min(...zooms)),
    'Backward edges, last / fresh': both('backward'),
    'Crossings, last / fresh': both('crossings'),
  };
}

const rows = [];
for (const engine of flags.engines) {
  const all = [];
  for (const set of flags.sets) {
    const small = diagramSet(flags.corpus, set).filter(({ graph }) => sizeOf(graph) <= flags.most);
    const series = [];
    for (const [i, { name, graph }] of sample(small, flags.count).entries()) {
      series.push(await measure(engine, graph, i + 1));
      note(`${engine}, ${name}: ${Object.values(summarise(series.slice(-1))).join(', ')}`);
    }
    rows.push({ Engine: engine, Set: set, ...summarise(series) });
    all.push(...series);
  }
  if (flags.sets.length > 1) rows.push({ Engine: engine, Set: 'all', ...summarise(all) });
}
console.log(table(rows));
