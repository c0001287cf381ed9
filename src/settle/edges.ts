// The points of edges: how long their pieces are, and where they meet their nodes.
import { groupBy } from '../core/lists.ts';
import { type Edge, HUBS, type Hub, isLoop, type Node, routerOf } from '../elk/index.ts';
import { centreOf, from, NEAR, SIZE } from '../picture/geometry.ts';
import { isStep, JOG } from '../picture/measures.ts';
import { STEM } from '../picture/style.ts';
import { addLabels, levelLabels } from './labels.ts';
import { middleOf, type Pass } from './pass.ts';
import { PRICES } from './prices.ts';
import { following, midway, type Place } from './program.ts';
import type { Structure } from './structure.ts';
import { addTracks, type Track } from './tracks.ts';

/** A shorter step is pulled straight, if its nodes and neighbours allow. In pixels. */
const SHORT_STEP = 30;
/** An end keeps this many pixels from the corners of a side, or a quarter of a short side. */
const CORNER = 14;

/**
 * What becomes of short steps sideways. At `first`, they are left free, so that forks can find their balance.
 * Then all are pulled straight. At `last`, one that is left is made long enough to look meant.
 */
export type Round = 'first' | 'middle' | 'last';

export function addEdges(pass: Pass, { edges }: Structure, round: Round): void {
  const { picture } = pass;
  const tracks = addTracks(pass, edges);
  for (const [edge, line] of picture.lines) {
    const own = tracks.get(edge);
    if (own) {
      addPoints(pass, edge, own, round);
      addLabels(pass, edge, own);
    } else {
      const { low } = pass.spanOf(routerOf(edge));
      pass.points.set(
        edge,
        line.map((point) => following(low, point[pass.axis])),
      );
      for (const label of edge.labels) if (picture.boxes.has(label)) pass.place(label, low);
    }
  }
  for (const node of picture.diagram.nodes) {
    addEnds(pass, node, tracks);
    if (node.parent && pass.runsWithFlow(node.parent)) {
      levelBends(pass, node, tracks);
      levelLabels(pass, node, tracks);
    }
  }
}

function addPoints(pass: Pass, edge: Edge, tracks: (Track | undefined)[], round: Round): void {
  const { picture, program, axis } = pass;
  const line = picture.lineOf(edge);
  const last = line.length - 1;
  const places = line.map((point, i) => {
    const track = tracks[i] ?? tracks[i - 1];
    if (track) return track.low;
    if (i > 0 && i < last) return program.variable(point[axis]);
    const { node, port } = i === 0 ? edge.source : edge.target;
    const { low, high } = pass.spanOf(port ?? node);
    return following(point[axis] < (low.value + high.value) / 2 ? low : high, point[axis]);
  });
  pass.points.set(edge, places);

  const { limits } = picture.style.roomIn(routerOf(edge));
  for (let i = 0; i < last; i++) {
    if (tracks[i]) continue;
    const [low, high] = [places[i], places[i + 1]].sort((a, b) => a.value - b.value);
    const [length, cost] = [high.value - low.value, program.distance(low, high)];
    const [before, after] = [tracks[i - 1], tracks[i + 1]];
    if (before && after && isStep(line, i) && !isLoop(edge)) {
      before.steps.add(after);
      after.steps.add(before);
      const isShared = before.pieces.length + after.pieces.length > 2;
      // A step that turns the other way could run against another edge, unless all edges of the stem share a node.
      const isTooth = [before, after].some(({ pieces, ends }) => pieces.length > 1 && ends?.length === pieces.length);
      if ((isShared && !isTooth) || round === 'last') cost.atLeast(0);
      const pull = length < SHORT_STEP ? PRICES.shortStep : isTooth ? 0 : (PRICES.longStep * SHORT_STEP) / length;
      if (round === 'last') cost.costs(PRICES.edge).costsBelow(JOG, PRICES.jog);
      else cost.costsOff(PRICES.edge + (round === 'first' ? 0 : pull));
      continue;
    }
    cost.costs(PRICES.edge).atLeast(isLoop(edge) ? Infinity : limits.edgeEdge);
    const ends = HUBS.filter((hub) => i === (hub === 'source' ? 0 : last - 1));
    const { style } = picture;
    const markers = ends.reduce((sum, hub) => sum + style.markerAt(edge, hub), 0);
    if (markers > 0) cost.atLeast(markers).costsBelow(markers + 2, PRICES.overlap);
    for (const hub of ends)
      cost
        .costsBelow(style.stemAt(edge, hub), PRICES.stem)
        .costsBelow(Math.min(STEM, style.stemAt(edge, hub)), PRICES.cramped);
  }
}

/** The ends that can slide along a side of the node stay on it, round its middle. */
function addEnds(pass: Pass, node: Node, tracks: Map<Edge, (Track | undefined)[]>): void {
  const { picture, program, across, axis } = pass;
  const [box, span] = [picture.boxOf(node), pass.spanOf(node)];
  const ends = [...new Set(node.edges)].flatMap((edge) =>
    HUBS.flatMap((hub) => {
      const line = picture.lineOf(edge);
      const track = tracks.get(edge)?.[hub === 'source' ? 0 : line.length - 2];
      const isFar = track && from(hub, line)[0][across] > centreOf(box)[across];
      return track && edge[hub].node === node && !edge[hub].port ? { track, isFar, isStraight: line.length === 2 } : [];
    }),
  );
  const isPointed = picture.style.habits.pointed?.has(node.id);
  const price = node.children.length > 0 ? PRICES.groupEnds : isPointed ? PRICES.pointedEnds : PRICES.ends;
  const margin = Math.min(CORNER, box[SIZE[axis]] / 4);
  for (const side of groupBy(ends, ({ isFar }) => isFar).values()) {
    const places = [...new Set(side.map(({ track }) => track.low))].sort((a, b) => a.value - b.value);
    const [first, last] = [places[0], places[places.length - 1]];
    program.distance(span.low, first).atLeast(margin).costsBelow(margin, PRICES.near);
    program.distance(last, span.high).atLeast(margin).costsBelow(margin, PRICES.near);
    // Beside an edge that runs straight on, the others are side branches.
    const straight = side.filter(({ isStraight }) => isStraight);
    const middle = straight.length === 1 ? straight[0].track.low : midway(first, last);
    program
      .distance(middleOf(span), middle)
      .costsOff(places.length > 1 || node.children.length > 0 ? price : Math.max(price, PRICES.onlyEnd));
    if (isPointed) program.distance(first, last).costs(PRICES.pointedSpread);
  }
}

/** The edges of a node that turn at one level keep doing so. */
function levelBends(pass: Pass, node: Node, tracks: Map<Edge, (Track | undefined)[]>): void {
  const turnAt = (edge: Edge, hub: Hub): Place | [] =>
    (edge[hub].node === node && tracks.get(edge)?.[hub === 'source' ? 1 : pass.picture.lineOf(edge).length - 3]?.low) ||
    [];
  const turns = node.edges.flatMap((edge) => HUBS.flatMap((hub) => turnAt(edge, hub)));
  for (const [first, ...others] of groupBy(new Set(turns), ({ value }) => Math.round(value / NEAR)).values())
    for (const other of others) pass.program.distance(first, other).costsOff(PRICES.siblings);
}
