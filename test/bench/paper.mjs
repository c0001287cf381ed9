import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFlags } from './flags.mjs';
import { northSet, randomSet, sample } from './graphs.mjs';
import { plot } from './plot.mjs';
import { figure, machine, note, table } from './report.mjs';
import { checkAgreement, isProven, METHODS, SETTINGS, timedSolve, warmUp } from './solves.mjs';
import { geometricMean, quantile } from './statistics.mjs';

const flags = readFlags("Repeats the paper's experiment on HiGHS, and writes a table, a plot and the single runs.", {
  corpus: { help: "A folder with north.jsonl, for the paper's ATTar set. Without it, RANDOM is generated." },
  sample: { help: 'Graphs to take, evenly spread over the sizes.', value: 6 },
  least: { help: 'With a corpus: leave out graphs with fewer vertices.', value: 20 },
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
const graphs = sample(all, flags.sample);
const title = `Time to a proven optimum: ${graphs.length} graphs of ${set} up to ${flags.most} vertices, ${flags.limit} s each`;
const fileOf = (extension) => join(flags.out, `paper-${set.toLowerCase()}.${extension}`);
const runs = [];

function markdown() {
  const rows = flags.settings.flatMap((setting) => flags.methods.map((method) => summary(runs, setting, method)));
  return `${title}. A timeout counts as the limit in the mean. ${machine()}\n\n${table(rows)}`;
}

mkdirSync(flags.out, { recursive: true });
await warmUp();
for (const graph of graphs) {
  for (const setting of flags.settings) {
    const results = [];
    for (const method of flags.methods)
      results.push(await timedSolve(graph, setting, { ...METHODS[method], timeLimit: 1000 * flags.limit }));
    checkAgreement(`${graph.name} ${setting}`, results);
    const best = Math.min(...results.map(({ objective }) => objective));
    for (const [i, { seconds, objective, bound }] of results.entries()) {
      const outcome = { proven: isProven(results[i]), seconds, objective, bound, isBest: objective <= best + 1e-6 };
      runs.push({ graph: graph.name, vertices: graph.vertices, setting, method: flags.methods[i], ...outcome });
    }
  }
  // After each graph, so that a long run that is cut short keeps what it has.
  writeFileSync(fileOf('jsonl'), runs.map((run) => `${JSON.stringify(run)}\n`).join(''));
}
writeFileSync(fileOf('md'), markdown());
writeFileSync(fileOf('svg'), plot(title, runs, flags.limit));
console.log(markdown());
note(`Wrote ${['md', 'svg', 'jsonl'].map(fileOf).join(', ')}.`);
