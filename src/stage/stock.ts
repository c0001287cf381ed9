// What starting stock elkjs takes, without importing it.
import type { LayoutArguments } from '../elk/types.ts';
import type { ElkInstance } from './wrap.ts';

/** The arguments of elkjs's constructor that say nothing of workers. */
export interface LocalArguments {
  defaultLayoutOptions?: LayoutArguments['layoutOptions'];
  algorithms?: string[];
}

/** Global, since one program may hold both the ESM and the CommonJS build. */
export const CREATE_STOCK = Symbol.for('elkjs-compact.createStock');

/** A class that was imported from `elkjs`. If it is in fact ours, this is how to get the ELK that only draws. */
export interface StandIn {
  [CREATE_STOCK]?: (args: LocalArguments) => ElkInstance;
}

/** Where there is no document, elkjs takes itself for a worker's script and seizes `onmessage` as it starts. */
export function asOnPage<T>(start: () => T): T {
  const scope = globalThis as { document?: unknown };
  const isWorker = typeof self !== 'undefined' && !('document' in scope);
  if (isWorker) scope.document = {};
  try {
    return start();
  } finally {
    if (isWorker) delete scope.document;
  }
}
