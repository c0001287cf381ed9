import type { Highs } from 'highs';
import { InputError, messageOf, quote } from '../core/errors.ts';

// Global, since one program may hold both the ESM and the CommonJS build.
const WASM_URL = Symbol.for('elkjs-compact.wasmUrl');
const settings = globalThis as { [WASM_URL]?: string };

export type Mip = typeof import('./index.ts');

let mip: Mip | undefined;
let loaded: { url: string | undefined; highs: Promise<Highs>; instance?: Highs; error?: unknown } | undefined;

/**
 * Says where `highs.wasm` is, for this thread and for the workers that it lays out in: a URL in a browser, a path or
 * `file:` URL in Node. `undefined` goes back to the file in the `highs` package.
 */
export function setWasmUrl(url: string | URL | undefined): void {
  if (url !== undefined && !(url instanceof URL) && (typeof url !== 'string' || url === '')) {
    throw new InputError(`setWasmUrl was given ${quote(url)}. Give the URL or path of highs.wasm.`);
  }
  // A worker would resolve a relative URL against its own script.
  const base = globalThis.process?.versions?.node ? undefined : globalThis.document?.baseURI;
  settings[WASM_URL] = url && String(base ? new URL(url, base) : url);
}

export const wasmUrl = (): string | undefined => settings[WASM_URL];

/** HiGHS on this thread. Its WebAssembly loads on first use, once. */
export function loadHighs(): Promise<Highs> {
  const url = wasmUrl();
  if (!loaded || loaded.url !== url) {
    const loading: NonNullable<typeof loaded> = { url, highs: load(url) };
    loading.highs.then(
      (highs) => Object.assign(loading, { instance: highs }),
      (error) => Object.assign(loading, { error }),
    );
    loaded = loading;
  }
  return loaded.highs;
}

/** The rest of this folder, which builds models and runs them. */
export async function loadMip(): Promise<Mip> {
  mip ??= await import('./index.ts');
  return mip;
}

const notLoaded = () => new Error('it was not loaded beforehand. Set compact.effort to EXACT, which loads it.');

/** These two are for a caller that cannot wait, and so must have had them loaded beforehand. */
export function loadedHighs(): Highs {
  if (loaded?.instance) return loaded.instance;
  throw loaded?.error ?? notLoaded();
}

export function loadedMip(): Mip {
  if (mip) return mip;
  throw notLoaded();
}

async function load(url: string | undefined): Promise<Highs> {
  try {
    const { default: start } = await import('highs');
    return await start(url ? { locateFile: () => url } : {});
  } catch (error) {
    const cause = messageOf(error).replace(/^Aborted\((.*)\)\. Build with .*$/s, '$1');
    throw new Error(
      `${url ?? 'highs.wasm'} did not load (${cause}). Give its location to setWasmUrl, and allow 'wasm-unsafe-eval' in any content security policy.`,
    );
  }
}

/** Drops an instance that has crashed, so that the next solve gets a new one. */
export function discardHighs(): void {
  loaded = undefined;
}
