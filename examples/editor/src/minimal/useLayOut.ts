import { useReactFlow } from '@xyflow/react';
import { layoutFlow } from 'elkjs-compact/react-flow';
import { useCallback } from 'react';

export function useLayOut() {
  const flow = useReactFlow();
  return useCallback(async () => {
    const pane = { width: innerWidth, height: innerHeight };
    const { getInternalNode } = flow;
    const { nodes, edges } = await layoutFlow(flow.getNodes(), flow.getEdges(), pane, { getInternalNode });
    flow.setNodes(nodes);
    flow.setEdges(edges);
    await flow.fitView({ maxZoom: 1 });
  }, [flow]);
}
