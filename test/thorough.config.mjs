import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { ALL, shared } from '../vitest.config.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const settings = { ...shared, env: { THOROUGH: 'true' } };

/** Every test that needs no browser, on all its cases. Those of the ELK class also run on the oldest supported elkjs. */
export default defineConfig({
  root,
  test: {
    projects: [
      { root, test: { ...settings, ...ALL, name: 'thorough' } },
      {
        root,
        resolve: { alias: [{ find: /^elkjs(?=\/|$)/, replacement: 'elkjs-0.8' }] },
        test: { ...settings, name: 'elkjs-0.8.2', include: ['test/elk/**/*.test.ts'] },
      },
    ],
  },
});
