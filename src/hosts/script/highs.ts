// Stands for the `highs` package in the build for script tags.
import type { default as loader } from 'highs';
import { wasmUrl } from '../../mip/load.ts';
import { sibling } from './location.ts';

/** The JavaScript of HiGHS must be of the same version as its WebAssembly, so it is taken from the same folder. */
const start: typeof loader = async (options) => {
  const wasm = new URL(wasmUrl() ?? sibling('highs/build/highs.wasm'), location.href);
  return (await import(new URL('highs.mjs', wasm).href)).default(options);
};

export default start;
