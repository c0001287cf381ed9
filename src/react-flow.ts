export { layoutFlow } from './hosts/react-flow/layout.ts';
export type { FlowLayout, FlowOptions, Route, WithElk } from './hosts/react-flow/types.ts';
