import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { describe, expect, it, vi } from 'vitest';
import { diagram } from '../support/diagrams.ts';
import { BOILER, FAST, folderWith, refusal, run } from './run.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, writeFileSync: vi.fn(fs.writeFileSync) };
});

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
    vi.mocked(writeFileSync).mockImplementationOnce((file, text) => {
      writeFileSync(file, text.slice(0, 10));
      throw failure('ENOSPC');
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

  it('counts several parents, and says why one was left to ELK', async () => {
    expect((await run(FAST, BOILER)).stderr).toContain('2 parents (');
    expect((await run(['--set', 'algorithm=force'], diagram('a>b'))).stderr).toMatch(/left to ELK \(.+\)/);
  });

  it('follows the warnings', async () => {
    const graph = diagram('a>b', { root: { 'elk.algorithm': 'force', 'compact.maxLayers': 2 } });
    expect((await run([], graph)).stderr).toMatch(/^warning: .+\n2 nodes, .+\n$/);
  });
});
