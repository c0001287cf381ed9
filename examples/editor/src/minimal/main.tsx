// React Flow's own nodes and handles, laid out once they are measured.
import '@xyflow/react/dist/style.css';
import { type Edge, MarkerType, type Node, Panel, ReactFlow, useNodesInitialized, useReactFlow } from '@xyflow/react';
import { useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { RoutedEdge } from './RoutedEdge.tsx';
import { useLayOut } from './useLayOut.ts';

const STEPS = 'Plan Design Write Build Test Review Merge Package Sign Stage Check Approve Release Announce Watch';
const nodeOf = (id: string): Node => ({ id, data: { label: id }, position: { x: 0, y: 0 } });
const edgeOf = (source: string, target: string): Edge => ({ id: `${source} to ${target}`, source, target });

const steps = STEPS.split(' ');
const edges = [...steps.slice(1).map((id, i) => edgeOf(steps[i], id)), { ...edgeOf('Test', 'Write'), label: 'fails' }];
const edgeTypes = { routed: RoutedEdge };
const edgeOptions = { type: 'routed', markerEnd: { type: MarkerType.ArrowClosed } };

function Buttons() {
  const { getNodes, addNodes, addEdges } = useReactFlow();
  const [layOut, isMeasured] = [useLayOut(), useNodesInitialized()];
  useEffect(() => {
    if (isMeasured) void layOut();
  }, [isMeasured, layOut]);

  function addNote() {
    const id = `Note ${getNodes().length - steps.length + 1}`;
    addNodes(nodeOf(id));
    addEdges(edgeOf(getNodes().find(({ selected }) => selected)?.id ?? 'Review', id));
  }

  return (
    <Panel>
      <button type="button" onClick={addNote}>
        Add a note
      </button>{' '}
      <button type="button" onClick={layOut}>
        Lay out
      </button>
    </Panel>
  );
}

createRoot(document.getElementById('app') as HTMLElement).render(
  <ReactFlow
    defaultNodes={steps.map(nodeOf)}
    defaultEdges={edges}
    edgeTypes={edgeTypes}
    defaultEdgeOptions={edgeOptions}
  >
    <Buttons />
  </ReactFlow>,
);
