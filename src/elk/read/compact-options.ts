import { InputError, quote } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { EFFORTS } from '../../solve/settings.ts';

interface Reader<T> {
  on: 'node' | 'edge';
  wanted: string;
  parse(text: string): T | undefined;
}

const oneOf = <const T extends string>(names: readonly T[]): Reader<T> => ({
  on: 'node',
  wanted: `one of ${names.join(', ')}`,
  parse: (text) => names.find((name) => name === text.toUpperCase()),
});

const amount = (kind: 'whole number' | 'number', least: number, most: number): Reader<number> => ({
  on: 'node',
  wanted: `a ${kind} from ${least} to ${most}`,
  parse(text) {
    const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
    return value >= least && value <= most && (kind === 'number' || Number.isInteger(value)) ? value : undefined;
  },
});

const flag: Reader<boolean> = {
  on: 'node',
  wanted: 'true or false',
  parse: (text) => (/^(true|false)$/i.test(text) ? text.length === 4 : undefined),
};

const READERS = {
  objective: oneOf(['FIT', 'MAX_SCALE', 'MIN_WIDTH', 'MIN_LENGTH']),
  effort: oneOf(EFFORTS),
  timeLimit: amount('number', 0, LIMITS.timeLimit),
  reversals: oneOf(['PRICED', 'CYCLES_ONLY']),
  reversalCost: amount('number', 0, LIMITS.price),
  maxLayers: amount('whole number', 1, LIMITS.layers),
  maxNodesPerLayer: amount('whole number', 1, LIMITS.nodes),
  stability: amount('number', 0, LIMITS.price),
  viewportWidth: amount('number', 1, LIMITS.pixels),
  viewportHeight: amount('number', 1, LIMITS.pixels),
  minZoom: amount('number', 0, 1),
  direction: oneOf(['KEEP', 'WRITTEN', 'FREE']),
  fold: oneOf(['LINES', 'SNAKE']),
  hostRoutesEdges: flag,
  takeOver: flag,
  sameLayer: { on: 'node', wanted: 'a group name', parse: (text) => text.toLowerCase() || undefined } as Reader<string>,
  minLength: { ...amount('whole number', 1, LIMITS.minLength), on: 'edge' } as Reader<number>,
  keepDirection: { ...flag, on: 'edge' } as Reader<boolean>,
};

export type CompactOptions = { [Name in keyof typeof READERS]?: ReturnType<(typeof READERS)[Name]['parse']> };

/** What the options sit on. Those passed to `layout` apply to every element. */
export type Holder = 'node' | 'edge' | 'port' | 'label' | 'call';

const KEY = /^(?:(?:(?:org\.)?eclipse\.)?elk\.)?compact\.(.*)$/is;

/** Parses the `compact.*` entries, and refuses any that is unknown, misplaced or malformed. */
export function readCompactOptions(entries: [string, unknown][], holder: Holder, where: () => string): CompactOptions {
  const options: Record<string, unknown> = {};
  for (const [key, value] of entries) {
    const name = KEY.exec(key)?.[1];
    if (name === undefined) continue;
    if (!Object.hasOwn(READERS, name)) {
      const known = Object.keys(READERS).map((option) => `compact.${option}`);
      throw new InputError(`Unknown option ${quote(key)} on ${where()}. Use one of ${known.join(', ')}.`);
    }
    if (value === undefined || value === null) continue;
    const { on, wanted, parse } = READERS[name as keyof typeof READERS];
    if (holder !== on && holder !== 'call') {
      throw new InputError(`${key} has no meaning on ${where()}. Set it on ${on === 'edge' ? 'an edge' : 'a node'}.`);
    }
    options[name] = typeof value === 'object' ? undefined : parse(String(value).trim());
    if (options[name] === undefined) throw new InputError(`${key} is ${quote(value)} on ${where()}. Give ${wanted}.`);
  }
  return options;
}
