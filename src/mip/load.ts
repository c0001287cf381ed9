import type { Highs } from 'highs';

let loading: Promise<Highs> | undefined;

/** HiGHS on this thread. Its WebAssembly loads on first use, once. */
export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then((module) => module.default());
  return loading;
}

/** Drops an instance that has crashed, so that the next solve gets a new one. */
export function discardHighs(): void {
  loading = undefined;
}
