// The way through for a diagram with pools: from the inside out.
import { ACROSS, mayTurn } from '../arrange/directions.ts';
import type { Draft } from '../arrange/draft.ts';
import { noWork } from '../arrange/finish.ts';
import { PoolShapes, placePool } from '../arrange/lanes.ts';
import { poolAround, withoutLanes, withPoolsAsLeaves } from '../arrange/pools.ts';
import { newFaults } from '../check/faults.ts';
import type { Steps } from '../core/steps.ts';
import { type Json, pairUp } from '../elk/json.ts';
import { anchorsOf, hasPlace } from '../elk/model/anchors.ts';
import type { Part } from '../elk/model/parts.ts';
import { poolPart, withLanes } from '../elk/model/pool.ts';
import { layersOf, PartQueue, reportOf, type SolvedPart } from '../elk/model/solved.ts';
import { unitProblem } from '../elk/model/units.ts';
import { isLaidOut, isLoop, type Node, routerOf } from '../elk/read/diagram.ts';
import { isLane, isPool, poolOr, stripsOf } from '../elk/read/lanes.ts';
import type { ContainerReport } from '../elk/types.ts';
import { poolProblem } from '../fit/pool.ts';
import { centreOf, flowAxisOf, OTHER } from '../picture/geometry.ts';
import { Picture } from '../picture/picture.ts';
import { Piece } from '../picture/pieces.ts';
import { writePicture } from '../picture/write.ts';
import type { Call } from './read.ts';
import type { Outcome } from './report.ts';
import { type Setting, settingFor } from './version.ts';

/** Draws any diagram, with or without pools. */
type Draw = (call: Call) => Steps<Outcome>;

/** A pool flows across only if that shows it this many times larger. */
const WORTH_TURNING = 1.15;

export function* drawPools(call: Call, draw: Draw): Steps<Outcome> {
  const { diagram, containers, warnings } = call;
  const setting = settingFor(call, true);
  const all = containers.filter(({ lanes }) => lanes.length > 0);
  const pools = all.filter(({ node }) => !node.parent || !poolAround(all, node.parent));
  const parts = pools.flatMap((pool) => (pool.reason ? [] : poolPart(pool, diagram.compact, warnings)));

  const inner = yield* drawDraft(call, withoutLanes(diagram, pools), setting, draw);
  let { picture } = inner;
  const isInside = (node: Node) => poolAround(pools, node) !== undefined;
  for (const edge of diagram.edges) {
    const holder = poolOr(routerOf(edge));
    if (isLoop(edge) || !pools.some(({ node }) => node === holder)) continue;
    picture.lines.delete(edge);
    for (const label of edge.labels) picture.boxes.delete(label);
  }
  const layers = new Map([...inner.layers].filter(([node]) => node.parent && isInside(node.parent)));
  const entries = new Map([...inner.entries].filter(([node]) => isInside(node)));
  const queue = new PartQueue(parts, warnings, call.onProgress);
  for (const pool of pools) {
    const part = parts.find(({ container }) => container === pool);
    const own = new PoolShapes(pool, picture, pool.direction);
    const [shapes, solved] = part ? yield* solveBest(call, part, own, queue, setting) : [own];
    const { direction } = shapes;
    const ofPool = solved ? layersOf(solved) : new Map<Node, number>();
    const isCalm = pool.options.stability && pool.members.some(hasPlace);
    const across = OTHER[flowAxisOf(isCalm ? direction : pool.direction)];
    const order = new Map(
      pool.members.map((node) => [
        node,
        isCalm ? Number(node.json[across]) || 0 : centreOf(picture.boxOf(node))[across],
      ]),
    );
    picture.directions.set(pool.node, direction);
    placePool(shapes, ofPool, (node) => order.get(node) as number);

    for (const [node, layer] of ofPool) layers.set(node, layer);
    const reversed = pool.links.filter(({ tail, head }) => (ofPool.get(tail) as number) > (ofPool.get(head) as number));
    for (const strip of stripsOf(pool.node).filter(({ children }) => children.length > 0)) {
      const entry = solved
        ? reportOf(pool, [solved], isLane(strip) ? [] : reversed)
        : { status: 'elk' as const, reason: pool.reason as string };
      entries.set(strip, { ...entry, id: strip.id, direction });
    }
  }

  let excused = inner.faults;
  if (pools[0].node.parent) {
    const outer = yield* drawDraft(call, withPoolsAsLeaves(picture, pools), setting, draw);
    for (const edge of diagram.edges) {
      if (!isInside(edge.source.node) && !isInside(edge.target.node)) continue;
      outer.picture.lines.delete(edge);
      for (const label of edge.labels) outer.picture.boxes.delete(label);
    }
    for (const { node } of pools) {
      const [from, to] = [picture.boxOf(node), outer.picture.boxOf(node)];
      new Piece(picture, [node]).move({ x: to.x - from.x, y: to.y - from.y }, outer.picture);
    }
    for (const [node, direction] of picture.directions)
      if (isInside(node)) outer.picture.directions.set(node, direction);
    for (const [node, layer] of outer.layers) layers.set(node, layer);
    for (const [node, entry] of outer.entries) entries.set(node, entry);
    [picture, excused] = [outer.picture, [...excused, ...outer.faults]];
  }

  const routed = new Set(diagram.edges.filter((edge) => isLaidOut(edge) && !picture.lines.has(edge)));
  const finished = setting.finisher.settle(setting.finisher.route(picture, { ...noWork(), routed }), true, 0);
  return {
    drawing: inner.drawing,
    finished,
    faults: newFaults(finished.faults, excused),
    layers,
    report: { containers: diagram.nodes.flatMap((node) => entries.get(node) ?? []), warnings: [...warnings] },
  };
}

/** The pool's layers in its own direction, or under `FREE` in the one across if that makes it clearly larger. */
function* solveBest(
  call: Call,
  part: Part,
  own: PoolShapes,
  queue: PartQueue,
  { finisher }: Setting,
): Steps<[PoolShapes, SolvedPart]> {
  const { pane, minZoom } = finisher.terms;
  const { container } = part;
  const anchors = anchorsOf(part, call.isEarlierResult);
  if (container.options.objective !== 'FIT')
    return [
      own,
      yield* queue.solve(
        part,
        withLanes(
          unitProblem(part, anchors),
          part,
          () => 1,
          () => 0,
        ),
        call.clock,
      ),
    ];
  const problemFor = (shapes: PoolShapes) => poolProblem(part, anchors, shapes, pane, minZoom);
  const zoomOf = ({ problem: { size }, chosen }: SolvedPart) =>
    Math.min(size.areaWidth / chosen.width, size.areaDepth / chosen.depth);
  const isAlone = !container.node.parent?.children.some((sibling) => sibling !== container.node && isPool(sibling));
  const sketch = (shapes: PoolShapes) =>
    new PartQueue([part], call.warnings, undefined).solve(part, problemFor(shapes), call.clock, { effort: 'FAST' });
  let shapes = own;
  if (isAlone && mayTurn(container)) {
    const turned = new PoolShapes(container, own.picture, ACROSS[own.direction]);
    const zoom = zoomOf(yield* sketch(own));
    if (zoom < minZoom && zoomOf(yield* sketch(turned)) > WORTH_TURNING * zoom) shapes = turned;
  }
  return [shapes, yield* queue.solve(part, problemFor(shapes), call.clock)];
}

/** Draws a draft, and gives the outcome in the terms of the caller's diagram. */
function* drawDraft(call: Call, draft: Draft, { style }: Setting, draw: Draw) {
  const json = draft.close();
  const derived = call.derive(json, draft.needs);
  const read = pairUp(json, derived.diagram.json);
  const outcome = yield* draw(derived);
  const { finished, report } = outcome;
  if (finished.work) writePicture(finished.picture, outcome.drawing.of);
  for (const warning of report.warnings) call.warnings.add(warning);
  const drawing = draft.undo(outcome.drawing, (twin) => read.get(twin) && outcome.drawing.of(read.get(twin) as Json));

  const own = new Map(call.diagram.nodes.map((node) => [read.get(draft.twinOf(node)), node]));
  const rekeyed = <T>(pairs: Iterable<readonly [Node, T]>) =>
    new Map([...pairs].map(([node, value]) => [own.get(node.json) as Node, value]));
  const parents = derived.diagram.nodes.filter(({ children }) => children.length > 0);
  return {
    drawing,
    picture: new Picture(call.diagram, style, rekeyed(finished.picture.directions)).read(drawing.of),
    faults: finished.faults,
    layers: rekeyed(outcome.layers),
    entries: rekeyed<ContainerReport>(parents.map((node, i) => [node, report.containers[i]])),
  };
}
