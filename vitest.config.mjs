import { defineConfig } from 'vitest/config';

/** Test files share a process, since each new one would have to compile and warm up ELK and HiGHS again. */
export const shared = { testTimeout: 120_000, hookTimeout: 120_000, isolate: false };

export const ALL = { include: ['test/**/*.test.{ts,mjs}'], exclude: ['test/browser/**'] };

/** The long tests, and those that need the built package. */
const THOROUGH = [
  'test/**/*.thorough.test.*',
  'test/hosts/{glsp,programs,worker}.test.*',
  'test/elk/mutations.test.*',
  'test/cli/process.test.*',
  'test/docs/**',
];

export default defineConfig({ test: { ...shared, ...ALL, maxWorkers: 1, exclude: [...ALL.exclude, ...THOROUGH] } });
