import { onTestFinished } from 'vitest';
import { serve, visit } from './browser.mjs';

export const pageFor = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><div id="root"></div><script type="module" src="${script}"></script>`;

/** Checks a page of a project as Vite's dev server gives it, and then as it is built. */
export async function visitBothWays(vite, project, page, check, { config, tolerated } = {}) {
  const settings = { root: project.folder, configFile: false, logLevel: 'error', ...config };
  const server = await vite.createServer({ ...settings, server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  await check(await visit((await server.listen()).resolvedUrls.local[0] + page, { tolerated }));

  const build = { outDir: 'by-vite', minify: false, rollupOptions: { input: project.path(page) } };
  await vite.build({ ...settings, build });
  await check(await visit((await serve(project.path('by-vite'))).url + page, { tolerated }));
}
