import type { Steps } from '../../core/steps.ts';
import { drawWith } from '../drawer.ts';
import { type Json, listOf, numberOf, type Point } from '../json.ts';
import { type Diagram, type Node, routerOf } from '../read/diagram.ts';
import { type ElkOption, ElkOptions, idOf, optionEntries } from '../read/elk-options.ts';
import { pointsOf } from '../routes.ts';
import type { Drawer } from '../types.ts';

/** The options that say how a result is written. ELK never gets them, so every drawing is in relative coordinates. */
export const COORDINATE_OPTIONS: ElkOption[] = ['shapeCoords', 'edgeCoords'];

export const namesCoordinates = ({ elk }: { elk: ElkOptions }): boolean =>
  COORDINATE_OPTIONS.some((option) => elk.text(option) !== undefined);

/** Older versions of elkjs ignore the options, and their hosts expect that. */
export function* knowsCoordinates(elk: Drawer): Steps<boolean> {
  const probe = { id: 'a', x: 1000, layoutOptions: { [idOf('shapeCoords')]: 'ROOT' }, ports: [{ id: 'b' }] };
  const { ports } = yield* drawWith(elk, probe, { layoutOptions: {} });
  return ports?.[0].x === probe.x;
}

/** A node or port: where it is in the root's coordinates, and whether what it holds is written in those. */
interface Frame {
  origin: Point;
  isAbsolute: boolean;
}

/** Rewrites a drawing from relative coordinates to those that `elk.json.shapeCoords` and `edgeCoords` ask for. */
export function convertCoordinates({ nodes, edges }: Diagram, drawnOf: (element: Json) => Json): void {
  const convertShape = (json: Json, elk: ElkOptions, outer: Frame): Frame => {
    const drawn = drawnOf(json);
    const mode = elk.choice('shapeCoords', ['INHERIT', 'PARENT', 'ROOT']) ?? 'INHERIT';
    const frame = {
      origin: { x: outer.origin.x + numberOf(drawn.x), y: outer.origin.y + numberOf(drawn.y) },
      isAbsolute: mode === 'INHERIT' ? outer.isAbsolute : mode === 'ROOT',
    };
    if (outer.isAbsolute) Object.assign(drawn, frame.origin);
    if (frame.isAbsolute) move(listOf(drawn.labels), frame.origin);
    return frame;
  };

  const frames = new Map<Node | undefined, Frame & { edgeMode: string }>([
    [undefined, { origin: { x: 0, y: 0 }, isAbsolute: false, edgeMode: 'CONTAINER' }],
  ]);
  const frameOf = (node: Node | undefined) => frames.get(node) as Frame & { edgeMode: string };
  for (const node of nodes) {
    const outer = frameOf(node.parent);
    const frame = convertShape(node.json, node.elk, outer);
    const mode = node.elk.choice('edgeCoords', ['INHERIT', 'CONTAINER', 'PARENT', 'ROOT']) ?? 'INHERIT';
    frames.set(node, { ...frame, edgeMode: mode === 'INHERIT' ? outer.edgeMode : mode });
    // The options of the call do not reach ports.
    for (const { json } of node.ports) convertShape(json, new ElkOptions(optionEntries(json)), frame);
  }

  for (const edge of edges) {
    const { edgeMode, origin } = frameOf(edge.owner);
    if (edgeMode === 'CONTAINER') continue;
    const drawn = drawnOf(edge.json);
    const from = frameOf(routerOf(edge)).origin;
    const points = [...pointsOf(drawn), ...listOf(drawn.junctionPoints as Json[]), ...listOf(drawn.labels)];
    move(points, from);
    if (edgeMode === 'PARENT') move(points, { x: -origin.x, y: -origin.y });
    delete drawn.container;
  }
}

function move(points: Partial<Point>[], { x, y }: Point): void {
  for (const point of points) Object.assign(point, { x: numberOf(point.x) + x, y: numberOf(point.y) + y });
}
