// The pieces of edges that run across the axis. Those that lie on one line and meet are one track, with one variable.
import { groupBy } from '../core/lists.ts';
import { type Edge, HUBS, lineageOf, routerOf } from '../elk/index.ts';
import { type Box, boundsOf, contains, endOf, NEAR } from '../picture/geometry.ts';
import type { Body, Pass } from './pass.ts';
import { following } from './program.ts';

/** The piece of an edge after its point `index`. */
interface Piece {
  edge: Edge;
  index: number;
  box: Box;
}

export interface Track extends Body {
  pieces: Piece[];
  steps: Set<Body>;
}

/** For each edge, the track of each of its pieces that has one. */
export function addTracks(pass: Pass, edges: Edge[]): Map<Edge, (Track | undefined)[]> {
  const { picture, axis, across } = pass;
  const pieces = edges.flatMap((edge) => {
    const line = picture.lineOf(edge);
    return line.flatMap((point, index) =>
      index + 1 < line.length && Math.abs(point[axis] - line[index + 1][axis]) < NEAR
        ? { edge, index, box: boundsOf([point, line[index + 1]]) }
        : [],
    );
  });
  const tracks = new Map(edges.map((edge) => [edge, [] as (Track | undefined)[]]));
  for (const inLine of groupBy(pieces, ({ box }) => Math.round(box[axis] / NEAR + 0.123)).values()) {
    const runs: Piece[][] = [];
    let reach = -Infinity;
    for (const piece of inLine.sort((a, b) => a.box[across] - b.box[across])) {
      if (piece.box[across] > reach + NEAR) runs.push([]);
      runs[runs.length - 1].push(piece);
      reach = Math.max(reach, endOf(piece.box, across));
    }
    for (const track of runs.map((run) => trackOf(pass, run))) {
      pass.bodies.push(track);
      for (const { edge, index } of track.pieces) (tracks.get(edge) as Track[])[index] = track;
    }
  }
  return tracks;
}

/** A track that ends at a port moves with it, and ties any other port on it. */
function trackOf({ picture, program, axis, spans }: Pass, pieces: Piece[]): Track {
  const box = boundsOf(pieces.map((piece) => piece.box));
  const ends = pieces.flatMap(({ edge, index }) =>
    HUBS.filter((hub) => index === (hub === 'source' ? 0 : picture.lineOf(edge).length - 2)).map((hub) => edge[hub]),
  );
  const [anchor, ...others] = new Set(ends.flatMap(({ port }) => (port && spans.get(port)?.low) ?? []));
  const place = anchor ? following(anchor, box[axis]) : program.variable(box[axis]);
  for (const other of others) program.distance(anchor, other).stays();
  const edges = pieces.map(({ edge }) => edge);
  const [{ source, target }] = edges;
  const around = [source, target].flatMap(({ node }) =>
    lineageOf(node).slice(1, node.depth - routerOf(edges[0]).depth),
  );
  const home = around.find((group) => contains(picture.boxOf(group), box)) ?? routerOf(edges[0]);
  return {
    kind: 'track',
    low: place,
    high: place,
    box,
    home,
    edges,
    pieces,
    steps: new Set(),
    ends: ends.map(({ node }) => node),
  };
}
