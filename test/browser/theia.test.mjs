import { spawn } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../hosts/project.mjs';
import { visit } from './browser.mjs';

const EXAMPLE = join(ROOT, 'examples/theia');

/** Starts the built backend on a copy of the example's workspace. */
async function startTheia() {
  const home = mkdtempSync(join(tmpdir(), 'theia-'));
  const workspace = join(home, 'workspace');
  cpSync(join(EXAMPLE, 'workspace'), workspace, { recursive: true });
  const backend = spawn(process.execPath, ['lib/backend/main.js', workspace, '--hostname=127.0.0.1', '--port=0'], {
    cwd: EXAMPLE,
    env: { ...process.env, THEIA_CONFIG_DIR: join(home, 'settings') },
  });
  const ended = new Promise((resolve) => backend.on('exit', resolve));
  onTestFinished(async () => {
    backend.kill();
    await ended;
    rmSync(home, { recursive: true });
  });
  let log = '';
  backend.stderr.resume();
  backend.stdout.on('data', (text) => {
    log += text;
  });
  await expect.poll(() => log).toMatch(/listening on http/);
  return { url: /listening on (http:\/\/[\d.]+:\d+)/.exec(log)[1], workspace };
}

it('folds a diagram with the layout command, and saves it', async () => {
  const { url, workspace } = await startTheia();
  const page = await visit(url, { tolerated: /favicon/ });
  const columns = () =>
    page
      .locator('.sprotty-graph .sprotty-node:visible')
      .evaluateAll((nodes) => new Set(nodes.map((node) => Math.round(node.getBoundingClientRect().x))).size);

  await page.locator('.theia-preload').waitFor({ state: 'detached' });
  if (!(await page.getByText('bug.flow').isVisible())) await page.locator('#shell-tab-explorer-view-container').click();
  await page.getByText('bug.flow').dblclick();
  await expect.poll(columns).toBeGreaterThan(7);

  await page.locator('.sprotty-graph:visible').click({ position: { x: 300, y: 400 } });
  await page.keyboard.press('Alt+l');
  await expect.poll(columns).toBeLessThan(7);
  expect(await page.locator('.sprotty-graph:visible .sprotty-edge .arrow').count()).toBe(11);

  await page.keyboard.press('ControlOrMeta+s');
  await expect.poll(() => readFileSync(join(workspace, 'bug.flow'), 'utf8')).toContain('routingPoints": [\n');
});
