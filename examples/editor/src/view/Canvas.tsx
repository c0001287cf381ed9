import {
  Controls,
  type EdgeProps,
  Handle,
  type NodeProps,
  type OnConnectEnd,
  type OnNodesChange,
  Position,
  ReactFlow,
  type XYPosition,
} from '@xyflow/react';
import { RoutedEdge } from 'elkjs-compact/react';
import { type KeyboardEvent, useMemo, useState } from 'react';
import type { Drawing } from '../layout/useLayout.ts';
import type { Diagram } from '../model/diagram.ts';
import { shownOf } from '../model/shown.ts';
import { byId, edgesOf, keptInside, nodesOf, type ShapeNode, type WireEdge } from './elements.ts';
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
  /** Without this, no node can be dragged, and the layout alone places them. */
  onMove?(positions: Map<string, XYPosition>): void;
}

interface Props extends Editing {
  diagram: Diagram;
  drawing?: Drawing;
}

export function Canvas({ diagram, drawing, selected, onSelect, onConnect, onMove }: Props) {
  const scene = drawing?.scene;
  const isMovable = !!onMove;
  const shown = useMemo(() => {
    const content = shownOf(diagram);
    return isMovable ? content : { ...content, nodes: content.nodes.map(({ position: _, ...node }) => node) };
  }, [diagram, isMovable]);
  // The layout and the user's dragging both arrive as changes to these.
  const [moved, setMoved] = useState<ShapeNode[]>([]);
  const nodes = useMemo(() => nodesOf(shown, moved, scene, selected), [shown, moved, scene, selected]);
  const edges = useMemo(() => edgesOf(shown, scene, selected), [shown, scene, selected]);
  const selectFocused = ({ key, target }: KeyboardEvent) => {
    const { id } = (target as HTMLElement).dataset;
    if (key === 'Enter' && id) onSelect(id);
  };

  const onNodesChange: OnNodesChange<ShapeNode> = (changes) => {
    const all = byId(nodes);
    const groupOf = (node: ShapeNode) => all.get(node.parentId ?? '');
    const dropped = new Map<string, XYPosition>();
    for (const change of changes) {
      // Only the user's moves, by mouse or by key, say whether they go on.
      if (change.type !== 'position' || change.dragging === undefined || !change.position) continue;
      const node = all.get(change.id);
      if (!node) continue;
      change.position = keptInside({ ...node, position: change.position }, groupOf(node));
      if (change.dragging) continue;
      dropped.set(node.id, change.position);
      // A member only stays where it was put if its groups stay.
      for (let group = groupOf(node); group; group = groupOf(group)) dropped.set(group.id, group.position);
    }
    setMoved((before) => changes.applyTo(nodesOf(shown, before)));
    if (dropped.size > 0) onMove?.(dropped);
  };

  /** React Flow connects only to a handle. Here, all of a node will do. */
  const connectToBody: OnConnectEnd = (event, { isValid, fromNode, fromHandle }) => {
    const { clientX, clientY } = 'changedTouches' in event ? event.changedTouches[0] : event;
    const id = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('.react-flow__node')?.dataset.id;
    if (isValid || !fromNode || id === undefined) return;
    // A connection that is let go inside its own node or group is given up.
    const all = byId(nodes);
    for (let own = all.get(fromNode.id); own; own = all.get(own.parentId ?? '')) if (own.id === id) return;
    if (fromHandle?.type === 'source') onConnect(fromNode.id, id);
    else onConnect(id, fromNode.id);
  };

  return (
    <ReactFlow
      className={(drawing?.serial ?? 0) % 2 ? 'odd' : 'even'}
      nodes={nodes}
      edges={edges}
      onNodesChange={onNodesChange}
      nodesDraggable={isMovable}
      nodeTypes={nodeTypes}
      edgeTypes={edgeTypes}
      minZoom={0.01}
      maxZoom={4}
      panOnScroll={diagram.scroll !== 'none'}
      zIndexMode="manual"
      autoPanOnNodeDrag={false}
      autoPanOnConnect={false}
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
      onConnectEnd={connectToBody}
    >
      <Controls showInteractive={false} fitViewOptions={FIT} orientation="horizontal" />
    </ReactFlow>
  );
}
