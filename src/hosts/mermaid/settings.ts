import { InputError, quote } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { clamp } from '../../core/lists.ts';
import { isObject } from '../../elk/json.ts';
import { readCompactOptions } from '../../elk/read/compact-options.ts';

export type Options = Record<string, string | number | boolean | undefined>;

/** The keys of the section `compact` in Mermaid's configuration, with the options that they set. */
export const SECTION = {
  width: 'compact.viewportWidth',
  height: 'compact.viewportHeight',
  direction: 'compact.direction',
  fold: 'compact.fold',
  minZoom: 'compact.minZoom',
};

const COLUMN_WIDTH = 800;

/** A layout that names no pane draws for the width that the host has, or for that of a usual column. */
export const withPane = (options: Options, width = COLUMN_WIDTH): Options =>
  (options[SECTION.width] ?? options[SECTION.height]) === undefined
    ? { ...options, [SECTION.width]: clamp(width, 1, LIMITS.pixels) || COLUMN_WIDTH }
    : options;

/** A layout's options, with one diagram's `compact` section over them. A bad value is left out, with a warning. */
export function withSection(options: Options, section: unknown, warn: (message: string) => void): Options {
  const merged = { ...options };
  for (const [key, option] of Object.entries(SECTION)) {
    const value = isObject(section) ? section[key] : undefined;
    if (value === undefined || value === null) continue;
    try {
      readCompactOptions([[option, value]], 'call', () => 'this diagram');
      // Of two spellings of one option, the last counts.
      delete merged[option];
      merged[option] = value as string | number;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(
        `compact.${key} is ${quote(value)}, and is ignored. ${error.message.slice(error.message.lastIndexOf('Give'))}`,
      );
    }
  }
  return merged;
}

/** The entries that are ELK's own. */
export const elkOptionsIn = (options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([key, value]) => !/compact\./i.test(key) && value !== undefined));
