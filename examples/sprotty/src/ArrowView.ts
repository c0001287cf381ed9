import { injectable } from 'inversify';
import { PolylineEdgeView, type SEdgeImpl, svg } from 'sprotty';
import { angleOfPoint, Point, toDegrees } from 'sprotty-protocol';

@injectable()
export class ArrowView extends PolylineEdgeView {
  protected override renderAdditionals(_edge: SEdgeImpl, route: Point[]) {
    const [from, tip] = route.slice(-2);
    const angle = toDegrees(angleOfPoint(Point.subtract(tip, from)));
    const transform = `translate(${tip.x} ${tip.y}) rotate(${angle})`;
    return [svg('path', { 'class-arrow': true, d: 'M0,0L-7,3L-7,-3Z', transform })];
  }
}
