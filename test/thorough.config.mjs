import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { THOROUGH, timeouts } from '../vitest.config.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

/** What `npm test` leaves out to stay quick: the long tests, and the oldest elkjs that the package supports. */
export default defineConfig({
  root,
  test: {
    projects: [
      { root, test: { ...timeouts, name: 'thorough', include: [THOROUGH] } },
      {
        root,
        resolve: { alias: [{ find: /^elkjs(?=\/|$)/, replacement: 'elkjs-0.8' }] },
        test: { ...timeouts, name: 'elkjs-0.8.2', include: ['test/elk/**/*.test.ts'] },
      },
    ],
  },
});
