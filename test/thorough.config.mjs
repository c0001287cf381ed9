import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { ALL, ENGINE, shared } from '../vitest.config.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Every test that needs no browser, on all its cases. Those of the ELK class also run on the oldest supported elkjs. */
export default defineConfig({
  root,
  test: {
    maxWorkers: 2,
    projects: [
      { root, resolve: { alias: [ENGINE] }, test: { ...shared, ...ALL, name: 'thorough', env: { THOROUGH: 'true' } } },
      {
        root,
        resolve: { alias: [ENGINE, { find: /^elkjs(?=\/|$)/, replacement: 'elkjs-0.8' }] },
        test: {
          ...shared,
          name: 'elkjs-0.8.2',
          env: { THOROUGH: 'true', ELKJS: '0.8.2' },
          include: ['test/elk/**/*.test.ts', 'test/fit/folds.test.ts', 'test/arrange/*.test.ts'],
          // These are long, and say little about the version.
          exclude: ['test/elk/{mutations,released,series,shown}.test.ts'],
        },
      },
    ],
  },
});
