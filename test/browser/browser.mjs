import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { afterAll, expect, onTestFinished } from 'vitest';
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

let browser;
afterAll(() => browser?.close());

/** Opens a page. The test fails on any error in its console that `tolerated` does not match. */
export async function visit(url, { tolerated } = {}) {
  browser ??= await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1440, height: 810 } });
  page.setDefaultTimeout(60_000);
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
