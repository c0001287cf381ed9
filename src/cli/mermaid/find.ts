import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Mermaid } from 'mermaid-13';
import { InputError } from '../../core/errors.ts';

/** The only version that draws without a browser and that the layout is tested with. */
const MAJOR = 13;
const ALIAS = `mermaid-${MAJOR}`;

/**
 * Loads Mermaid 13 as seen from one of these files: by default this package, and then the current folder, since `npx`
 * may run the command from its cache. A project that has another version can hold 13 under an alias.
 */
export async function findMermaid(
  origins = [import.meta.url, join(process.cwd(), 'package.json')],
): Promise<{ createMermaid(): Mermaid }> {
  let other: string | undefined;
  for (const require of origins.map((origin) => createRequire(origin))) {
    for (const name of ['mermaid', ALIAS]) {
      const version = versionOf(name, require);
      if (version?.startsWith(`${MAJOR}.`)) return import(pathToFileURL(require.resolve(name)).href);
      other ??= version;
    }
  }
  const needs = `Drawing Mermaid needs Mermaid ${MAJOR}`;
  const install = `Run: npm install mermaid@${MAJOR}`;
  throw new InputError(
    other === undefined
      ? `${needs}, which is not installed. ${install}`
      : `${needs}, and ${other} is installed. ${install} (or, to keep both: npm install ${ALIAS}@npm:mermaid@${MAJOR})`,
  );
}

function versionOf(name: string, require: NodeJS.Require): string | undefined {
  try {
    return require(`${name}/package.json`).version;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_PACKAGE_PATH_NOT_EXPORTED') return 'another version';
    if (code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}
