import { solveLayering } from 'elkjs-compact/core';
import { randomDag } from './graphs.mjs';
import { figure, note } from './report.mjs';

const inArea = (width, height) => ({ problem: 'GLP-MS*', area: { width, height } });

/** The paper's four experiments. A ratio is rW : rH here, as in `area`; the paper writes rH : rW. */
export const SETTINGS = {
  '1:2': inArea(1, 2),
  '1:1': inArea(1, 1),
  '2:1': inArea(2, 1),
  'min-width': { problem: 'GLP-W' },
};

export const METHODS = {
  QLA: { method: 'direct', formulation: 'QLA' },
  CGL: { method: 'direct', formulation: 'CGL' },
  auto: { method: 'auto' },
};

export const isProven = ({ status }) => status === 'optimal';

/** The result of a solve, with the `seconds` that it took. */
export async function timedSolve({ name, vertices, arcs }, setting, options) {
  const began = performance.now();
  const result = await solveLayering({ vertices, arcs }, { ...SETTINGS[setting], ...options });
  const seconds = (performance.now() - began) / 1000;
  const way = options.formulation ?? options.effort ?? 'auto';
  note(`${name} ${setting} ${way}: ${result.status} ${figure(result.objective)} in ${figure(seconds)} s`);
  return { ...result, seconds };
}

/** Loads HiGHS and compiles our own code, so that the first timed solve does not pay for that. */
export async function warmUp() {
  const { vertices, arcs } = randomDag(9, 13, 1);
  for (const method of Object.values(METHODS))
    await solveLayering({ vertices, arcs }, { problem: 'GLP-W', timeLimit: 5000, ...method });
  for (const seed of [1, 2, 3]) await solveLayering(randomDag(18, 24, seed), { timeLimit: 1000 });
}

/** Every bound must lie below every objective of the same problem. If one does not, the script fails. */
export function checkAgreement(label, results) {
  const objective = Math.min(...results.map((result) => result.objective));
  const bound = Math.max(...results.map((result) => result.bound));
  if (bound <= objective + 1e-9 * Math.abs(objective)) return;
  note(`FAULT ${label}: one method gives the bound ${bound}, another the objective ${objective}.`);
  process.exitCode = 1;
}
