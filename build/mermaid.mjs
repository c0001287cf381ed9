// Builds `elkjs-compact/mermaid`, which imports no package, so that a page can load it without a bundler.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

const MERMAID = resolve('node_modules/mermaid');
const CHUNKS = join(MERMAID, 'dist/chunks/mermaid.core');
const PAINTER = resolve('src/hosts/mermaid/v12/painter.ts');
const PAINTED =
  'labelHelper insertNode positionNode insertCluster insertEdge insertEdgeLabel edgeLabels terminalLabels'.split(' ');

const LAYOUTS = 'rendering-util/layout-algorithms';
/** The parts of Mermaid that src/hosts/mermaid/v12 imports as `#mermaid-NAME`, each by one of its sources. */
const PARTS = {
  adapter: `${LAYOUTS}/elk/render.ts`,
  swimlanes: `${LAYOUTS}/swimlanes/index.ts`,
  mindmap: `${LAYOUTS}/cose-bilkent/index.ts`,
  config: 'config.ts',
  log: 'logger.ts',
};

/** Mermaid names its chunks by a hash, and each says in comments which sources it holds. */
function chunkOf(source) {
  const paths = readdirSync(CHUNKS).flatMap((name) => (name.endsWith('.mjs') ? join(CHUNKS, name) : []));
  const found = paths.find((path) => readFileSync(path, 'utf8').includes(`// src/${source}\n`));
  if (!found) throw new Error(`No chunk of Mermaid holds ${source}. Adapt build/mermaid.mjs to this version.`);
  return found;
}

/** Makes a chunk import the painting functions from the painter. */
function withPainter(code) {
  const rest = PAINTED.reduce((text, name) => {
    const imported = new RegExp(`^ {2}${name},?\\n(?=[^;]*\\} from )`, 'm');
    if (!imported.test(text)) throw new Error(`Mermaid no longer imports ${name}. Adapt build/mermaid.mjs.`);
    return text.replace(imported, '');
  }, code);
  return `import { ${PAINTED} } from ${JSON.stringify(PAINTER)};\n${rest}`;
}

/** Links Mermaid's ELK adapter to our ELK, and that to the version of elkjs that Mermaid draws with. */
const adapter = {
  name: 'adapter',
  setup({ onResolve, onLoad }) {
    const [layout, common] = [PARTS.adapter, `${LAYOUTS}/common/index.ts`].map(chunkOf);
    onResolve({ filter: /^#mermaid-/ }, ({ path }) => ({ path: chunkOf(PARTS[path.replace('#mermaid-', '')]) }));
    onResolve({ filter: /^#engine$/ }, () => ({ path: resolve('src/hosts/bundlers/engine.cjs') }));
    onResolve({ filter: /^elkjs\// }, ({ path, importer }) => ({
      path: importer === layout ? resolve('src/hosts/mermaid/v12/elk.ts') : createRequire(layout).resolve(path),
    }));
    // What only Mermaid's own painting needs must drop out, and naming a function would count as a use of it.
    onResolve({ filter: /^\.\/chunk-/ }, ({ path }) => ({ path: join(CHUNKS, path), sideEffects: false }));
    onLoad({ filter: /mermaid\.core.+\.mjs$/ }, ({ path }) => {
      const code = readFileSync(path, 'utf8').replace(/^__name\(\w+, "\w+"\);$/gm, '');
      return { contents: path === common ? withPainter(code) : code };
    });
    // What Mermaid loads on demand, such as KaTeX, is for painting too.
    onResolve({ filter: /./ }, ({ path, kind, importer }) =>
      kind === 'dynamic-import' && importer.startsWith(CHUNKS) ? { path, namespace: 'absent' } : undefined,
    );
    // HiGHS imports these only when it runs in Node, and the bundlers of our users would refuse them.
    onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'absent' }));
    onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: '' }));
  },
};

/** The licence of each package that has code in the output. */
function licencesOf({ outputs }) {
  const files = Object.values(outputs).flatMap(({ inputs }) => Object.entries(inputs));
  const folders = files.flatMap(([path, { bytesInOutput }]) =>
    bytesInOutput > 0 ? (path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []) : [],
  );
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `# ${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8')}`;
  });
}

export async function buildMermaid() {
  const { metafile } = await build({
    entryPoints: {
      mermaid: 'src/mermaid.ts',
      'mermaid/render': 'src/hosts/mermaid/load.ts',
      'mermaid/adapter-12': 'src/hosts/mermaid/v12/render.ts',
    },
    outdir: 'dist',
    chunkNames: 'mermaid/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    metafile: true,
    logLevel: 'error',
    banner: { js: '/*! Holds code of other packages: see elkjs-compact/dist/mermaid/LICENSES.txt */' },
    plugins: [adapter],
  });
  cpSync('node_modules/highs/build/highs.wasm', 'dist/mermaid/highs.wasm');
  writeFileSync('dist/mermaid/LICENSES.txt', licencesOf(metafile).join('\n\n'));
}
