/** A script tag knows its own URL only while it first runs. A worker's URL is its location. */
const here = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src || globalThis.location.href;

/** A file of another package, given that packages lie side by side, as in `node_modules`. */
export const sibling = (path: string): string => new URL(`../../${path}`, here).href;
