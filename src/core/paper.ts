import { usefulHeight } from './boxes.ts';
import { maxOf, sumOf } from './lists.ts';
import { NO_SIZE_GOAL, type Problem, type SizeGoal } from './problem.ts';

const SIZE_KINDS = {
  DLP: 'none',
  'DLP-W': 'width',
  GLP: 'none',
  'GLP-W': 'width',
  'GLP-MS': 'scale',
  'GLP-MS*': 'inverseScale',
} as const;

export type ProblemName = keyof typeof SIZE_KINDS;
export const PROBLEM_NAMES = Object.keys(SIZE_KINDS) as ProblemName[];

export interface Weights {
  /** ωlen: 1 by default. */
  length: number;
  /** ωrev: Y·ωlen by default. */
  reversal: number;
  /** ωwid: by default more than all lengths and reversals together. */
  width: number;
  /** ωscl: the same default as `width`. */
  scale: number;
}

/** rW : rH. Width runs along a layer, and height counts layers. */
export interface Area {
  width: number;
  height: number;
}

/** The paper's Y: |V|, or ⌈1.6·√|V|⌉ for GLP-W. Pins, anchors and long arcs raise it. */
export function defaultMaxLayers(name: ProblemName, problem: Problem): number {
  if (name !== 'GLP-W') return usefulHeight(problem);
  const square = Math.ceil(1.6 * Math.sqrt(sumOf(problem.vertices, ({ count }) => count)));
  return maxOf(problem.vertices, ({ anchor }) => anchor + 1, square);
}

/** The paper's weights for those that are not given: size first, then reversals, then length. */
export function completeWeights(given: Partial<Weights>, arcs: number, maxLayers: number): Weights {
  const length = given.length ?? 1;
  const reversal = given.reversal ?? maxLayers * (length || 1);
  const dominant = arcs * reversal + arcs * maxLayers * length + 1;
  return { length, reversal, width: given.width ?? dominant, scale: given.scale ?? dominant };
}

export function sizeGoalOf(name: ProblemName, weights: Weights, area: Area): SizeGoal {
  const kind = SIZE_KINDS[name];
  if (kind === 'none') return NO_SIZE_GOAL;
  if (kind === 'width') return { ...NO_SIZE_GOAL, kind, weight: weights.width };
  const unit = Math.min(area.width, area.height);
  return { ...NO_SIZE_GOAL, kind, weight: weights.scale, areaWidth: area.width / unit, areaDepth: area.height / unit };
}
