import { BaseEdge, type Edge, type EdgeProps, SmoothStepEdge } from '@xyflow/react';
import type { Route } from 'elkjs-compact/react-flow';

export function RoutedEdge(props: EdgeProps<Edge<{ route?: Route }>>) {
  const { data, label, markerEnd, style, sourceX, sourceY, targetX, targetY } = props;
  const route = data?.route;
  const touches = (x: number, y: number) => route?.points.some((p) => Math.hypot(p.x - x, p.y - y) < 2);
  // The edge is new, or one of its nodes was dragged away.
  if (!route || !touches(sourceX, sourceY) || !touches(targetX, targetY)) return <SmoothStepEdge {...props} />;
  return <BaseEdge path={route.path} labelX={route.labelX} labelY={route.labelY} {...{ label, markerEnd, style }} />;
}
