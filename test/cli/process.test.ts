import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { asDiagram, randomDag } from '../bench/graphs.mjs';
import { BOILER, folderWith } from './run.ts';

const COMMAND = 'dist/cli.js';
const node = (args, input = '') => spawnSync(process.execPath, args, { input, encoding: 'utf8' });

describe('the built command', () => {
  it('works in a pipe, and ends by itself', () => {
    const { status, stdout, stderr } = node([COMMAND, '--set', 'compact.effort=EXACT'], BOILER);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).compact.containers).toHaveLength(2);
    expect(stderr).toMatch(/^7 nodes, 7 edges.*\n$/);
  });

  it('fails with one line', () => {
    expect(node([COMMAND], '{')).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/^.+\n$/) });
  });

  it.skipIf(process.platform === 'win32')('shows progress, and leaves the old output on Ctrl-C', async () => {
    const path = folderWith({ 'in.json': JSON.stringify(asDiagram(randomDag(80, 140, 1))), 'out.svg': 'old' });
    const asTerminal = '--import=data:text/javascript,process.stderr.isTTY=true';
    const endless = ['effort=EXACT', 'objective=MAX_SCALE', 'timeLimit=600000'].map((it) => `--set=compact.${it}`);
    const child = spawn(process.execPath, [asTerminal, COMMAND, path('in.json'), '-o', path('out.svg'), ...endless], {
      env: { ...process.env, TERM: 'xterm' },
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    const exit = once(child, 'exit');
    for await (const chunk of child.stderr) if (/objective .*, bound/.test(chunk)) child.kill('SIGINT');
    expect(await exit).toEqual([null, 'SIGINT']);
    expect(readdirSync(path()).sort()).toEqual(['in.json', 'out.svg']);
    expect(readFileSync(path('out.svg'), 'utf8')).toBe('old');
  });
});

describe('the demo', () => {
  it('draws both layouts, a Mermaid flowchart that grows and says how near its solve is, and a Markdown page', () => {
    const folder = folderWith()('pictures');
    const { status, stdout } = node(['examples/demo/demo.mjs', folder]);
    expect(status).toBe(0);
    expect(Number(/mermaid-flowchart.* ([\d.]+) x as large +(proven|model solved)/.exec(stdout)[1])).toBeGreaterThan(
      1.5,
    );
    expect(readFileSync(`${folder}/pipeline.svg`, 'utf8').match(/>Code review</g)).toHaveLength(2);
    expect(stdout).toMatch(/handbook-1\.svg .* zoom [1-4]\d % before and ([6-9]\d|100) % after/);
    expect(readFileSync(`${folder}/handbook.md`, 'utf8').match(/\(\.\/handbook-\d\.svg/g)).toHaveLength(3);
  });
});
