import { Controls, type EdgeProps, Handle, type NodeProps, Position, ReactFlow } from '@xyflow/react';
import { RoutedEdge } from 'elkjs-compact/react';
import { type KeyboardEvent, useMemo, useState } from 'react';
import type { Drawing } from '../layout/useLayout.ts';
import type { Diagram } from '../model/diagram.ts';
import { shownOf } from '../model/shown.ts';
import { edgesOf, nodesOf, type ShapeNode, type WireEdge } from './elements.ts';
import { ShapeFigure, WireCaptions } from './Figures.tsx';

function Shape({ data, targetPosition = Position.Left, sourcePosition = Position.Right }: NodeProps<ShapeNode>) {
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

function Wire(props: EdgeProps<WireEdge>) {
  const wire = props.data?.wire;
  return <RoutedEdge {...props}>{(course) => wire && <WireCaptions wire={wire} {...course} />}</RoutedEdge>;
}

const nodeTypes = { shape: Shape };
const edgeTypes = { wire: Wire };
const FIT = { maxZoom: 1, padding: 12 };

export interface Editing {
  selected?: string;
  onSelect(id?: string): void;
  onConnect(from: string, to: string): void;
}

interface Props extends Editing {
  diagram: Diagram;
  drawing?: Drawing;
}

export function Canvas({ diagram, drawing, selected, onSelect, onConnect }: Props) {
  const scene = drawing?.scene;
  const shown = useMemo(() => shownOf(diagram), [diagram]);
  // The layout and the user's dragging both arrive as changes to these.
  const [moved, setMoved] = useState<ShapeNode[]>([]);
  const nodes = useMemo(() => nodesOf(shown, moved, scene, selected), [shown, moved, scene, selected]);
  const edges = useMemo(() => edgesOf(shown, scene, selected), [shown, scene, selected]);
  const selectFocused = ({ key, target }: KeyboardEvent) => {
    const { id } = (target as HTMLElement).dataset;
    if (key === 'Enter' && id) onSelect(id);
  };

  return (
    <ReactFlow
      className={(drawing?.serial ?? 0) % 2 ? 'odd' : 'even'}
      nodes={nodes}
      edges={edges}
      onNodesChange={(changes) => setMoved((before) => changes.applyTo(nodesOf(shown, before)))}
      nodeTypes={nodeTypes}
      edgeTypes={edgeTypes}
      minZoom={0.01}
      maxZoom={4}
      panOnScroll={diagram.scroll !== 'none'}
      zIndexMode="manual"
      autoPanOnNodeDrag={false}
      elevateNodesOnSelect={false}
      deleteKeyCode={null}
      connectionRadius={40}
      forceColorMode="light"
      onNodeClick={(_, { id }) => onSelect(id)}
      onNodeDragStart={(_, { id }) => onSelect(id)}
      onEdgeClick={(_, { id }) => onSelect(id)}
      onPaneClick={() => onSelect()}
      onKeyDown={selectFocused}
      onConnect={({ source, target }) => onConnect(source, target)}
    >
      <Controls showInteractive={false} fitViewOptions={FIT} orientation="horizontal" />
    </ReactFlow>
  );
}
