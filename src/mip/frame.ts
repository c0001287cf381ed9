import { range } from '../core/lists.ts';
import { type Arc, allowsSpan, type Problem } from '../core/problem.ts';
import type { Windows } from '../core/windows.ts';
import type { Model, Sum } from './model.ts';
import type { Ladder } from './splits.ts';

export type Formulation = 'QLA' | 'CGL';

/**
 * The ways to tie the number of layers to S̄, from section 6 of the paper: a `sum` for each vertex, a row for each
 * vertex and layer (`perLayer`), or, in CGL alone, an `auxiliary` vertex behind all others.
 */
export type HeightForm = 'sum' | 'perLayer' | 'auxiliary';

/** The part of a problem that one model covers. Layers count from 0 here, and from 1 in the paper. */
export interface Frame {
  problem: Problem;
  /** Y */
  height: number;
  windows: Windows;
  /** A fixed limit on width, which leaves size out of the objective. Without one, size is a priced variable. */
  width?: number;
  heightForm?: HeightForm;
  /** Narrows the spans that an arc's own constraints allow. A formulation may ignore it. */
  keepsSpan?: (arc: Arc, span: number) => boolean;
  /** For QLA: how many interchangeable vertices each one stands for. No arc joins two that stand for several. */
  copies?: Int32Array;
  /** Cycles of drawn arcs that cannot all have length 1. */
  oddCycles?: readonly (readonly Arc[])[];
}

/** What both formulations can express, as sums of their own variables. */
export interface Formulated {
  model: Model;
  /** How many copies of the vertex are in the layer. */
  inLayer(v: number, layer: number): Sum;
  /** The arc's length, over all its copies. */
  lengthOf(arc: Arc): Sum;
  /** The variables that place the vertex. */
  ladderOf(v: number): Omit<Ladder, 'weight'>;
}

export const layersFor = ({ windows }: Frame, v: number): number[] => range(windows.earliest[v], windows.latest[v]);

export const copiesOf = (frame: Frame, v: number): number => frame.copies?.[v] ?? 1;

export const maySpan = (frame: Frame, arc: Arc, span: number): boolean =>
  allowsSpan(arc, span) && (frame.keepsSpan?.(arc, span) ?? true);
