// A flow for the tests of the hook. They drive it through `window.app`.
import { ReactFlow, ReactFlowProvider, useEdgesState, useNodesState, useReactFlow } from '@xyflow/react';
import { RoutedEdge, useCompactLayout } from 'elkjs-compact/react';
import { StrictMode, useEffect, useState } from 'react';

export const nodeOf = (id, more) => ({ id, data: { label: id }, position: { x: 0, y: 0 }, ...more });
export const edgeOf = (source, target, more) => ({ id: `${source}-${target}`, source, target, ...more });

const LOOKS = {
  label: 'first',
  labelStyle: { fill: 'rgb(1, 2, 3)' },
  labelBgStyle: { fill: 'rgb(4, 5, 6)' },
  style: { stroke: 'rgb(7, 8, 9)' },
  markerStart: { type: 'arrow' },
  markerEnd: { type: 'arrowclosed' },
  animated: true,
};

const steps = Array.from({ length: 12 }, (_, i) => `n${i}`);
// A server can only render the nodes whose size it is told.
const size = { initialWidth: 150, initialHeight: 40 };
const NODES = [
  ...steps.map((id) => nodeOf(id, size)),
  nodeOf('group', size),
  ...['a', 'b', 'c'].map((id) => nodeOf(id, { ...size, parentId: 'group' })),
];
const EDGES = [
  ...steps.slice(1).map((id, i) => edgeOf(steps[i], id, i === 0 && LOOKS)),
  ...[edgeOf('n11', 'group'), edgeOf('a', 'b'), edgeOf('a', 'c')],
];
const edgeTypes = { default: RoutedEdge, step: RoutedEdge };

/** `edit` changes the flow as its application would. */
function useHarness(engine, edit) {
  const flow = useReactFlow();
  const [options, setOptions] = useState(globalThis.firstOptions ?? {});
  const hook = useCompactLayout({
    engine,
    ...options,
    onLayout: () => window.log.push('layout'),
    onError: ({ message }) => window.log.push(message),
  });
  useEffect(() => {
    window.app = { flow, hook, setOptions, nodeOf, edgeOf, ...(edit ?? flow) };
  });
  return hook.status;
}

function Controlled({ engine }) {
  const [nodes, setNodes, onNodesChange] = useNodesState(NODES);
  const [edges, setEdges, onEdgesChange] = useEdgesState(EDGES);
  const status = useHarness(engine, { setNodes, setEdges });
  return (
    <ReactFlow {...{ nodes, edges, onNodesChange, onEdgesChange, edgeTypes }}>
      <output>{status}</output>
    </ReactFlow>
  );
}

const Status = ({ engine }) => <output>{useHarness(engine)}</output>;

const FLOWS = {
  controlled: (engine) => (
    <ReactFlowProvider initialNodes={NODES} initialEdges={EDGES}>
      <Controlled engine={engine} />
    </ReactFlowProvider>
  ),
  uncontrolled: (engine) => (
    <ReactFlow defaultNodes={NODES} defaultEdges={EDGES} edgeTypes={edgeTypes}>
      <Status engine={engine} />
    </ReactFlow>
  ),
  frozen: (engine) => (
    <ReactFlow nodes={NODES} edges={EDGES}>
      <Status engine={engine} />
    </ReactFlow>
  ),
};

export const App = ({ kind, engine }) => <StrictMode>{FLOWS[kind](engine)}</StrictMode>;
