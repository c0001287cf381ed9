import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { readFlags } from './flags.mjs';
import { CORPUS, northSet, randomDag, sample } from './graphs.mjs';
import { figure, machine, percent, share, table } from './report.mjs';
import { checkAgreement, isProven, METHODS, SETTINGS, timedSolve, warmUp } from './solves.mjs';
import { geometricMean, sum } from './statistics.mjs';

const MEASURES = { speedup, proven, fast, balanced, overrun, memory };

const flags = readFlags("Measures the solver's targets on the non-trees of north.jsonl. See also bench:scale.", {
  corpus: { help: 'A folder with north.jsonl.', value: CORPUS },
  measures: { help: 'What to measure.', value: Object.keys(MEASURES), choices: Object.keys(MEASURES) },
  settings: { help: 'Areas as rW:rH.', value: ['1:1'], choices: Object.keys(SETTINGS) },
  sample: { help: 'Graphs for each measure, evenly spread over the sizes.', value: 50 },
  direct: { help: 'Graphs for speedup, which also runs both direct models.', value: 10 },
  cap: { help: 'Seconds for a proof.', value: 20 },
  limits: { help: 'The time limits of overrun, in seconds.', value: [1, 3] },
  sizes: { help: 'The vertices of the random graphs of overrun.', value: [60, 300, 1000, 10_000] },
  solves: { help: 'The solves of memory.', value: 1000 },
});

const north = (least, most, count = flags.sample) => sample(northSet(flags.corpus, least, most), count);

async function inTurn(items, action) {
  const results = [];
  for (const item of items) results.push(await action(item));
  return results;
}

const proofs = new Map();

/** The exact solve under the cap. The measures of one run share it. */
function proofOf(graph, setting) {
  const key = `${graph.name} ${setting}`;
  if (!proofs.has(key)) proofs.set(key, timedSolve(graph, setting, { timeLimit: 1000 * flags.cap }));
  return proofs.get(key);
}

/** A direct model that times out counts as the cap, which understates the gain. So does `auto`, which cannot gain. */
async function speedup(setting) {
  const timeOf = (result) => (isProven(result) ? Math.min(result.seconds, flags.cap) : flags.cap);
  const races = await inTurn(north(20, 26, flags.direct), async (graph) => {
    const auto = await proofOf(graph, setting);
    const cgl = await timedSolve(graph, setting, { ...METHODS.CGL, timeLimit: 1000 * flags.cap });
    // Only the faster of the two counts, so the second need not run longer than the first did.
    const qla = await timedSolve(graph, setting, { ...METHODS.QLA, timeLimit: 1000 * Math.max(2, timeOf(cgl)) });
    checkAgreement(`${graph.name} ${setting}`, [auto, cgl, qla]);
    return { auto: timeOf(auto), direct: Math.min(timeOf(cgl), timeOf(qla)) };
  });
  const [auto, direct] = ['auto', 'direct'].map((key) => races.map((race) => race[key]));
  const describe = (times) =>
    `${figure(geometricMean(times))} s, ${times.filter((time) => time >= flags.cap).length} at the cap`;
  const gain = figure(geometricMean(direct) / geometricMean(auto));
  return [
    [
      `Proof against the faster direct model, ${races.length} graphs of 20 to 26 vertices, ${flags.cap} s cap`,
      `${gain} times faster (auto ${describe(auto)}; direct ${describe(direct)})`,
      'at least 400 times',
    ],
  ];
}

async function proven(setting) {
  const results = await inTurn(north(20, 60), (graph) => proofOf(graph, setting));
  const count = results.filter(isProven).length;
  return [[`Proven within ${flags.cap} s, 20 to 60 vertices`, share(count, results.length), 'at least 90 %']];
}

async function fast(setting) {
  const { area } = SETTINGS[setting];
  const sizeOf = ({ width, height }) => (area ? Math.max(width / area.width, height / area.height) : width);
  const pairs = [];
  for (const graph of north(20, 60)) {
    const optimum = await proofOf(graph, setting);
    if (!isProven(optimum)) continue;
    const found = await timedSolve(graph, setting, { effort: 'FAST' });
    checkAgreement(`${graph.name} ${setting}`, [optimum, found]);
    pairs.push({ optimum, found });
  }
  const level = pairs.filter(({ optimum, found }) => sizeOf(found) === sizeOf(optimum));
  const [found, least] = ['found', 'optimum'].map((key) => sum(level, (pair) => pair[key].reversedArcs.length));
  const milliseconds = figure(geometricMean(pairs.map((pair) => 1000 * pair.found.seconds)));
  return [
    [
      `FAST has the ${area ? 'scale' : 'width'} of the proven optimum`,
      `${share(level.length, pairs.length)}, in ${milliseconds} ms (geometric mean)`,
      'at least 90 %',
    ],
    ['More reversed arcs on those', `${percent(found - least, least)} (${found} against ${least})`, 'at most 15 %'],
  ];
}

async function balanced(setting) {
  const results = await inTurn(north(1, 15), (graph) => timedSolve(graph, setting, { effort: 'BALANCED' }));
  const milliseconds = figure(geometricMean(results.map(({ seconds }) => 1000 * seconds)));
  const measured = `${share(results.filter(isProven).length, results.length)}, in ${milliseconds} ms (geometric mean)`;
  return [['BALANCED proves, up to 15 vertices', measured, 'at least 80 %']];
}

function overrun(setting) {
  const graphs = flags.sizes.map((size) => randomDag(size, Math.round(1.5 * size), 1));
  const cases = graphs.flatMap((graph) => flags.limits.map((limit) => ({ graph, limit })));
  return inTurn(Object.keys(METHODS), async (method) => {
    const runs = await inTurn(cases, async ({ graph, limit }) => {
      const { seconds } = await timedSolve(graph, setting, { ...METHODS[method], timeLimit: 1000 * limit });
      return { excess: Math.max(0, seconds / limit - 1), where: `${graph.vertices} vertices, ${limit} s` };
    });
    const [{ excess, where }] = runs.toSorted((a, b) => b.excess - a.excess);
    return [
      `Worst overrun of a time limit, ${method === 'auto' ? method : `direct ${method}`}, ${runs.length} solves`,
      excess > 0 ? `${percent(excess, 1)} (${where})` : 'none',
      'at most 10 %',
    ];
  });
}

function memory(setting) {
  const script = fileURLToPath(new URL('memory.mjs', import.meta.url));
  const readings = JSON.parse(execFileSync(process.execPath, ['--expose-gc', script, setting, String(flags.solves)]));
  const when = `after ${readings.map(({ done }) => done).join(', ')} solves`;
  return Object.entries({
    heapUsed: `JavaScript heap ${when}`,
    wasm: `WebAssembly heap then (${readings.at(-1).onHighs} solves reached HiGHS)`,
    rss: 'Resident memory then',
  }).map(([key, name]) => [
    name,
    `${readings.map((reading) => figure(reading[key] / 2 ** 20)).join(', ')} MB`,
    'no steady growth',
  ]);
}

await warmUp();
console.log(`${machine()}\n`);
for (const setting of flags.settings) {
  const rows = (await inTurn(flags.measures, (name) => MEASURES[name](setting))).flat();
  console.log(table(rows.map(([name, Measured, Target]) => ({ [`Measure, ${setting}`]: name, Measured, Target }))));
}
