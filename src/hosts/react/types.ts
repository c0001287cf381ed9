import type { Edge, Node } from '@xyflow/react';
import type { FlowLayout, FlowOptions } from '../react-flow/types.ts';

export interface CompactLayoutOptions<N extends Node = Node, E extends Edge = Edge>
  extends Pick<FlowOptions, 'engine' | 'layoutOptions' | 'root' | 'fresh' | 'onProgress'> {
  /** `false` lays out only on `rearrange()`. The edges are still routed. */
  auto?: boolean;
  /** The nodes that keep their positions in a layout: their ids, or a test. The others keep clear of them. */
  pinned?: readonly string[] | ((node: N) => boolean);
  /** The milliseconds over which the nodes move to their new places. */
  animate?: number;
  /** The way in which the flow may be longer than its container. By default, all of it is to be in view. */
  scroll?: 'down' | 'sideways';
  /** `false` leaves the viewport alone. A number is the duration of its move, in milliseconds. */
  fitView?: boolean | number;
  /** Called after a layout has been given to the flow. */
  onLayout?(layout: FlowLayout<N, E>): void;
  /** Called after a layout has failed. The default is `console.error`. */
  onError?(error: unknown): void;
}

export interface Outcome<N extends Node = Node, E extends Edge = Edge> {
  /** It is `running` from the first render, and also while the nodes are being measured. */
  status: 'running' | 'done' | 'cancelled' | 'failed';
  /** The last one that succeeded, with the moves and the new routes since then. */
  layout?: FlowLayout<N, E>;
  /** Why the status is `failed`. */
  error?: unknown;
}

export interface CompactLayout<N extends Node = Node, E extends Edge = Edge> extends Outcome<N, E> {
  /** Lays out again, without regard to the last drawing. */
  rearrange(): void;
  /** Drops the layout that is running. The next change starts another. */
  cancel(): void;
}
