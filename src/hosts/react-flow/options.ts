import { optionOfKey } from '../../elk/read/elk-options.ts';
import type { LayoutArguments } from '../../elk/types.ts';
import type { Pane } from './types.ts';

export type Options = NonNullable<LayoutArguments['layoutOptions']>;
export type Entry = [key: string, value: unknown];

const nameOf = (key: string) => optionOfKey(key) ?? key.replace(/^.*(?=compact\.)/, '');

/** The entries, after those defaults that they do not have under any of their names. */
export function withDefaults(defaults: Options, entries: Entry[], elsewhere: Entry[] = []): Options {
  const named = new Set([...entries, ...elsewhere].map(([key]) => nameOf(key)));
  const unset = Object.entries(defaults).filter(([key, value]) => value !== undefined && !named.has(nameOf(key)));
  return Object.fromEntries([...unset, ...entries]) as Options;
}

/** Whether an entry lets a parent be drawn in another direction than the root's `elk.direction`. */
export const freesDirection = ([key, value]: Entry): boolean =>
  nameOf(key) === 'compact.direction' && /^\s*(FREE|WRITTEN)\s*$/i.test(String(value));

export const namesCoordinates = ([key]: Entry): boolean => /^(shape|edge)Coords$/.test(nameOf(key));

/** A side of 0 has not been measured yet. */
export function paneOptions({ width, height }: Pane): Options {
  return {
    ...(width && { 'compact.viewportWidth': String(width) }),
    ...(height && { 'compact.viewportHeight': String(height) }),
    ...(width && height && { 'elk.aspectRatio': String(width / height) }),
  };
}
