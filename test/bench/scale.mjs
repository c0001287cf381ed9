import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { readFlags } from './flags.mjs';
import { figure, machine, note, table } from './report.mjs';
import { SHAPES } from './shapes.mjs';

const flags = readFlags("Times our stage (assignLayers) under FAST against stock elkjs's whole layout.", {
  sizes: { help: 'Numbers of nodes.', value: [100, 1000, 10_000] },
  shapes: { help: 'Kinds of graph.', value: Object.keys(SHAPES), choices: Object.keys(SHAPES) },
  cap: { help: 'Seconds for each case.', value: 60 },
  runs: { help: 'Runs of each case. The one of median time is shown.', value: 1 },
  start: { help: 'Whether a small call goes first.', value: 'warm', choices: ['warm', 'cold'] },
  layout: { help: 'Also time our whole layout with this effort.', choices: ['FAST', 'BALANCED', 'EXACT'] },
  set: { help: 'KEY=VALUE: a layout option for our calls. May repeat.', pairs: true },
});

function measureOnce(job) {
  const script = fileURLToPath(new URL('scale-case.mjs', import.meta.url));
  const limits = { timeout: Math.round(1000 * flags.cap), killSignal: 'SIGKILL' };
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    [script, JSON.stringify({ ...job, isCold: flags.start === 'cold' })],
    limits,
  );
  if (error?.code === 'ETIMEDOUT') return { failure: `over ${flags.cap} s` };
  if (status === 0) return JSON.parse(stdout);
  note(String(stderr));
  return { failure: /out of memory/.test(stderr) ? 'out of memory' : 'crashed' };
}

function measure(job) {
  const runs = Array.from({ length: flags.runs }, () => measureOnce(job));
  return runs.find(({ failure }) => failure) ?? runs.sort((a, b) => a.ms - b.ms)[runs.length >> 1];
}

const describe = ({ failure, ms, megabytes }) => failure ?? `${figure(ms)} ms, ${figure(megabytes)} MB`;
const withEffort = (effort) => ({ 'compact.effort': effort, ...flags.set });

const rows = [];
for (const shape of flags.shapes) {
  for (const nodes of flags.sizes) {
    const stock = measure({ shape, nodes, call: 'stock' });
    const stage = measure({ shape, nodes, call: 'stage', layoutOptions: withEffort('FAST') });
    const row = { Graph: shape, Nodes: nodes, 'Stock layout': describe(stock), 'Our stage, FAST': describe(stage) };
    row['Stage / stock'] = stage.ms / stock.ms;
    if (flags.layout) {
      const whole = measure({ shape, nodes, call: 'layout', layoutOptions: withEffort(flags.layout) });
      row[`Our layout, ${flags.layout}`] = describe(whole);
      row['Layout / stock'] = whole.ms / stock.ms;
    }
    note(JSON.stringify(row));
    rows.push(row);
  }
}
console.log(`Time of one ${flags.start} call, and peak memory of its process. ${machine()}\n\n${table(rows)}`);
