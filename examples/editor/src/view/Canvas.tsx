import {
  Controls,
  type Edge,
  type EdgeProps,
  Handle,
  type Node,
  type NodeProps,
  Position,
  ReactFlow,
  type Viewport,
} from '@xyflow/react';
import { type KeyboardEvent, useMemo, useState } from 'react';
import type { Scene, Shape, Wire } from '../layout/scene.ts';
import { MARGIN, type Size, scaleOf } from '../layout/useSize.ts';
import { ShapeFigure, WireFigure } from './Figures.tsx';

const MOST_ZOOM = 2.5;

/** The sides on which edges enter and leave. */
const SIDES: Record<string, Position[]> = {
  RIGHT: [Position.Left, Position.Right],
  LEFT: [Position.Right, Position.Left],
  DOWN: [Position.Top, Position.Bottom],
  UP: [Position.Bottom, Position.Top],
};

function ShapeNode({ data, targetPosition = Position.Left, sourcePosition = Position.Right }: NodeProps<Node<Shape>>) {
  return (
    <>
      <svg width={data.width} height={data.height} data-layer={data.layer} aria-hidden="true">
        <ShapeFigure shape={data} />
      </svg>
      <Handle type="target" position={targetPosition} />
      <Handle type="source" position={sourcePosition} />
    </>
  );
}

const nodeTypes = { shape: ShapeNode };
const edgeTypes = { wire: ({ data }: EdgeProps<Edge<Wire>>) => data && <WireFigure wire={data} /> };

function elementsOf({ shapes, wires, direction }: Scene, selected?: string) {
  const [targetPosition, sourcePosition] = SIDES[direction];
  const common = (key: string, ariaLabel: string) => ({ id: key, ariaLabel, selected: key === selected });
  return {
    nodes: shapes.map(
      (shape): Node => ({
        ...common(shape.key, shape.name),
        type: 'shape',
        data: shape,
        position: { x: shape.x, y: shape.y },
        width: shape.width,
        height: shape.height,
        measured: { width: shape.width, height: shape.height },
        zIndex: shape.isParent ? -1 : 1,
        targetPosition,
        sourcePosition,
      }),
    ),
    edges: wires.map(
      (wire): Edge => ({
        ...common(wire.key, `${wire.source.name} to ${wire.target.name}`),
        type: 'wire',
        data: wire,
        source: wire.source.key,
        target: wire.target.key,
      }),
    ),
  };
}

function fitting(scene: Size, room: Size): Viewport {
  const zoom = Math.min(MOST_ZOOM, scaleOf(scene, room));
  const centre = (side: keyof Size) => MARGIN + (room[side] - scene[side] * zoom) / 2;
  return { x: centre('width'), y: centre('height'), zoom };
}

export interface Editing {
  selected?: string;
  onSelect(key?: string): void;
  onConnect(from: string, to: string): void;
}

export function Canvas({ scene, room, selected, onSelect, onConnect }: Editing & { scene: Scene; room: Size }) {
  const elements = useMemo(() => elementsOf(scene, selected), [scene, selected]);
  const fit = useMemo(() => fitting(scene, room), [scene, room]);
  // Panning and zooming last until the drawing or the pane changes.
  const [moved, setMoved] = useState<{ from: Viewport; to: Viewport }>();
  const selectFocused = ({ key, target }: KeyboardEvent) => {
    const { id } = (target as HTMLElement).dataset;
    if (key === 'Enter' && id) onSelect(id);
  };

  return (
    <ReactFlow
      {...elements}
      nodeTypes={nodeTypes}
      edgeTypes={edgeTypes}
      viewport={moved?.from === fit ? moved.to : fit}
      onViewportChange={(to) => setMoved({ from: fit, to })}
      minZoom={Math.min(0.2, fit.zoom)}
      maxZoom={2 * MOST_ZOOM}
      nodesDraggable={false}
      elevateNodesOnSelect={false}
      deleteKeyCode={null}
      connectionRadius={40}
      forceColorMode="light"
      onNodeClick={(_, { id }) => onSelect(id)}
      onEdgeClick={(_, { id }) => onSelect(id)}
      onPaneClick={() => onSelect()}
      onKeyDown={selectFocused}
      onConnect={({ source, target }) => onConnect(source, target)}
    >
      <Controls showInteractive={false} orientation="horizontal" fitViewOptions={{ padding: 0.06 }} />
    </ReactFlow>
  );
}
