// It must compile. Each expected error shows that a type has not decayed to `any`.
import { type Edge, type EdgeProps, type Node, ReactFlow } from '@xyflow/react';
import { RoutedEdge, useCompactLayout } from 'elkjs-compact/react';
import { layoutFlow, type WithElk } from 'elkjs-compact/react-flow';
import ELK from 'elkjs-compact/worker';

type Step = WithElk<Node<{ label: string }>>;

const elk = { layoutOptions: { 'compact.keepDirection': 'true' } };
const nodes: Step[] = [{ id: 'a', position: { x: 0, y: 0 }, data: { label: 'a' }, elk: { ports: [] } }];
const edges: WithElk<Edge>[] = [{ id: 'e', source: 'a', target: 'a', elk }];
// @ts-expect-error
export const wrong: WithElk<Edge> = { id: 'e', source: 'a', target: 'a', elk: { children: [] } };
export const laidOut: Promise<{ nodes: Node[]; edges: Edge[] }> = layoutFlow(nodes, edges, { width: 800 });

const Dotted = (props: EdgeProps) => <RoutedEdge {...props}>{({ labelX }) => <circle cx={labelX} />}</RoutedEdge>;
const edgeTypes = { default: RoutedEdge, dotted: Dotted };
const engine = new ELK();

export function Flow() {
  const { layout } = useCompactLayout<Step>({ engine, scroll: 'down' });
  // @ts-expect-error
  layout?.nodes[0].data.nothing;
  return <ReactFlow defaultNodes={nodes} defaultEdges={edges} edgeTypes={edgeTypes} />;
}
