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

/** docs/reference.md is made from this table and its comments. */
export const READERS = {
  /** The pane in pixels. If you give only one side, it scrolls the other way. @on root */
  viewportWidth: amount('number', 1, LIMITS.pixels),
  /** With neither side, the pane has the area of 1280 x 800 and the shape of `elk.aspectRatio`. @on root */
  viewportHeight: amount('number', 1, LIMITS.pixels),
  /** The zoom from which text can be read. A diagram that reaches it is not changed for size. @on root @default 0.6 */
  minZoom: amount('number', 0, 1),
  /**
   * Your host drops our routes and draws step edges. No more of them then pass through a node than with stock elkjs,
   * and no stacks, boxes or snakes are chosen. @on root @default false
   */
  hostRoutesEdges: flag,
  /**
   * Milliseconds for the whole call. A drawing by ELK cannot be interrupted, and one more may follow. @on root
   * @default 10000 under `EXACT`
   */
  timeLimit: amount('number', 0, LIMITS.timeLimit),
  /**
   * `KEEP`: as in stock elkjs. `WRITTEN`: each parent flows in the direction that it names, also under
   * `INCLUDE_CHILDREN`. `FREE`: a parent may flow across if the diagram is too small. @on parent, inherited
   * @default KEEP
   */
  direction: oneOf(['KEEP', 'WRITTEN', 'FREE']),
  /**
   * Whether the final coordinates are [settled](settling.md). `AUTO`: under `FIT`, in a diagram that is too small or
   * that changes. `ALWAYS`: in any diagram. `NEVER`: ELK's stay. @on root @default AUTO
   */
  settle: oneOf(['AUTO', 'ALWAYS', 'NEVER']),
  /** Whether rows all run one way, or back and forth. @on parent, inherited @default LINES */
  fold: oneOf(['LINES', 'SNAKE']),
  /**
   * `FIT` reads best in the pane. The others are [the paper's problems](models.md#problems), which turn any number of
   * edges. @on parent, inherited @default FIT
   */
  objective: oneOf(['FIT', 'MAX_SCALE', 'MIN_WIDTH', 'MIN_LENGTH']),
  /**
   * `FAST` only searches. `BALANCED` solves exactly within a budget of work. Without a time limit, both always give
   * the same drawing. `EXACT` goes on to a proof. @on parent, inherited @default BALANCED
   */
  effort: oneOf(EFFORTS),
  /** `CYCLES_ONLY` turns as few edges as possible, and so never folds. @on parent, inherited @default PRICED */
  reversals: oneOf(['PRICED', 'CYCLES_ONLY']),
  /** A factor on the prices of folding. @on parent, inherited @default 1 */
  reversalCost: amount('number', 0, LIMITS.price),
  /**
   * The price of moving a node from the `layerId` that it arrives with: at 1, about 3 % of zoom. Under `FIT`, nodes
   * that stay also keep the order of their `x` and `y`. @on parent, inherited @default 0
   */
  stability: amount('number', 0, LIMITS.price),
  /** Layer this parent even if it names one of ELK's layering strategies. @on parent, inherited @default false */
  takeOver: flag,
  /**
   * Its children are [lanes](lanes.md), whose members share one set of layers. Passed to `layout`, it holds for the
   * root alone. @on parent @default false
   */
  lanes: flag,
  /** At most this many layers. @on parent */
  maxLayers: amount('whole number', 1, LIMITS.layers),
  /** At most this many children in a layer. @on parent */
  maxNodesPerLayer: amount('whole number', 1, LIMITS.nodes),
  /** Siblings with the same name share a layer, even if an edge joins them. @on node */
  sameLayer: { on: 'node', wanted: 'a group name', parse: (text) => text.toLowerCase() || undefined } as Reader<string>,
  /** It spans at least this many layers, in either direction. @on edge @default 1 */
  minLength: { ...amount('whole number', 1, LIMITS.minLength), on: 'edge' } as Reader<number>,
  /** `true`: it never points backwards. `false`: `FIT` may fold at it despite its `priority.direction`. @on edge */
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
