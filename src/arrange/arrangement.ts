import type { Container, Direction, Edge, Node, Size } from '../elk/index.ts';
import type { Picture } from '../picture/picture.ts';
import type { Attachments } from './attachments.ts';
import type { Fan } from './fans.ts';

/** The structure of a drawing. The model chooses the layers within it. */
export interface Arrangement {
  /** The direction of every parent. */
  directions: Map<Container, Direction>;
  /** Whether each parent is laid out alone, and stands in its own parent as a box. */
  isBoxed: boolean;
  /** The edges between boxes that lead back, and so leave and enter them on the other side. */
  returns: Set<Edge>;
  /** The aspect ratio in which the root of a boxed diagram packs its components. */
  packing?: number;
  stacks: Stack[];
  attachments: Attachments[];
  /** For each parent that is cut into rows, the row of each member. Every other row runs back. */
  rows: Map<Container, Map<Node, number>>;
}

/** The branches of a fan in a grid, which is one vertex of its parent. */
export interface Stack extends Fan {
  columns: number;
}

/** The first drawing of a diagram, from which the other arrangements are derived. */
export interface Survey {
  containers: Container[];
  arrangement: Arrangement;
  layers: Map<Node, number>;
  picture: Picture;
  pane: Size;
}

export const directionOf = ({ directions }: Arrangement, container: Container): Direction =>
  directions.get(container) as Direction;

/** The diagram as stock ELK arranges it. */
export const asInStock = (containers: Container[]): Arrangement => ({
  directions: new Map(containers.map((container) => [container, container.direction])),
  isBoxed: false,
  returns: new Set(),
  stacks: [],
  attachments: [],
  rows: new Map(),
});
