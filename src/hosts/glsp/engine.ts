import { GlspElkLayoutEngine } from '@eclipse-glsp/layout-elk';
import type { GEdge, GGraph, GModelElement } from '@eclipse-glsp/server';
import type { ElkExtendedEdge, ElkNode } from 'elkjs/lib/elk-api.js';
import { type Json, listOf, numberOf, type Point } from '../../elk/json.ts';
import { pointsOf } from '../../elk/routes.ts';
import { placeEdges } from './edges.ts';

/** GLSP's own engine gives ELK an edge only if both ends have one parent, and a port's parent is its node. */
export class CompactLayoutEngine extends GlspElkLayoutEngine {
  private routers = new Map<unknown, ElkNode>();
  /** Where each node of the last drawing is, in the root's coordinates. */
  private readonly origins = new Map<unknown, Point>();

  /** Takes the services from `stock`, since the keys to them belong to a package that this one does not import. */
  static inPlaceOf(stock: GlspElkLayoutEngine): CompactLayoutEngine {
    const { elk, filter, configurator, modelState } = stock as CompactLayoutEngine;
    return new CompactLayoutEngine(() => elk, filter, configurator, modelState);
  }

  protected override transformGraph(model: GGraph): ElkNode {
    const graph = super.transformGraph(model) as ElkNode;
    const { defaultLayoutOptions = {} } = this.elk as { defaultLayoutOptions?: object };
    this.routers = placeEdges(graph, this.elkEdges, defaultLayoutOptions);
    return graph;
  }

  protected override findCommonAncestor({ id }: ElkExtendedEdge): ElkNode | undefined {
    return this.routers.get(id);
  }

  protected override applyLayout(node: ElkNode): void {
    if (node.id === this.modelState.root.id) {
      this.origins.clear();
      this.noteOrigins(node, { x: 0, y: 0 });
    }
    super.applyLayout(node);
  }

  /** ELK's route is relative to the parent of the ends, and GLSP's to the element that lists the edge. */
  protected override applyEdge(edge: GEdge, drawn: ElkExtendedEdge): void {
    const json = drawn as object as Json;
    const [from, to] = [this.origins.get(json.container), this.originAround(edge)];
    // There is no container if `elk.json.edgeCoords` has asked for other coordinates.
    if (from) {
      for (const point of [...pointsOf(json), ...listOf(json.labels)])
        Object.assign(point, { x: numberOf(point.x) + from.x - to.x, y: numberOf(point.y) + from.y - to.y });
    }
    super.applyEdge(edge, drawn);
  }

  private noteOrigins({ id, children = [] }: ElkNode, origin: Point): void {
    this.origins.set(id, origin);
    for (const child of children)
      this.noteOrigins(child, { x: origin.x + numberOf(child.x), y: origin.y + numberOf(child.y) });
  }

  private originAround({ parent }: GModelElement): Point {
    return this.origins.get(parent.id) ?? this.originAround(parent);
  }
}
