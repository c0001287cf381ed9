import { cpSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { dts } from 'rollup-plugin-dts';
import esbuild from 'rollup-plugin-esbuild';
import { minify } from 'terser';
import { buildLib } from './build/lib.mjs';
import { buildMermaid } from './build/mermaid.mjs';
import { buildNotices, ownCodeOnly } from './build/notices.mjs';

const input = {
  index: 'src/index.ts',
  core: 'src/core.ts',
  worker: 'src/worker.ts',
  sprotty: 'src/sprotty.ts',
  glsp: 'src/glsp.ts',
  react: 'src/react.ts',
  'react-flow': 'src/react-flow.ts',
  'lib/elk-api': 'src/hosts/lib/elk-api.ts',
  'lib/elk.bundled': 'src/hosts/lib/elk.bundled.ts',
};

/** Its ESM build is made by `buildMermaid`. */
const withMermaid = { ...input, mermaid: 'src/mermaid.ts' };

/** The command, its renderer for the examples, and the worker's script: ESM only, without types, and not exported. */
const tools = {
  cli: 'src/cli/main.ts',
  svg: 'src/cli/svg.ts',
  'worker-script': 'src/worker-script.ts',
};

/** Packages are never bundled. */
const external = (id) => /^[a-z@#]/.test(id) && !id.startsWith('src/');

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
  // Or else every entry would import elkjs, even one that leaves it to a worker.
  hoistTransitiveImports: false,
  // Where there are server components, a module with hooks must say that it is none.
  banner: ({ name }) => (name === 'react' && !extension.startsWith('d.') ? "'use client';" : ''),
});

/** `imports` in package.json gives each bundler a form of HiGHS that it can build. */
const paths = { highs: '#highs' };

/** As in elkjs, `require` gives the class itself, with every export on it. */
const classAsModule = ({ name, isEntry }) =>
  isEntry && /^(index|worker|lib\/.*)$/.test(name)
    ? 'module.exports = Object.defineProperties(exports.default, Object.getOwnPropertyDescriptors(exports));'
    : '';

/** Rollup's own stand-in for `import.meta.url` requires `url`, which bundlers for the browser cannot resolve. */
const urlWithoutRequire = {
  name: 'url-without-require',
  resolveImportMeta: () => "(process.getBuiltinModule?.('node:url').pathToFileURL(__filename).href ?? __filename)",
};

/** The CommonJS entry can load the same renderer as the ESM one. */
const sharedRenderer = {
  name: 'shared-renderer',
  resolveDynamicImport: (id) => (id.endsWith('mermaid/load.ts') ? { id: './mermaid/render.js', external: true } : null),
  renderDynamicImport: ({ moduleId }) => (moduleId.endsWith('mermaid.ts') ? { left: 'import(', right: ')' } : null),
};

/** The command draws with the same build of the Mermaid layout as a page does, which needs no package but Mermaid. */
const builtLayout = {
  name: 'built-layout',
  resolveDynamicImport: (id) => (id === '../../mermaid.ts' ? { id: 'elkjs-compact/mermaid', external: true } : null),
};

/** TypeScript takes this for `elk-api.d.ts`, which holds the types of elkjs even where this package stands in for it. */
const typePaths = { 'elkjs/lib/elk-api.js': 'elkjs/lib/elk-api.d.js' };

/** A script tag has no packages to import. */
const standIns = { 'elkjs/lib/elk.bundled.js': 'src/hosts/script/elk.ts', highs: 'src/hosts/script/highs.ts' };
const forScriptTags = {
  name: 'for-script-tags',
  resolveId: (id) => (id in standIns ? resolve(standIns[id]) : null),
};

/** What terser makes of it compresses about 5 % better than the output of esbuild. */
const renamed = {
  name: 'renamed',
  renderChunk: async (code) => (await minify(code, { ecma: 2022, compress: { passes: 2 } })).code,
};

// Chunks are named by their content, so old ones would pile up.
rmSync('dist', { recursive: true, force: true });
cpSync('src/hosts/bundlers', 'dist/bundlers', { recursive: true });
buildLib();
await buildMermaid();
buildNotices();

const plugins = [ownCodeOnly, esbuild({ target: 'es2022' })];

export default [
  {
    input: { ...input, ...tools },
    external,
    plugins: [...plugins, builtLayout],
    output: { ...output('es', 'js'), paths },
  },
  {
    input: withMermaid,
    external,
    plugins: [...plugins, urlWithoutRequire, sharedRenderer],
    output: {
      ...output('cjs', 'cjs'),
      paths,
      exports: 'named',
      interop: 'auto',
      dynamicImportInCjs: false,
      footer: classAsModule,
    },
  },
  {
    input: 'src/script.ts',
    plugins: [ownCodeOnly, forScriptTags, esbuild({ target: 'es2022', minify: true }), renamed],
    output: { file: 'dist/elkjs-compact.js', format: 'iife', name: 'ElkCompact', inlineDynamicImports: true },
  },
  {
    input: withMermaid,
    external,
    plugins: [ownCodeOnly, dts()],
    output: ['d.ts', 'd.cts'].map((extension) => ({ ...output('es', extension), paths: typePaths })),
  },
];
