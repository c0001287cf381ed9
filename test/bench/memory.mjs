// Prints the memory of one process over many solves, as JSON. `targets.mjs` runs it with --expose-gc.
import { solveLayering } from 'elkjs-compact/core';
import { randomDag } from './graphs.mjs';
import { METHODS, SETTINGS } from './solves.mjs';
import { sum } from './statistics.mjs';

const [setting, solves] = [process.argv[2], Number(process.argv[3])];

/** HiGHS keeps its heap to itself, so it is caught as the module starts. */
const heaps = [];
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (...args) => {
  const result = await instantiate(...args);
  heaps.push(...Object.values((result.instance ?? result).exports).filter((it) => it instanceof WebAssembly.Memory));
  return result;
};

const readings = [];
let onHighs = 0;
for (let done = 1; done <= solves; done++) {
  // Every tenth is direct, since HiGHS's own solver allocates in other ways than the branching of `auto`.
  // Half of the others ask for CGL, since elimination would leave HiGHS nothing to do.
  const isDirect = done % 10 === 0;
  const size = isDirect ? 6 : 9 + (done % 4);
  const { vertices, arcs } = randomDag(size, Math.round(1.5 * size), done);
  const branching = done % 2 ? { formulation: 'CGL' } : METHODS.auto;
  const method = isDirect ? METHODS[done % 20 === 0 ? 'QLA' : 'CGL'] : branching;
  const { formulation } = await solveLayering({ vertices, arcs }, { ...SETTINGS[setting], ...method });
  if (isDirect || formulation === 'CGL') onHighs++;
  if (done % Math.ceil(solves / 5) !== 0 && done !== solves) continue;
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  readings.push({ done, onHighs, heapUsed, rss, wasm: sum(heaps, ({ buffer }) => buffer.byteLength) });
}
console.log(JSON.stringify(readings));
