import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** From the top down. The folders of one floor may import each other. */
const FLOORS = [
  'cli',
  'hosts',
  'stage',
  'fit',
  'arrange',
  'route settle check',
  'picture',
  'elk',
  'solve',
  'elimination mip search sweep',
  'core',
];
const floorOf = (path) => FLOORS.findIndex((floor) => floor.split(' ').includes(path.split('/')[0]));

const source = new URL('../src/', import.meta.url);
const imports = readdirSync(source, { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts') && floorOf(path) >= 0)
  .flatMap((from) =>
    [...readFileSync(new URL(from, source), 'utf8').matchAll(/from '(\.[^']*)'/g)].map(([, path]) => ({
      from,
      to: posix.join(posix.dirname(from), path),
    })),
  );

test('imports point only down', () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(({ from, to }) => floorOf(to) >= 0 && floorOf(to) < floorOf(from))).toEqual([]);
});

test('the folders from fit to picture know ELK only through its index', () => {
  const deep = imports.filter(
    ({ from, to }) => /^(fit|arrange|route|settle|check|picture)\//.test(from) && /^elk\/(?!index)/.test(to),
  );
  expect(deep).toEqual([]);
});
