import {
  angleOfPoint,
  type GEdge,
  GEdgeView,
  Point,
  type RenderingContext,
  svg,
  toDegrees,
} from '@eclipse-glsp/client';
import { injectable } from '@theia/core/shared/inversify';

/** GLSP's own edge is a bare line, and the rows of a folded flow cannot be read without arrowheads. */
@injectable()
export class ArrowView extends GEdgeView {
  protected override renderAdditionals(edge: GEdge, route: Point[], context: RenderingContext) {
    const additionals = super.renderAdditionals(edge, route, context);
    const tip = route[route.length - 1];
    // A routing point may lie on the tip, and then gives no direction.
    const from = route.filter((point) => Point.euclideanDistance(point, tip) > 1).pop();
    if (!from) return additionals;
    const angle = toDegrees(angleOfPoint(Point.subtract(tip, from)));
    const transform = `translate(${tip.x} ${tip.y}) rotate(${angle})`;
    return [...additionals, svg('path', { 'class-arrow': true, d: 'M0,0L-7,3L-7,-3Z', transform })];
  }
}
