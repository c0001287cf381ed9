import { defineConfig } from 'vitest/config';

export const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };
export const THOROUGH = 'test/**/*.thorough.test.{ts,mjs}';

export default defineConfig({
  test: { ...timeouts, include: ['test/**/*.test.{ts,mjs}'], exclude: ['test/browser/**', THOROUGH] },
});
