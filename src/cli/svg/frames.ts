import type { Json, Point } from '../../elk/json.ts';
import { type Edge, type Node, routerOf } from '../../elk/read/diagram.ts';
import { optionEntries } from '../../elk/read/elk-options.ts';
import { ORIGIN, pointOf } from './geometry.ts';

/** The value of an option that the layering has no use for, by the suffix of its id that ELK needs. */
export function optionOf({ json }: Node, suffix: string, shared: object): string | undefined {
  const entries = [...Object.entries(shared), ...optionEntries(json)];
  const values = entries.filter(([key]) => `.${key}`.endsWith(`.${suffix}`)).map(([, value]) => String(value));
  return values.at(-1);
}

interface Frame {
  position: Point;
  shapeCoords: string | undefined;
  edgeCoords: string | undefined;
}

/** Where the coordinates of each element begin, in those of the root. */
export class Frames {
  private readonly frames = new Map<Node, Frame>();

  /** Parents must come before their children. */
  constructor(nodes: Node[], shared: object) {
    for (const node of nodes) {
      const outer = node.parent && this.of(node.parent);
      const inherit = (name: 'shapeCoords' | 'edgeCoords') => {
        const own = optionOf(node, name, shared);
        return own === undefined || own === 'INHERIT' ? outer?.[name] : own;
      };
      this.frames.set(node, {
        position: node.parent ? pointOf(node.json, this.within(node.parent)) : ORIGIN,
        shapeCoords: inherit('shapeCoords'),
        edgeCoords: inherit('edgeCoords'),
      });
    }
  }

  /** For what belongs to a node: its children, ports and labels, and the labels of the port at `position`. */
  within(node: Node, position = this.of(node).position): Point {
    return this.of(node).shapeCoords === 'ROOT' ? ORIGIN : position;
  }

  /** For an edge's route and labels. `drawn` is the edge as ELK returned it. */
  along(edge: Edge, drawn: Json): Point {
    const { edgeCoords, position } = this.of(edge.owner);
    if (edgeCoords === 'ROOT') return ORIGIN;
    if (edgeCoords === 'PARENT' || drawn.container === undefined) return position;
    // Ids can repeat, so the container is looked for around the edge's ends only.
    let node: Node | undefined = routerOf(edge);
    while (node && String(node.id) !== String(drawn.container)) node = node.parent;
    return node ? this.of(node).position : position;
  }

  private of(node: Node): Frame {
    return this.frames.get(node) as Frame;
  }
}
