import { usefulHeight } from '../../core/boxes.ts';
import { clamp, medianOf } from '../../core/lists.ts';
import type { Area } from '../../core/paper.ts';
import type { Problem } from '../../core/problem.ts';
import { paperProblem } from '../../solve/classic.ts';
import { sizeOf, toExtent } from '../direction.ts';
import type { Container } from '../read/containers.ts';
import type { Node } from '../read/diagram.ts';
import { withAnchors } from './anchors.ts';
import type { Part } from './parts.ts';
import { prioritisedArcs, SCALE_PER_MOVE, withFewestReversals } from './prices.ts';
import { spacingOf } from './spacing.ts';

const PROBLEMS = { MAX_SCALE: 'GLP-MS*', MIN_WIDTH: 'GLP-W', MIN_LENGTH: 'GLP' } as const;

/** The paper's problem for a part: every node and passing edge counts as one unit. */
export function unitProblem(part: Part, anchors: Map<Node, number>): Problem {
  const { container, skeleton, members } = part;
  const { objective, maxLayers, stability = 0 } = container.options;
  const plain = {
    ...skeleton.problem,
    arcs: prioritisedArcs(part),
    vertices: withAnchors(skeleton.problem.vertices, part, anchors, 1),
  };
  const problem = paperProblem(plain, {
    name: PROBLEMS[objective as keyof typeof PROBLEMS],
    area: areaOf(container),
    weights: {},
    maxLayers: maxLayers && usefulHeight(plain),
  });

  const { size } = problem;
  const typicalSize = size.weight * Math.sqrt(members.length / (size.areaWidth * size.areaDepth));
  const perMove = Math.ceil(stability * Math.max(SCALE_PER_MOVE * typicalSize, problem.maxLayers));
  const vertices = problem.vertices.map((vertex) => ({ ...vertex, anchorCost: vertex.anchorCost * perMove }));
  return withFewestReversals({ ...problem, vertices }, part);
}

/** rW : rH, the viewport measured in typical nodes with their spacing. */
export function areaOf(container: Container): Area {
  const { members, direction, viewport } = container;
  const spacing = spacingOf(container);
  // A size that ELK works out is left out: a result must not differ from its input on a second layout.
  const sized = members.filter(
    ({ children, elk }) => children.length === 0 && !/[A-Z]/.test(elk.text('sizeConstraints') ?? ''),
  );
  const extents = sized.map(({ json }) => toExtent(sizeOf(json), direction));
  const room = toExtent({ width: clamp(viewport, 1e-3, 1e3), height: 1 }, direction);
  return {
    width: room.breadth / Math.max(1, medianOf(extents.map(({ breadth }) => breadth)) + spacing.nodeNode),
    height: room.depth / Math.max(1, medianOf(extents.map(({ depth }) => depth)) + spacing.nodeNodeBetweenLayers),
  };
}
