import {
  ControlButton,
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
import type { Drawing } from '../layout/engines.ts';
import type { Scene, Shape, Wire } from '../layout/scene.ts';
import { MARGIN, paneOf, type Size, zoomOf } from '../layout/useSize.ts';
import type { Diagram } from '../model/diagram.ts';
import { ShapeFigure, WireFigure } from './Figures.tsx';
import { useGlide } from './useGlide.ts';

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
  const [targetPosition, sourcePosition] = SIDES[direction] ?? SIDES.RIGHT;
  const common = ({ id, name }: Shape | Wire) => ({ id, ariaLabel: name, selected: id === selected });
  return {
    nodes: shapes.map(
      (shape): Node => ({
        ...common(shape),
        type: 'shape',
        data: shape,
        parentId: shape.parentId,
        position: shape.position,
        width: shape.width,
        height: shape.height,
        measured: { width: shape.width, height: shape.height },
        zIndex: shape.isGroup ? -1 : 1,
        targetPosition,
        sourcePosition,
      }),
    ),
    edges: wires.map(
      (wire): Edge => ({
        ...common(wire),
        type: 'wire',
        data: wire,
        source: wire.source,
        target: wire.target,
      }),
    ),
  };
}

/** The drawing in the middle of the room, or from its start if it is longer than that. */
function fitting(scene: Scene, room: Size, scroll: Diagram['scroll']): Viewport {
  const zoom = zoomOf(scene, paneOf(room, scroll));
  const offset = (side: keyof Size, startsAtFarEnd: boolean) => {
    const spare = room[side] - scene[side] * zoom;
    return MARGIN + (spare > 0 ? spare / 2 : startsAtFarEnd ? spare : 0);
  };
  return { x: offset('width', scene.direction === 'LEFT'), y: offset('height', scene.direction === 'UP'), zoom };
}

export interface Editing {
  selected?: string;
  onSelect(id?: string): void;
  onConnect(from: string, to: string): void;
}

interface Props extends Editing {
  drawing: Drawing;
  room: Size;
  scroll: Diagram['scroll'];
}

export function Canvas({ drawing, room, scroll, selected, onSelect, onConnect }: Props) {
  const { generation } = drawing;
  const scene = useGlide(drawing.scene);
  const elements = useMemo(() => elementsOf(scene, selected), [scene, selected]);
  const fit = useMemo(() => fitting(scene, room, scroll), [scene, room, scroll]);
  // The view follows the drawing until the user pans or zooms. Then it stays, until the layout starts afresh.
  const [own, setOwn] = useState<{ generation: number; viewport: Viewport }>();
  const isOwn = own?.generation === generation;
  const selectFocused = ({ key, target }: KeyboardEvent) => {
    const { id } = (target as HTMLElement).dataset;
    if (key === 'Enter' && id) onSelect(id);
  };

  return (
    <ReactFlow
      {...elements}
      nodeTypes={nodeTypes}
      edgeTypes={edgeTypes}
      viewport={isOwn ? own.viewport : fit}
      onViewportChange={(viewport) => setOwn({ generation, viewport })}
      minZoom={Math.min(0.2, fit.zoom)}
      maxZoom={4}
      panOnScroll={scroll !== 'none'}
      zIndexMode="manual"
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
      <Controls showInteractive={false} showFitView={false} orientation="horizontal">
        <ControlButton
          className="fit"
          disabled={!isOwn}
          title="Fit the drawing into the pane"
          onClick={() => setOwn(undefined)}
        >
          Fit
        </ControlButton>
      </Controls>
    </ReactFlow>
  );
}
