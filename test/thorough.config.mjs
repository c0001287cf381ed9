import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { ALL, ENGINE, shared, THOROUGH } from '../vitest.config.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

/** What `npm test` leaves out, and the tests of proofs, which CI runs on all their seeds too. */
const LONG = [...THOROUGH, 'test/solve/*.test.ts'];

const onAllCases = (name, files) => ({
  root,
  resolve: { alias: [ENGINE] },
  test: { ...shared, ...files, name, env: { THOROUGH: 'true' } },
});

/** Every test that needs no browser, on all its cases. Those of the ELK class also run on the oldest supported elkjs. */
export default defineConfig({
  root,
  test: {
    maxWorkers: 2,
    projects: [
      onAllCases('long', { ...ALL, include: LONG }),
      onAllCases('all-seeds', { ...ALL, exclude: [...ALL.exclude, ...LONG] }),
      {
        root,
        resolve: { alias: [ENGINE, { find: /^elkjs(?=\/|$)/, replacement: 'elkjs-0.8' }] },
        test: {
          ...shared,
          name: 'elkjs-0.8.2',
          env: { ELKJS: '0.8.2' },
          include: [
            'test/elk/**/*.test.ts',
            'test/fit/folds.test.ts',
            'test/arrange/*.test.ts',
            'test/lanes/pools.test.ts',
          ],
          // These are long, and say little about the version.
          exclude: ['test/elk/{mutations,released,series,shown}.test.ts'],
        },
      },
    ],
  },
});
