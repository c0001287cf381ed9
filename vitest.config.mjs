import { defineConfig } from 'vitest/config';

const shared = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: 'all', include: ['test/**/*.test.{ts,mjs}'], exclude: ['test/browser/**'] } },
      {
        // The oldest elkjs that the package supports.
        resolve: { alias: [{ find: /^elkjs(?=\/|$)/, replacement: 'elkjs-0.8' }] },
        test: { ...shared, name: 'elkjs-0.8.2', include: ['test/elk/**/*.test.ts'] },
      },
    ],
  },
});
