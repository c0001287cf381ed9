// The manual's quick start, with React Flow's own nodes and handles.
import '@xyflow/react/dist/style.css';
import { type Edge, MarkerType, type Node, Panel, useReactFlow } from '@xyflow/react';
import { createRoot } from 'react-dom/client';
import { Flow } from './Flow.tsx';

const STEPS = 'Plan Design Write Build Test Review Merge Package Sign Stage Check Approve Release Announce Watch';
const nodeOf = (id: string): Node => ({ id, data: { label: id }, position: { x: 0, y: 0 } });
const edgeOf = (source: string, target: string): Edge => ({ id: `${source} to ${target}`, source, target });

const steps = STEPS.split(' ');
const edges = [...steps.slice(1).map((id, i) => edgeOf(steps[i], id)), { ...edgeOf('Test', 'Write'), label: 'fails' }];
const edgeOptions = { markerEnd: { type: MarkerType.ArrowClosed } };

function Buttons() {
  const { getNodes, addNodes, addEdges } = useReactFlow();

  function addNote() {
    const id = `Note ${getNodes().length - steps.length + 1}`;
    addNodes(nodeOf(id));
    addEdges(edgeOf(getNodes().find(({ selected }) => selected)?.id ?? 'Review', id));
  }

  return (
    <Panel>
      <button type="button" onClick={addNote}>
        Add a note
      </button>
    </Panel>
  );
}

createRoot(document.getElementById('app') as HTMLElement).render(
  <Flow defaultNodes={steps.map(nodeOf)} defaultEdges={edges} defaultEdgeOptions={edgeOptions}>
    <Buttons />
  </Flow>,
);
