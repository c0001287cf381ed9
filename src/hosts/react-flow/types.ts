// The fields of React Flow's types that a layout reads, so that this package does not depend on React Flow.
import type { ElkExtendedEdge, ElkNode } from 'elkjs/lib/elk-api.js';
import type { Point } from '../../elk/json.ts';
import type { LaidOut, LayoutArguments } from '../../elk/types.ts';
import type { Box, Side } from '../../picture/geometry.ts';

export interface Handle {
  id?: string | null;
  type: 'source' | 'target';
  position: Side;
  x: number;
  y: number;
  width?: number;
  height?: number;
}

export interface FlowNode {
  id: string;
  type?: string;
  data?: unknown;
  position?: Point;
  parentId?: string;
  hidden?: boolean;
  width?: number;
  height?: number;
  measured?: { width?: number; height?: number };
  initialWidth?: number;
  initialHeight?: number;
  origin?: [number, number];
  handles?: Handle[];
  sourcePosition?: Side;
  targetPosition?: Side;
  /** More fields for the node in ELK JSON, such as `layoutOptions`. */
  elk?: Partial<ElkNode>;
}

export interface FlowEdge {
  id: string;
  source: string;
  target: string;
  sourceHandle?: string | null;
  targetHandle?: string | null;
  hidden?: boolean;
  label?: unknown;
  data?: object;
  /** More fields for the edge in ELK JSON, such as `layoutOptions` or measured `labels`. */
  elk?: Partial<ElkExtendedEdge>;
}

/** React Flow's `Node` or `Edge`, with the field `elk`. */
export type WithElk<T> = T & Pick<T extends { source: string } ? FlowEdge : FlowNode, 'elk'>;

/** The room for the diagram, in pixels. Leave out the side along which it scrolls. */
export interface Pane {
  width?: number;
  height?: number;
}

export interface FlowOptions extends Pick<LayoutArguments, 'layoutOptions' | 'signal' | 'onProgress'> {
  /** The `ELK` to use, such as that of `elkjs-compact/worker`. By default one is loaded on this thread. */
  engine?: {
    layout(graph: ElkNode, args: never): Promise<unknown>;
    routeEdges?(graph: ElkNode, args: never): Promise<unknown>;
  };
  /** From `useReactFlow()`. It tells where the handles are, so that routes end on them. */
  getInternalNode?(id: string): { internals: { handleBounds?: Record<Handle['type'], Handle[] | null> } } | undefined;
  /** The `nodeOrigin` of `<ReactFlow>`. */
  nodeOrigin?: [number, number];
  /** `true` disregards the last drawing. */
  fresh?: boolean;
  /** More fields for the root in ELK JSON, such as `layoutOptions` that are not meant for the groups in it. */
  root?: Partial<ElkNode>;
}

/** The course of an edge, in the coordinates of the flow. */
export interface Route {
  /** For the `d` of an SVG path. */
  path: string;
  points: Point[];
  labelX: number;
  labelY: number;
  /** Where its nodes stood. Once one has moved, the route no longer holds. */
  sourceBox: Box;
  targetBox: Box;
}

export interface FlowLayout<N extends FlowNode, E extends FlowEdge> {
  nodes: (N & { position: Point })[];
  /** Each has `data.route`, unless it is hidden or lacks a node. */
  edges: (E & { data: { route?: Route } })[];
  /** The drawing as ELK JSON, with its `width`, its `height` and the report. */
  graph: LaidOut<ElkNode>;
}
