import type { ElkLayoutArguments, ElkNode } from 'elkjs/lib/elk-api.js';
import type { Direction } from './direction.ts';

export type Id = string | number;

/** The outcome for a parent that this package layered. */
export interface LayeredReport {
  id: Id;
  /** `optimal`: the drawn layers are proven best in the model of `goal`. `feasible`: they meet every constraint. */
  status: 'optimal' | 'feasible';
  /** The value of `compact.objective`. */
  goal: 'FIT' | 'MAX_SCALE' | 'MIN_WIDTH' | 'MIN_LENGTH';
  /** The value of the drawn layers in the model. Lower is better. */
  objective: number;
  /** No layering in this arrangement has a lower objective. */
  bound: number;
  /** A proven limit on how far the best layering found is from the optimum, as a share of zoom: 0.02 means 2 %. */
  solveGap: number;
  /** The same limit for the layering that was drawn. */
  drawnGap: number;
  /** The direction in which it was drawn. */
  direction: Direction;
  /** The number of layers. */
  layers: number;
  /** The fullest layer: nodes and passing edges, or an estimate in pixels under `FIT`. */
  width: number;
  /** The edges that point to an earlier layer. */
  reversedEdges: Id[];
  /** The one asked for, or else the one that was solved. `search` if there was neither. */
  formulation: 'QLA' | 'CGL' | 'search';
  reason?: undefined;
}

/** The outcome for a parent that ELK layered. */
export interface ElkReport
  extends Partial<Record<Exclude<keyof LayeredReport, 'id' | 'status' | 'reason' | 'direction'>, undefined>> {
  id: Id;
  status: 'elk';
  reason: string;
  direction: Direction;
}

export type ContainerReport = LayeredReport | ElkReport;

/** What `layout` and `assignLayers` put in `graph.compact`. */
export interface CompactReport {
  /** One entry for each node with children, parents first. */
  containers: ContainerReport[];
  warnings: string[];
}

/** A better layering or a better bound for one parent. */
export interface Progress {
  id: Id;
  objective: number;
  bound: number;
  layers: number;
  width: number;
  /** Milliseconds since the call began. */
  elapsed: number;
}

export interface LayoutArguments extends Omit<ElkLayoutArguments, 'layoutOptions'> {
  /** Options for every element that does not set its own. */
  layoutOptions?: Record<string, string | number | boolean | undefined>;
  /** Aborting it rejects the call with its reason, and leaves the graph as it was. */
  signal?: AbortSignal;
  /** Gets `{ id, objective, bound, layers, width, elapsed }` for each better layering or bound of a parent. */
  onProgress?: (progress: Progress) => void;
}

/** The graph that was passed, with coordinates and the report. */
export type LaidOut<T extends ElkNode> = Omit<T, 'children'> &
  Pick<ElkNode, 'x' | 'y' | 'width' | 'height'> & {
    children?: (NonNullable<T['children']>[number] & ElkNode)[];
    compact: CompactReport;
  };

/** The part of an elkjs instance that draws. */
export interface Drawer {
  layout(graph: ElkNode, args?: ElkLayoutArguments): Promise<unknown>;
  /** The same without a promise, for a pipeline that runs at once. */
  layoutAtOnce?(graph: ElkNode, args?: ElkLayoutArguments): unknown;
}

export interface RouteArguments {
  /** The ids of the edges to route. The others stay as they are, and are kept clear of. The default is all. */
  edges?: readonly Id[];
  /** Options for every element, as for `layout`. Spacings, the direction and the kind of routing count. */
  layoutOptions?: LayoutArguments['layoutOptions'];
  /** Rejects the call if it is aborted before the routing starts. */
  signal?: AbortSignal;
}
