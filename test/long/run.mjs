// Runs the property test of the whole stage on many seeds. Each runs on a thread that is ended if it hangs.
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { readFlags } from '../bench/flags.mjs';

const flags = readFlags('Lays out random diagrams, with a guard against hangs.', {
  kind: { help: 'Pages that get rearranged, or graphs with any option.', value: 'pages', choices: ['pages', 'graphs'] },
  first: { help: 'The first seed.', value: 1 },
  seeds: { help: 'How many diagrams.', value: 2000 },
  guard: { help: 'Seconds after which one layout counts as hung.', value: 15 },
  elkjs: { help: 'The package to draw with.', value: 'elkjs' },
});

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const outfile = pathOf(`../../node_modules/.cache/long-${flags.elkjs}.mjs`);
await build({
  entryPoints: [pathOf('cases.ts')],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  alias: flags.elkjs === 'elkjs' ? {} : { elkjs: flags.elkjs },
});

const end = flags.first + flags.seeds;
const counts = { passed: 0, warned: 0, refused: 0, failed: 0, 'stock fails': 0, 'stock hangs': 0 };

function record(seed, outcome, detail) {
  counts[outcome]++;
  if (outcome === 'failed') console.log(`seed ${seed}: ${detail}`);
}

/** Runs seeds until the last, or until one hangs. Resolves to the seed to go on with. */
function runFrom(first) {
  return new Promise((resolve) => {
    const worker = new Worker(outfile, { workerData: { first, end, kind: flags.kind } });
    let now = { seed: first, drawer: 'ours' };
    const stop = (next) => {
      clearTimeout(guard);
      worker.removeAllListeners().terminate();
      resolve(next);
    };
    const giveUp = (why) => {
      record(now.seed, now.drawer === 'stock' ? 'stock hangs' : 'failed', why);
      stop(now.seed + 1);
    };
    const guard = setTimeout(() => giveUp('hangs'), 1000 * flags.guard);
    worker.on('message', (message) => {
      guard.refresh();
      if (message.outcome) record(message.seed, message.outcome, message.detail);
      else now = message;
    });
    worker.on('error', (error) => giveUp(error.message)).on('exit', () => stop(end));
  });
}

for (let seed = flags.first; seed < end; ) seed = await runFrom(seed);
console.log(counts);
process.exitCode = counts.failed > 0 || counts.passed === 0 ? 1 : 0;
