import { BaseEdge, type EdgeProps, getSmoothStepPath, type InternalNode, useInternalNode } from '@xyflow/react';
import { createElement, Fragment, type ReactElement, type ReactNode, useSyncExternalStore } from 'react';
import type { Box } from '../../picture/geometry.ts';
import { isSameBox } from '../react-flow/route.ts';
import type { Route } from '../react-flow/types.ts';
import { routesOf } from './routes.ts';
import { useFlowStore } from './store.ts';

type Course = Pick<Route, 'path' | 'labelX' | 'labelY'>;

interface Props extends EdgeProps {
  /** Draws more on the edge, such as a button at the place of its label. */
  children?(course: Course): ReactNode;
}

/** The props that React Flow's own edges hand on to `BaseEdge`. */
const LOOKS = [
  'style',
  'markerStart',
  'markerEnd',
  'interactionWidth',
  'label',
  'labelStyle',
  'labelShowBg',
  'labelBgStyle',
  'labelBgPadding',
  'labelBgBorderRadius',
] as const;

function isAt(node: InternalNode | undefined, box: Box | undefined): boolean {
  if (!node || !box) return false;
  const { width = node.measured.width ?? box.width, height = node.measured.height ?? box.height } = node;
  return isSameBox({ ...node.internals.positionAbsolute, width, height }, box);
}

function plainCourseOf(props: EdgeProps): Course {
  const [path, labelX, labelY] = getSmoothStepPath({ ...props, ...props.pathOptions });
  return { path, labelX, labelY };
}

/**
 * An edge type that draws the route from `useCompactLayout`, or else the `data.route` from `layoutFlow`. Without one,
 * or while one of its nodes is not where the layout put it, it is a smooth step edge.
 */
export function RoutedEdge(props: Props): ReactElement {
  const routes = routesOf(useFlowStore());
  routes.drawnTypes.add(props.type);
  const read = () => routes.get(props.id);
  const route = useSyncExternalStore(routes.subscribe, read, read) ?? (props.data?.route as Route | undefined);
  const [source, target] = [useInternalNode(props.source), useInternalNode(props.target)];
  const holds = route && isAt(source, route.sourceBox) && isAt(target, route.targetBox);
  const { path, labelX, labelY } = holds ? route : plainCourseOf(props);
  const looks = Object.fromEntries(LOOKS.map((name) => [name, props[name]]));
  const line = createElement(BaseEdge, { ...looks, path, labelX, labelY });
  return createElement(Fragment, null, line, props.children?.({ path, labelX, labelY }));
}
