import { InputError, quote } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { clamp } from '../../core/lists.ts';
import type { Size } from '../../elk/direction.ts';
import { isObject } from '../../elk/json.ts';
import { type CompactOptions, readCompactOptions } from '../../elk/read/compact-options.ts';
import { DEFAULT_MIN_ZOOM } from '../../fit/prices.ts';
import { SECTION } from './section.ts';

export type Options = Record<string, string | number | boolean | undefined>;
export type Warn = (message: string) => void;

const COLUMN_WIDTH = 800;

/** `isGiven` says whether the layout or the diagram names it. */
export type Pane = Size & { isGiven: boolean };

/** What a layout and one diagram ask for together. */
export interface Request extends CompactOptions {
  options: Options;
  /** Those of them that are ELK's own. */
  ofElk: Options;
  /** Whether they are only those of the section. Any other may ask for what Mermaid's own layout cannot do. */
  isPlain: boolean;
  pane: Pane;
  minZoom: number;
}

/** A layout that names no pane draws for the width that the host has, or for that of a usual column. */
export function readRequest(ofLayout: Options, section: unknown, warn: Warn, hostWidth = COLUMN_WIDTH): Request {
  const column = { [SECTION.width]: clamp(hostWidth, 1, LIMITS.pixels) || COLUMN_WIDTH };
  const ofDiagram = readSection(section, warn);
  const options = overridden(namesPane(ofLayout) ? ofLayout : overridden(ofLayout, column), ofDiagram);
  const compact = read(options);
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  return {
    ...compact,
    options,
    ofElk: Object.fromEntries(entries.filter(([key]) => !/compact\./i.test(key))),
    isPlain: entries.every(([key]) => Object.values(SECTION).includes(key)),
    pane: {
      width: compact.viewportWidth ?? Infinity,
      height: compact.viewportHeight ?? Infinity,
      isGiven: namesPane(ofLayout) || namesPane(ofDiagram),
    },
    minZoom: compact.minZoom ?? DEFAULT_MIN_ZOOM,
  };
}

const read = (options: Options) => readCompactOptions(Object.entries(options), 'call', () => 'this diagram');

const namesPane = (options: Options) => (read(options).viewportWidth ?? read(options).viewportHeight) !== undefined;

/** Of two spellings of one option, the last counts. So the winners go to the end. */
const overridden = (options: Options, winners: Options): Options => ({
  ...Object.fromEntries(Object.entries(options).filter(([key]) => !(key in winners))),
  ...winners,
});

/** The options that a diagram's `compact` section sets. A bad value is left out, with a warning. */
function readSection(section: unknown, warn: Warn): Options {
  const options: Options = {};
  for (const [key, option] of Object.entries(SECTION)) {
    const value = isObject(section) ? section[key] : undefined;
    if (value === undefined || value === null) continue;
    try {
      read({ [option]: value as string });
      options[option] = value as string | number;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(
        `compact.${key} is ${quote(value)}, and is ignored. ${error.message.slice(error.message.lastIndexOf('Give'))}`,
      );
    }
  }
  return options;
}
