// What the built package must say about the code of others that it holds. THIRD_PARTY_NOTICES.md lists that code.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';

/** The packages in `dist/mermaid`, from the list that its build makes of the bundler's inputs. */
export const bundledForMermaid = () =>
  [...readFileSync('dist/mermaid/LICENSES.txt', 'utf8').matchAll(/^# (\S+) (\d+\.\d+\.\d\S*)$/gm)].map(
    ([, name, version]) => ({ name, version, folder: folderOf(name, version) }),
  );

/** Mermaid 12 has its own version of some packages. */
function folderOf(name, version) {
  const isIt = (folder) =>
    existsSync(folder) && JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).version === version;
  const found = [`node_modules/${name}`, `node_modules/mermaid/node_modules/${name}`].find(isIt);
  if (!found) throw new Error(`${name} ${version} is bundled, but its folder was not found. Adapt build/notices.mjs.`);
  return found;
}

/** Passes on the notices that bundled packages keep beside their licence. */
export function buildNotices() {
  const notices = bundledForMermaid().flatMap(({ name, version, folder }) =>
    readdirSync(folder)
      .filter((file) => /notice/i.test(file))
      .map((file) => `# ${name} ${version}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`),
  );
  writeFileSync('dist/mermaid/NOTICES.txt', notices.join('\n\n'));
}

/** A Rollup plugin. Rollup's outputs come with no licence texts, so they may hold only our own code. */
export const ownCodeOnly = {
  name: 'own-code-only',
  moduleParsed({ id }) {
    if (relative('.', id).split(sep).includes('node_modules')) this.error(`${id} would be bundled. Keep it external.`);
  },
};
