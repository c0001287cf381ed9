import { rmSync } from 'node:fs';
import { dts } from 'rollup-plugin-dts';
import esbuild from 'rollup-plugin-esbuild';

const input = {
  index: 'src/index.ts',
  core: 'src/core.ts',
};

/** The command, and its renderer for the demo: ESM only, without types, and not exported. */
const tools = {
  cli: 'src/cli/main.ts',
  svg: 'src/cli/svg.ts',
};

/** Packages are never bundled. */
const external = (id) => /^[a-z@]/.test(id) && !id.startsWith('src/');

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
});

/** As in elkjs, `require` gives the class itself, with every export on it. */
const classAsModule = ({ name, isEntry }) =>
  isEntry && name === 'index'
    ? 'module.exports = Object.defineProperties(exports.default, Object.getOwnPropertyDescriptors(exports));'
    : '';

// Chunks are named by their content, so old ones would pile up.
rmSync('dist', { recursive: true, force: true });

const plugins = [esbuild({ target: 'es2022' })];

export default [
  { input: { ...input, ...tools }, external, plugins, output: output('es', 'js') },
  {
    input,
    external,
    plugins,
    output: {
      ...output('cjs', 'cjs'),
      exports: 'named',
      interop: 'auto',
      dynamicImportInCjs: false,
      footer: classAsModule,
    },
  },
  { input, external, plugins: [dts()], output: [output('es', 'd.ts'), output('es', 'd.cts')] },
];
