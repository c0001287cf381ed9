import type { Clock } from '../core/clock.ts';
import type { Layering } from '../core/problem.ts';
import type { Scored, Standing } from '../core/score.ts';
import type { Formulation } from '../mip/frame.ts';

export const EFFORTS = ['FAST', 'BALANCED', 'EXACT'] as const;
export type Effort = (typeof EFFORTS)[number];

export type { Standing };

export interface Settings {
  effort: Effort;
  formulation: Formulation | 'auto';
  clock: Clock;
  /** The vertices and arcs of all the problems that share the effort's budget. */
  callElements?: number;
  /** Under a `fit` goal and `BALANCED`: a gap between objective and bound that is near enough. */
  tolerance?: number;
  /** Layerings to start from. They need not be valid. */
  hints?: readonly Layering[];
  onProgress?: (standing: Standing) => void;
}

export interface Solution extends Standing {
  isProven: boolean;
  /** The formulation that was solved last, if any. */
  formulation: Formulation | undefined;
  /** Under a `fit` goal: good layerings of other shapes. */
  alternatives: Scored[];
  warnings: string[];
}
