export { RoutedEdge } from './hosts/react/edge.ts';
export { useCompactLayout } from './hosts/react/hook.ts';
export type { CompactLayout, CompactLayoutOptions } from './hosts/react/types.ts';
