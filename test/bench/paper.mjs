import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFlags } from './flags.mjs';
import { northSet, randomSet, sample } from './graphs.mjs';
import { plot } from './plot.mjs';
import { evenBySize, sharePlot, shareTable } from './range.mjs';
import { figure, machine, note, table } from './report.mjs';
import { checkAgreement, isProven, METHODS, SETTINGS, timedSolve, warmUp } from './solves.mjs';
import { geometricMean, quantile } from './statistics.mjs';

const flags = readFlags("Repeats the paper's experiment, and writes tables, plots and the single runs.", {
  parts: {
    help: 'A race of all methods, and auto alone on the whole range.',
    value: ['race', 'range'],
    choices: ['race', 'range'],
  },
  corpus: { help: "A folder with north.jsonl, for the paper's ATTar set. Without it, RANDOM is generated." },
  sample: { help: 'Graphs for the race, evenly spread over the sizes.', value: 6 },
  graphs: { help: 'Graphs for the range, as many for each band of sizes.', value: 24 },
  least: { help: 'With a corpus: leave out graphs with fewer vertices.', value: 17 },
  most: { help: 'Leave out graphs with more vertices.', value: 60 },
  limit: { help: 'Seconds for each solve.', value: 5 },
  settings: { help: 'Areas as rW:rH.', value: Object.keys(SETTINGS), choices: Object.keys(SETTINGS) },
  methods: { help: 'QLA and CGL are direct.', value: Object.keys(METHODS), choices: Object.keys(METHODS) },
  out: { help: 'The folder to write to.', value: 'out' },
});

function summary(runs, setting, method) {
  const own = runs.filter((run) => run.setting === setting && run.method === method);
  const proven = own.filter((run) => run.proven);
  const times = own.map((run) => (run.proven ? Math.min(run.seconds, flags.limit) : flags.limit));
  const median = quantile(times, 0.5);
  return {
    'rW:rH': setting,
    Method: method === 'auto' ? method : `direct ${method}`,
    Proven: proven.length,
    Timeouts: own.length - proven.length,
    'Median, s': median < flags.limit ? median : `> ${figure(flags.limit)}`,
    'Geometric mean, s': geometricMean(times),
    'Best objective found': own.filter((run) => run.isBest).length,
  };
}

const set = flags.corpus ? 'ATTar' : 'RANDOM';
const all = flags.corpus ? northSet(flags.corpus, flags.least, flags.most) : randomSet(flags.most);

/** Solves each graph in each setting, and writes what `present` makes of the runs. */
async function experiment(name, graphs, methods, present) {
  const fileOf = (extension) => join(flags.out, `${name}-${set.toLowerCase()}.${extension}`);
  const runs = [];
  for (const graph of graphs) {
    for (const setting of flags.settings) {
      const results = [];
      for (const method of methods)
        results.push(await timedSolve(graph, setting, { ...METHODS[method], timeLimit: 1000 * flags.limit }));
      checkAgreement(`${graph.name} ${setting}`, results);
      const best = Math.min(...results.map(({ objective }) => objective));
      for (const [i, { seconds, objective, bound }] of results.entries()) {
        const outcome = { proven: isProven(results[i]), seconds, objective, bound, isBest: objective <= best + 1e-6 };
        runs.push({ graph: graph.name, vertices: graph.vertices, setting, method: methods[i], ...outcome });
      }
    }
    // After each graph, so that a long run that is cut short keeps what it has.
    writeFileSync(fileOf('jsonl'), runs.map((run) => `${JSON.stringify(run)}\n`).join(''));
  }
  const { markdown, svg } = present(
    runs,
    `${graphs.length} graphs of ${set} up to ${flags.most} vertices, ${flags.limit} s each`,
  );
  writeFileSync(fileOf('md'), markdown);
  writeFileSync(fileOf('svg'), svg);
  console.log(markdown);
  note(`Wrote ${['md', 'svg', 'jsonl'].map(fileOf).join(', ')}.`);
}

function presentRace(runs, subject) {
  const title = `Time to a proven optimum: ${subject}`;
  const rows = flags.settings.flatMap((setting) => flags.methods.map((method) => summary(runs, setting, method)));
  const markdown = `${title}. A timeout counts as the limit in the mean. ${machine()}\n\n${table(rows)}`;
  return { markdown, svg: plot(title, runs, flags.limit) };
}

function presentRange(runs, subject) {
  const title = `Share proven optimal by auto: ${subject}`;
  return { markdown: `${title}. ${machine()}\n\n${shareTable(runs)}`, svg: sharePlot(title, runs, flags.limit) };
}

mkdirSync(flags.out, { recursive: true });
await warmUp();
if (flags.parts.includes('race')) await experiment('paper', sample(all, flags.sample), flags.methods, presentRace);
if (flags.parts.includes('range')) await experiment('range', evenBySize(all, flags.graphs), ['auto'], presentRange);
