// Nodes that move as one piece, with all that they hold.
import type { Edge, Element, Node } from '../elk/index.ts';
import { type Box, boundsOf, moved, type Point } from './geometry.ts';
import { fittingsOf, type Picture } from './picture.ts';

export class Piece {
  readonly elements: Element[];
  /** The routed edges that have both ends in it. */
  readonly edges: Edge[];

  constructor(
    private readonly picture: Picture,
    outermost: Node[],
  ) {
    const nodes = new Set(outermost);
    for (const node of nodes) for (const child of node.children) nodes.add(child);
    const isInside = (edge: Edge) =>
      nodes.has(edge.source.node) && nodes.has(edge.target.node) && picture.lines.has(edge);
    this.edges = [...new Set([...nodes].flatMap(({ edges }) => edges))].filter(isInside);
    const labels = this.edges.flatMap((edge) => edge.labels.filter((label) => picture.boxes.has(label)));
    this.elements = [...[...nodes].flatMap((node) => [node, ...fittingsOf(node).keys()]), ...labels];
  }

  get bounds(): Box {
    const { picture, elements, edges } = this;
    return boundsOf([...elements.map((each) => picture.boxOf(each)), ...edges.flatMap((edge) => picture.lineOf(edge))]);
  }

  /** Moves it by `shift`, or copies it to there in another picture. */
  move(shift: Point, to = this.picture): void {
    for (const element of this.elements) to.boxes.set(element, moved(this.picture.boxOf(element), shift));
    for (const edge of this.edges)
      to.lines.set(
        edge,
        this.picture.lineOf(edge).map((point) => moved(point, shift)),
      );
  }
}
