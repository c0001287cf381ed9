import type { ElkLayoutOptionDescription } from 'elkjs/lib/elk-api.js';
import { InputError, quote } from '../core/errors.ts';
import type { Json } from '../elk/json.ts';
import { readCompactOptions } from '../elk/read/compact-options.ts';
import { optionEntries } from '../elk/read/elk-options.ts';
import type { CompactElk } from '../stage/wrap.ts';
import { UsageError } from './arguments.ts';

export type Settings = Record<string, string>;

export const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The values that an ELK option takes, by its id or else its type. elkjs does not list those of its enumerations. */
const VALUES: Record<string, [pattern: RegExp, wanted: string] | undefined> = {
  'org.eclipse.elk.direction': [/^(RIGHT|DOWN|LEFT|UP|UNDEFINED)$/i, 'one of RIGHT, DOWN, LEFT, UP'],
  BOOLEAN: [/^(true|false)$/i, 'true or false'],
  INT: [/^[+-]?\d+$/, 'a whole number'],
  DOUBLE: [NUMBER, 'a number, such as 1.5'],
};

const EDGE_OPTION = /compact\.(minLength|keepDirection)$/i;

/** The `--set` flags as layout options. ELK skips what it cannot read without a word, so that is refused here. */
export async function checkSettings(entries: [string, string][], elk: CompactElk): Promise<Settings> {
  const known = entries.length > 0 ? await elk.knownLayoutOptions() : [];
  const settings: Settings = {};
  for (const [key, value] of entries) {
    if (isCompactOption(key, value)) settings[key] = value;
    else {
      const { id = key, type = '' } = findOption(key, known);
      const rule = VALUES[id] ?? VALUES[type];
      if (rule && !rule[0].test(value)) throw new UsageError(`--set ${key} is ${quote(value)}. Give ${rule[1]}.`);
      settings[id] = type.startsWith('ENUM') ? value.toUpperCase() : value;
    }
  }
  return settings;
}

function isCompactOption(key: string, value: string): boolean {
  try {
    return Object.keys(readCompactOptions([[key, value]], 'call', () => 'the command line')).length > 0;
  } catch (error) {
    throw error instanceof InputError ? new UsageError(error.message) : error;
  }
}

/** Any suffix of an id will do. Of several matches, the option of ELK's core is meant. */
function findOption(key: string, known: ElkLayoutOptionDescription[]): ElkLayoutOptionDescription {
  const matches = known.filter(({ id }) => `.${id}`.endsWith(`.${key}`));
  const option = matches.length === 1 ? matches[0] : matches.find(({ id }) => id === `org.eclipse.elk.${key}`);
  if (option) return option;
  const ids = matches.map(({ id }) => id?.replace('org.eclipse.', ''));
  throw new UsageError(
    ids.length > 0
      ? `--set ${key} could mean several options. Use one of ${ids.join(', ')}.`
      : `--set ${key} is no option of ELK or elkjs-compact. Check its spelling and case.`,
  );
}

/**
 * A root like the graph's, on which the settings win. The options of a call only fill gaps, so the settings also go
 * after the root's own: of two spellings of one option, the last counts.
 */
export function withSettings(graph: Json, settings: Settings): Json {
  const own = optionEntries(graph).filter(([key]) => !Object.hasOwn(settings, key));
  const added = Object.entries(settings).filter(([key]) => !EDGE_OPTION.test(key));
  return { ...graph, layoutOptions: Object.fromEntries([...own, ...added]) };
}
