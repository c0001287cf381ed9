// The labels of edges. Each stays on the piece that it is nearest to, or at its end.
import { leastBy } from '../core/lists.ts';
import { type Edge, HUBS, type Node, routerOf } from '../elk/index.ts';
import { boundsOf, centreOf, gapBetween, hasArea, SIZE, segmentsOf } from '../picture/geometry.ts';
import { middleOf, type Pass } from './pass.ts';
import { PRICES } from './prices.ts';
import { midway, type Place } from './program.ts';
import type { Track } from './tracks.ts';

/** The line that shows between a label and a bend, and the most by which labels that look level differ. In pixels. */
const [BEFORE_BEND, LEVEL] = [10, 20];

export function addLabels(pass: Pass, edge: Edge, tracks: (Track | undefined)[]): void {
  const { picture, program, axis, across } = pass;
  const [pieces, places] = [segmentsOf(picture.lineOf(edge)).map(boundsOf), pass.points.get(edge) as Place[]];
  const last = pieces.length;
  for (const label of edge.labels) {
    const box = picture.boxes.get(label);
    if (!box) continue;
    // Of the pieces that touch a label, it belongs to the one that runs along most of it.
    const i = leastBy([...pieces.keys()], (k) => {
      const along = tracks[k] ? across : axis;
      const gaps = [axis, across].map((each) => Math.max(0, gapBetween(box, pieces[k], each)));
      const overhang = Math.max(0, gapBetween({ ...centreOf(box), width: 0, height: 0 }, pieces[k], along));
      return Math.hypot(...gaps) + overhang - 1e-4 * pieces[k][SIZE[along]];
    });
    const anchor = label.end ? places[label.end === edge.source ? 0 : last] : tracks[i]?.low;
    const span = pass.place(label, anchor);
    if (hasArea(box)) pass.bodies.push({ kind: 'label', ...span, box, edges: [edge], home: routerOf(edge) });
    if (anchor) continue;
    const [first, second] = places[i].value < places[i + 1].value ? [i, i + 1] : [i + 1, i];
    const roomAt = (k: number) => (k % last === 0 ? picture.style.roomAtLabel(edge, HUBS[k / last]) : BEFORE_BEND);
    program.distance(places[first], span.low).atLeast(0).costsBelow(roomAt(first), PRICES.labelNearEnd);
    program.distance(span.high, places[second]).atLeast(0).costsBelow(roomAt(second), PRICES.labelNearEnd);
    program.distance(midway(places[i], places[i + 1]), middleOf(span)).costsOff(PRICES.caption);
  }
}

/** The labels of a node's edges that are nearly level become so. */
export function levelLabels(pass: Pass, node: Node, settled: Map<Edge, unknown>): void {
  const labels = node.edges.flatMap((edge) => (settled.has(edge) ? edge.labels.filter(({ end }) => !end) : []));
  const middles = labels.flatMap((label) => pass.spans.get(label) ?? []).map(middleOf);
  middles
    .sort((a, b) => a.value - b.value)
    .forEach((middle, i) => {
      if (i > 0 && middle.value - middles[i - 1].value < LEVEL)
        pass.program.distance(middles[i - 1], middle).costsOff(PRICES.siblings);
    });
}
