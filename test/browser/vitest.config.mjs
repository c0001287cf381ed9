import { defineConfig } from 'vitest/config';

// These tests need Chromium and the built examples, so `npm test` leaves them out.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 90_000, interval: 100 } },
  },
});
