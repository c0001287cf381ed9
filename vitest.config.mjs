import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** Test files share a process, since each new one would have to compile and warm up ELK and HiGHS again. */
export const shared = { testTimeout: 120_000, hookTimeout: 120_000, isolate: false };

export const ALL = { include: ['test/**/*.test.{ts,mjs}'], exclude: ['test/browser/**'] };

/** The long tests, and those that need the built package. */
export const THOROUGH = [
  'test/**/*.thorough.test.*',
  'test/hosts/{glsp,programs,worker}.test.*',
  'test/elk/mutations.test.*',
  'test/cli/process.test.*',
  'test/docs/*.test.*',
];

/** package.json leads `#engine` to the build, which these tests do without. */
export const ENGINE = {
  find: '#engine',
  replacement: fileURLToPath(new URL('test/support/engine.ts', import.meta.url)),
};

export default defineConfig({
  resolve: { alias: [ENGINE] },
  test: { ...shared, ...ALL, maxWorkers: 1, exclude: [...ALL.exclude, ...THOROUGH] },
});
