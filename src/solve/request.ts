import { InputError, quote } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import { type Area, PROBLEM_NAMES, type ProblemName, type Weights } from '../core/paper.ts';
import type { Formulation, HeightForm } from '../mip/frame.ts';
import { EFFORTS, type Effort } from './settings.ts';

/** A directed multigraph on the vertices 0 to `vertices - 1`. */
export interface Graph {
  vertices: number;
  /** Pairs of tail and head. */
  arcs: readonly (readonly number[])[];
}

export interface LayeringOptions {
  /** `DLP`, `DLP-W`, `GLP`, `GLP-W`, `GLP-MS`, or by default `GLP-MS*`. */
  problem?: ProblemName;
  /** The shape to fill, as `{ width, height }`, where the height counts layers. 1 : 1 by default. */
  area?: Area;
  /** Y. This and `weights` default to the paper's. */
  maxLayers?: number;
  /** `{ length, reversal, width, scale }` */
  weights?: Partial<Weights>;
  /** `QLA`, `CGL`, or by default `auto`. */
  formulation?: Formulation | 'auto';
  /** `direct` is the paper's one model, cold, on HiGHS's default settings. */
  method?: 'auto' | 'direct';
  /** For `direct`: `sum`, `perLayer` or, with CGL, `auxiliary`. By default, that of the paper's experiments. */
  heightForm?: HeightForm;
  /** For `auto`. `EXACT` by default. */
  effort?: Effort;
  /** Milliseconds. None by default. */
  timeLimit?: number;
  signal?: AbortSignal;
  /** Called with each better layering and each better bound. */
  onProgress?: (standing: LayeringResult) => void;
}

export interface LayeringResult {
  /** The layer of each vertex, from 0. No layer is empty. */
  layers: number[];
  /** `optimal` only when it is proven. */
  status: 'optimal' | 'feasible';
  objective: number;
  /** No layering has a lower objective. */
  bound: number;
  /** The gap between the two, as a share of the objective. 0 when it is `optimal`. */
  solveGap: number;
  /** The fullest layer. */
  width: number;
  /** The number of layers. */
  height: number;
  /** The total length of the arcs. */
  length: number;
  /** Indices into `arcs`. */
  reversedArcs: number[];
  /** The formulation that was solved, or `search` if none was needed or reached. */
  formulation: Formulation | 'search';
  warnings: string[];
}

const CHOICES = {
  problem: PROBLEM_NAMES,
  formulation: ['QLA', 'CGL', 'auto'],
  method: ['auto', 'direct'],
  heightForm: ['sum', 'perLayer', 'auxiliary'],
  effort: EFFORTS,
};
const OPTION_NAMES = [...Object.keys(CHOICES), 'area', 'maxLayers', 'weights', 'timeLimit', 'signal', 'onProgress'];
const WEIGHT_NAMES = ['length', 'reversal', 'width', 'scale'];

function demand(holds: boolean, name: string, value: unknown, wanted: string): void {
  if (!holds) throw new InputError(`${name} is ${quote(value)}. Give ${wanted}.`);
}

function demandKnownKeys(object: object, kind: string, known: readonly string[]): void {
  const unknown = Object.keys(object).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new InputError(`There is no ${kind} ${quote(unknown)}. Use ${known.join(', ')}.`);
}

const isBetween = (value: unknown, least: number, most: number): boolean =>
  typeof value === 'number' && value >= least && value <= most;
const isWhole = (value: unknown, least: number, most: number): boolean =>
  Number.isInteger(value) && isBetween(value, least, most);

export function checkGraph(graph: Graph): void {
  demand(typeof graph === 'object' && graph !== null, 'The graph', graph, '{ vertices, arcs }');
  const { vertices, arcs } = graph;
  demand(isWhole(vertices, 0, LIMITS.nodes), 'vertices', vertices, `a whole number from 0 to ${LIMITS.nodes}`);
  demand(Array.isArray(arcs), 'arcs', arcs, 'a list of [tail, head] pairs');
  demand(arcs.length <= LIMITS.edges, 'The number of arcs', arcs.length, `at most ${LIMITS.edges}`);
  for (const [i, arc] of arcs.entries()) {
    demand(Array.isArray(arc) && arc.length === 2, `Arc ${i}`, arc, 'a pair [tail, head]');
    for (const end of arc)
      demand(isWhole(end, 0, vertices - 1), `An end of arc ${i}`, end, `a vertex from 0 to ${vertices - 1}`);
  }
}

export function checkOptions(options: LayeringOptions): void {
  demandKnownKeys(options, 'option', OPTION_NAMES);
  for (const [name, choices] of Object.entries<readonly unknown[]>(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    demand(value === undefined || choices.includes(value), name, value, `one of ${choices.join(', ')}`);
  }
  const { area = { width: 1, height: 1 }, maxLayers = 1, weights = {}, timeLimit = 0 } = options;
  for (const side of ['width', 'height'] as const) {
    demand(
      isBetween(area?.[side], Number.MIN_VALUE, Number.MAX_VALUE),
      `area.${side}`,
      area?.[side],
      'a number above 0',
    );
  }
  const ratio = area.width / area.height;
  demand(isBetween(ratio, 1e-6, 1e6), 'The ratio of the area', ratio, 'one from 1e-6 to 1e6');
  demand(isWhole(maxLayers, 1, LIMITS.layers), 'maxLayers', maxLayers, `a whole number from 1 to ${LIMITS.layers}`);
  demand(
    timeLimit === Infinity || isBetween(timeLimit, 0, LIMITS.timeLimit),
    'timeLimit',
    timeLimit,
    'milliseconds from 0',
  );
  demand(
    typeof weights === 'object' && weights !== null,
    'weights',
    weights,
    `an object with ${WEIGHT_NAMES.join(', ')}`,
  );
  demandKnownKeys(weights, 'weight', WEIGHT_NAMES);
  for (const [name, value] of Object.entries(weights)) {
    demand(value === undefined || isBetween(value, 0, 1e12), `weights.${name}`, value, 'a number from 0 to 1e12');
  }
  demand(
    options.heightForm !== 'auxiliary' || options.formulation !== 'QLA',
    'heightForm',
    'auxiliary',
    'sum or perLayer with QLA',
  );
}
