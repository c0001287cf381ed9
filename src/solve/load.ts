import { type Steps, waitFor } from '../core/steps.ts';

export type InUnits = typeof import('./in-units.ts');

let loaded: InUnits | undefined;

/** Nothing, if they fail to load. The other engines then do their work. */
export async function loadInUnits(): Promise<InUnits | undefined> {
  loaded ??= await import('./in-units.ts').catch(() => undefined);
  return loaded;
}

/** A caller that cannot wait gets them only if they were loaded beforehand. */
export const inUnits = (): Steps<InUnits | undefined> => waitFor({ now: () => loaded, later: loadInUnits });
