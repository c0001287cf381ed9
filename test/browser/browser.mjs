import { readdir, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { afterAll, expect, onTestFinished, vi } from 'vitest';
import { createFolder } from '../hosts/project.mjs';
import { launchChromium } from './chromium.mjs';

const TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Allows everything that the pages need but WebAssembly. */
export const NO_WASM = { 'content-security-policy': "script-src 'self'" };

/** Serves a folder until the test ends. `requests` lists the paths that were asked for. */
export async function serve(folder, headers = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://localhost').pathname.replace(/\/$/, '/index.html');
    requests.push(path);
    const body = await readFile(join(folder, path)).catch(() => undefined);
    const status = body ? 200 : path === '/favicon.ico' ? 204 : 404;
    response.writeHead(status, { 'content-type': TYPES[extname(path)] ?? 'text/plain', ...headers }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, requests };
}

export const IS_FIREFOX = process.env.TEST_BROWSER === 'firefox';

const downloadsPath = IS_FIREFOX && createFolder().folder;

async function launch(reducedMotion) {
  if (!IS_FIREFOX) return launchChromium();
  const { launchFirefox } = await import('./firefox/launch.mjs');
  return launchFirefox({ prefersReducedMotion: reducedMotion === 'reduce', downloadsPath });
}

let browser;
afterAll(() => browser?.close());

/**
 * Opens a page. The test fails on any error in its console that `tolerated` does not match. Firefox takes
 * `reducedMotion` only when it starts, so there the first visit sets it for the whole file.
 */
export async function visit(url, { tolerated, reducedMotion } = {}) {
  browser ??= await launch(reducedMotion);
  const page = await browser.newPage({ viewport: { width: 1440, height: 810 }, reducedMotion });
  page.setDefaultTimeout(60_000);
  // In development React calls this for each render, and Firefox would send each call to the driver.
  if (IS_FIREFOX) await page.addInitScript(() => delete console.timeStamp);
  const errors = [];
  page.logs = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error') errors.push(`${message.text()} at ${message.location().url}`);
    else page.logs.push(message.text());
  });
  onTestFinished(async () => {
    await page.close();
    expect(errors.filter((error) => !tolerated?.test(error))).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** The text of the file that the page offers after an action. */
export async function downloadAfter(page, act) {
  if (!IS_FIREFOX) {
    const [file] = await Promise.all([page.waitForEvent('download'), act()]);
    return readFile(await file.path(), 'utf8');
  }
  // Playwright misses Firefox's download of a blob. The file is empty until its ".part" file takes its place.
  await act();
  return vi.waitFor(async () => {
    const names = await readdir(downloadsPath);
    expect(names).toEqual([expect.not.stringMatching(/\.part$/)]);
    const text = await readFile(join(downloadsPath, names[0]), 'utf8');
    expect(text).not.toBe('');
    await rm(join(downloadsPath, names[0]));
    return text;
  }, 60_000);
}
