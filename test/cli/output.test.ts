import fs, { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { Writable } from 'node:stream';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { asDiagram, randomDag } from '../bench/graphs.mjs';
import { diagram } from '../support/diagrams.ts';
import { BOILER, FAST, folderWith, refusal, run } from './run.ts';

const read = (path) => readFileSync(path, 'utf8');
const failure = (code) => Object.assign(new Error(code), { code });

describe('an output file', () => {
  it('has the format of its extension, and standard output stays empty', async () => {
    const path = folderWith();
    for (const name of ['a.json', 'b.SVG'])
      expect(await run([...FAST, '-o', path(name)], BOILER)).toMatchObject({ code: 0, stdout: '' });
    expect(JSON.parse(read(path('a.json'))).width).toBeGreaterThan(0);
    expect(read(path('b.SVG'))).toMatch(/^<svg [\s\S]*<\/svg>\n$/);
    expect(readdirSync(path()).sort()).toEqual(['a.json', 'b.SVG']);
  });

  it.each([
    [[], 'width="212" height="62"'],
    [['--width', '106'], 'width="106" height="31"'],
    [['--width', '2000'], 'width="212" height="62"'],
  ])('in SVG is shrunk to the pane %j, and never enlarged', async (argv, size) => {
    const file = folderWith()('a.svg');
    await run([...argv, '-o', file], diagram('a>b'));
    expect(read(file)).toContain(`${size} viewBox="-4 -4 212 62"`);
  });

  it('may be the input', async () => {
    const file = folderWith({ 'a.json': BOILER })('a.json');
    await run([...FAST, file, '-o', file]);
    expect(JSON.parse(read(file)).compact.containers).toHaveLength(2);
  });

  it('is untouched when the input is faulty', async () => {
    const path = folderWith({ 'old.svg': 'old' });
    for (const name of ['old.svg', 'new.svg']) await refusal(['-o', path(name)], '{');
    expect(readdirSync(path())).toEqual(['old.svg']);
    expect(read(path('old.svg'))).toBe('old');
  });

  it('is untouched when the disk fills up', async () => {
    const path = folderWith({ 'old.svg': 'old' });
    const write = vi.spyOn(fs, 'writeFileSync').mockImplementationOnce((file, text) => {
      writeFileSync(file, text.slice(0, 10));
      throw failure('ENOSPC');
    });
    syncBuiltinESMExports();
    onTestFinished(() => {
      write.mockRestore();
      syncBuiltinESMExports();
    });
    expect(await refusal([...FAST, '-o', path('old.svg')], BOILER)).toContain('old.svg cannot be written');
    expect(readdirSync(path())).toEqual(['old.svg']);
    expect(read(path('old.svg'))).toBe('old');
  });

  it('is checked before the input is read', async () => {
    expect(await refusal(['-o', folderWith()('absent/a.svg')], '{')).toContain('a.svg cannot be written');
  });

  it.skipIf(process.platform === 'win32')('keeps its mode and the link to it', async () => {
    const path = folderWith();
    writeFileSync(path('real.svg'), 'old', { mode: 0o600 });
    symlinkSync('real.svg', path('link.svg'));
    await run([...FAST, '-o', path('link.svg')], BOILER);
    expect(lstatSync(path('link.svg')).isSymbolicLink()).toBe(true);
    expect(read(path('real.svg'))).toMatch(/^<svg/);
    expect(statSync(path('real.svg')).mode & 0o777).toBe(0o600);
  });
});

describe('standard output', () => {
  it.each([
    ['EPIPE', 0],
    ['ENOSPC', 1],
  ])('that fails with %s gives the exit code %i', async (error, code) => {
    const stdout = new Writable({ write: (_chunk, _encoding, done) => done(failure(error)) });
    expect((await run(FAST, diagram('a>b'), { stdout })).code).toBe(code);
  });
});

describe('the summary', () => {
  it('is one line on standard error', async () => {
    const { stdout, stderr } = await run(['--set', 'compact.objective=MIN_LENGTH'], diagram('a>b>c>a'));
    const size = ['width', 'height'].map((side) => Math.round(JSON.parse(stdout)[side])).join(' x ');
    expect(stderr.replace(/[\d.]+ s\n$/, '')).toBe(`3 nodes, 3 edges (1 backward), ${size} px, 3 layers, optimal, `);
  });

  it.each([
    ['--width 102', '204 x 54 px (50 % in a pane 102 wide)'],
    ['--height 27', '204 x 54 px (50 % in a pane 27 high)'],
    ['--width 51 --height 27', '204 x 54 px (25 % in a pane of 51 x 27)'],
    ['--width 204', '204 x 54 px, '],
  ])('gives the zoom under %s', async (line, text) => {
    expect((await run(line.split(' '), diagram('a>b'))).stderr).toContain(text);
  });

  it('gives the gap of a solve that is not complete', async () => {
    const argv = ['--set', 'compact.objective=MAX_SCALE', '--set', 'compact.timeLimit=0'];
    const { stdout, stderr } = await run(argv, asDiagram(randomDag(30, 50, 1)));
    const [{ solveGap }] = JSON.parse(stdout).compact.containers;
    const printed = Number(/feasible, solve gap ([\d.]+) %/.exec(stderr)[1]);
    expect(printed - 100 * solveGap).toSatisfy((excess) => excess >= 0 && excess < 0.1);
  });

  it('counts several parents, and says why one was left to ELK', async () => {
    expect((await run(FAST, BOILER)).stderr).toContain('2 parents (');
    expect((await run(['--set', 'algorithm=force'], diagram('a>b'))).stderr).toMatch(/left to ELK \(.+\)/);
  });

  it('follows the warnings', async () => {
    const graph = diagram('a>b', { root: { 'elk.algorithm': 'force', 'compact.maxLayers': 2 } });
    expect((await run([], graph)).stderr).toMatch(/^warning: .+\n2 nodes, .+\n$/);
  });
});
