import { mergeConfig } from 'vitest/config';
import chromium from '../vitest.config.mjs';

export default mergeConfig(chromium, {
  test: { include: ['{react,editor,compare}.test.mjs'], env: { TEST_BROWSER: 'firefox' }, maxWorkers: 1 },
});
