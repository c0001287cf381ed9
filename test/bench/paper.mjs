import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { readFlags, refuse } from './flags.mjs';
import { CORPUS, northSet, randomGraph, sample } from './graphs.mjs';
import { plot } from './plot.mjs';
import { figure, machine, note, table } from './report.mjs';
import { checkAgreement, isProven, METHODS, SETTINGS, timedSolve, warmUp } from './solves.mjs';
import { quantile } from './statistics.mjs';

/** The paper's two sets, each as the graph that stands for one size. */
const SETS = {
  North: (size) =>
    sample(northSet(flags.corpus, size, size), 1)[0] ?? refuse(`North has no non-tree with ${size} vertices.`),
  RANDOM: randomGraph,
};
/** Close together at first, where the direct models still finish. */
const SIZES = [10, 12, 14, 16, 18, 20, 23, 26, 29, 32, 35, 38, 41, 44, 47, 50, 54, 57, 60];
/** A direct model leaves a series after it has timed out on this many sizes in a row. */
const PATIENCE = 2;

const oneOrMore = (help, choices) => ({ help, value: Object.keys(choices), choices: Object.keys(choices) });
const flags = readFlags("Repeats the experiment of the paper's Figure 3: writes the plot, and prints a table.", {
  sets: oneOrMore('RANDOM is generated, and North is read from the corpus.', SETS),
  corpus: { help: 'A folder with north.jsonl, in rows of { name, vertices, arcs }.', value: CORPUS },
  sizes: { help: 'Numbers of vertices. Each set gives one graph of each size.', value: SIZES },
  limit: { help: 'Seconds for each solve.', value: 4 },
  settings: oneOrMore('Areas as rW:rH.', SETTINGS),
  methods: oneOrMore('QLA and CGL are the direct models, and auto is the default solver.', METHODS),
  out: { help: 'The file for the plot.', value: 'docs/images/figure3.svg' },
});
if (!flags.sizes.every(Number.isInteger)) refuse('--sizes takes whole numbers.');
const sizes = flags.sizes.toSorted((a, b) => a - b);

function hasStopped(method, runs) {
  const last = runs.filter((run) => run.method === method).slice(-PATIENCE);
  return METHODS[method].method === 'direct' && last.length === PATIENCE && last.every((run) => !run.proven);
}

/** One panel of the figure: the graphs of one set in one setting, from small to large. */
async function series(set, graphs, setting) {
  const runs = [];
  for (const graph of graphs) {
    const results = [];
    for (const method of flags.methods.filter((name) => !hasStopped(name, runs))) {
      const result = await timedSolve(graph, setting, { ...METHODS[method], timeLimit: 1000 * flags.limit });
      results.push(result);
      const proven = isProven(result) && result.seconds <= flags.limit;
      runs.push({ method, vertices: graph.vertices, seconds: result.seconds, proven });
    }
    checkAgreement(`${graph.name} ${setting}`, results);
  }
  return { set, setting, runs };
}

function row({ set, setting, runs }, method) {
  const own = runs.filter((run) => run.method === method);
  const proven = own.filter((run) => run.proven);
  const seconds = proven.map((run) => run.seconds);
  return {
    Set: set,
    'rW:rH': setting,
    Method: method,
    Proven: proven.length,
    'Time-outs': own.length - proven.length,
    'Not run': sizes.length - own.length,
    'Most vertices proven': figure(proven.at(-1)?.vertices),
    'Median of the proven, s': quantile(seconds, 0.5),
  };
}

const samples = flags.sets.map((set) => [set, sizes.map(SETS[set])]);
await warmUp();
const panels = [];
for (const [set, graphs] of samples)
  for (const setting of flags.settings) panels.push(await series(set, graphs, setting));

const caption = [
  `Time to a proven optimum. Each set gives ${sizes.length} graphs of ${sizes[0]} to ${sizes.at(-1)} vertices, and each solve has ${flags.limit} s.`,
  `auto is the default solver. QLA and CGL are the direct models, which stop after time-outs on ${PATIENCE} sizes in a row.`,
];
console.log(`${caption.join('\n')}\n${machine()}\n`);
console.log(table(panels.flatMap((panel) => flags.methods.map((method) => row(panel, method)))));
mkdirSync(dirname(flags.out), { recursive: true });
writeFileSync(flags.out, plot(caption, panels, { sizes, methods: flags.methods, limit: flags.limit }));
note(`Wrote ${flags.out}.`);
