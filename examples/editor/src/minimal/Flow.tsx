import { ReactFlow, type ReactFlowProps } from '@xyflow/react';
import { RoutedEdge, useCompactLayout } from 'elkjs-compact/react';

const edgeTypes = { default: RoutedEdge };
const Layout = () => void useCompactLayout();
export const Flow = (props: ReactFlowProps) => (
  <ReactFlow edgeTypes={edgeTypes} {...props}>
    <Layout />
    {props.children}
  </ReactFlow>
);
