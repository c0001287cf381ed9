// Whatever the built package holds of other packages is declared where licence scanners and people look.
import { readdirSync, readFileSync } from 'node:fs';
import { rollup } from 'rollup';
import { describe, expect, it } from 'vitest';
import { bundledForMermaid, ownCodeOnly } from '../../build/notices.mjs';

const read = (path) => readFileSync(path, 'utf8');
const manifest = JSON.parse(read('package.json'));
const notices = read('THIRD_PARTY_NOTICES.md');

const rows = [...notices.matchAll(/^\| `(\S+)` +\| (\S+) +\| (.+?) +\| (https:\S+) +\|$/gm)];
const declared = new Map(rows.map(([, name, licence, places]) => [name, { licence, places }]));
const bundled = [
  { name: 'elkjs', folder: 'node_modules/elkjs', place: 'lib' },
  ...bundledForMermaid().map((found) => ({ ...found, place: 'dist/mermaid' })),
];

/** A package that names no licence in its manifest has it in the first line of its text. */
function licencesOffered(folder) {
  const { license } = JSON.parse(read(`${folder}/package.json`));
  if (license) return license.replace(/[()]/g, '').split(' OR ');
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return read(`${folder}/${file}`).split('\n')[0].split(/[ ()]/);
}

describe('the notices', () => {
  it.each(bundled)('declare $name in $place, under a licence that it offers', ({ name, folder, place }) => {
    expect(declared.get(name)?.places, `Add ${name} to THIRD_PARTY_NOTICES.md.`).toContain(`\`${place}\``);
    expect(licencesOffered(folder)).toContain(declared.get(name).licence);
  });

  it('declare nothing else', () => {
    expect(new Set(declared.keys())).toEqual(new Set(bundled.map(({ name }) => name)));
  });

  it('agree with package.json, and are packed', () => {
    const licences = new Set(['MIT', ...[...declared.values()].map(({ licence }) => licence)]);
    expect(new Set(manifest.license.split(' AND '))).toEqual(licences);
    expect(notices).toContain(`\`${manifest.license}\``);
    expect(manifest.files).toContain('THIRD_PARTY_NOTICES.md');
  });

  it('of bundled packages are passed on', () => {
    expect(read('dist/mermaid/NOTICES.txt')).toContain(read('node_modules/@mermaid-js/core/THIRD_PARTY_NOTICES'));
  });
});

it('lib holds unchanged files of elkjs, and says which version', () => {
  const { version } = JSON.parse(read('node_modules/elkjs/package.json'));
  expect(read('lib/NOTICE.md')).toContain(`elkjs ${version}`);
  expect(read('lib/LICENSE.md')).toContain('Eclipse Public License');
  const originals = readdirSync('node_modules/elkjs/lib').map((name) => read(`node_modules/elkjs/lib/${name}`));
  const others = readdirSync('lib').filter((name) => !originals.includes(read(`lib/${name}`)));
  expect(others.sort()).toEqual(['LICENSE.md', 'NOTICE.md', 'elk-worker.d.ts', 'package.json']);
});

it('the rest of the build refuses to bundle a package', async () => {
  const build = rollup({ input: 'node_modules/json5/dist/index.mjs', plugins: [ownCodeOnly] });
  await expect(build).rejects.toThrow('would be bundled');
});
