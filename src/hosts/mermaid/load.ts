import type { Options } from './settings.ts';
import { loadEngine } from './v13/engine.ts';

/** What a loader resolves to. Mermaid 13 takes `layout`. Mermaid 12 calls `render`, and only then is its adapter loaded. */
export const loadLayout = async (options: Options) => ({
  layout: await loadEngine(options),
  render: async (...args: unknown[]) => (await import('./v12/render.ts')).renderWith(options, ...args),
});
