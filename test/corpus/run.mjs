import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { solveLayering } from 'elkjs-compact/core';
import { readFlags, refuse } from '../bench/flags.mjs';
import { readSet, sample } from '../bench/graphs.mjs';
import { METHODS } from '../bench/solves.mjs';

const CHECKS = { optima, direct, layers, defaults, pages };

const flags = readFlags("Checks the built package against the corpus's proven optima, and has its drawings judged.", {
  shared: { help: 'The folder that holds corpus/ and judge/.', value: '../shared' },
  checks: { help: 'What to check.', value: Object.keys(CHECKS), choices: Object.keys(CHECKS) },
  direct: { help: 'Optima for each direct model, which takes seconds or minutes over one.', value: 2 },
  every: { help: 'The judge takes every nth graph.', value: 8 },
});

const corpus = join(flags.shared, 'corpus');
/** Only a guard against hangs. */
const TIME_LIMIT = 600_000;

/** Each check yields a subject, and what is wrong with it if anything is. */
async function* matchOptima(method, mostVertices, count) {
  const graphs = new Map(readSet(corpus, 'north').map(({ name, ...graph }) => [name, graph]));
  const optima = readSet(corpus, 'optima').filter(({ graph }) => graphs.get(graph).vertices <= mostVertices);
  for (const { graph: name, options, objective } of sample(optima, count)) {
    const graph = graphs.get(name);
    const result = await solveLayering(graph, { ...options, ...METHODS[method], timeLimit: TIME_LIMIT });
    const matches = result.status === 'optimal' && Math.abs(result.objective - objective) < 1e-6;
    const fault = `${result.status} ${result.objective}, where the optimum is ${objective}`;
    yield [`${method} on ${name} ${JSON.stringify(options)}`, !matches && fault];
  }
}

function optima() {
  return matchOptima('auto', Infinity, Infinity);
}

async function* direct() {
  yield* matchOptima('QLA', 10, flags.direct);
  yield* matchOptima('CGL', 10, flags.direct);
}

/** The judge's row for the package, for each set. It names each fault on standard error. */
function judge(...options) {
  const script = join(flags.shared, 'judge', 'judge.mjs');
  if (!existsSync(script)) refuse(`There is no ${script}. Name its folder with --shared.`);
  const args = [script, '--json', `--every=${flags.every}`, ...options.map((option) => `--set=${option}`)];
  const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  if (!stdout) refuse('The judge gave no result.');
  return Object.entries(JSON.parse(stdout)).map(([set, rows]) => [set, rows.package]);
}

function* layers() {
  for (const [set, { faults, layeredPercent }] of judge('compact.objective=MAX_SCALE', 'compact.effort=FAST')) {
    // Some of ELK's feature models ask for its own strategies.
    const least = set === 'elk-features' ? 75 : 90;
    yield [set, faults !== 0 && `${faults} faults`];
    yield [set, !(layeredPercent >= least) && `${layeredPercent} % of nodes layered, not ${least} %`];
  }
}

function* defaults() {
  for (const [set, { graphs, faults, smaller, worsePercent }] of judge()) {
    // One graph is more than 2 % of a small sample.
    yield [set, worsePercent > Math.max(2, Math.ceil(100 / graphs)) && `${worsePercent} % worse than stock elkjs's`];
    yield [set, faults !== 0 && `${faults} faults`];
    yield [set, smaller !== 0 && `${smaller} drawings smaller than stock elkjs's`];
  }
}

/** Mermaid texts in a column, against Mermaid's own engine. */
function* pages() {
  const args = [join(flags.shared, 'judge', 'pages.mjs'), '--json'];
  const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  if (!stdout) refuse('The judge of pages gave no result.');
  const { readablePercent, struckTitles, peerStruckTitles, ...counts } = JSON.parse(stdout);
  for (const name of ['faults', 'smaller', 'needless']) yield [name, counts[name] !== 0 && `${counts[name]} diagrams`];
  yield ['readable', !(readablePercent >= 95) && `${readablePercent} %, not 95 %`];
  yield ['titles', !(struckTitles <= peerStruckTitles) && `${struckTitles} struck, against ${peerStruckTitles}`];
}

for (const name of flags.checks) {
  const began = performance.now();
  let [passed, total] = [0, 0];
  for await (const [subject, fault] of CHECKS[name]()) {
    total++;
    if (fault) console.error(`FAIL ${name}, ${subject}: ${fault}`);
    else passed++;
  }
  console.log(`${name}: ${passed} of ${total} pass (${Math.round((performance.now() - began) / 1000)} s)`);
  if (passed < total || total === 0) process.exitCode = 1;
}
