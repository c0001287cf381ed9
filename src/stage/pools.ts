// The way through for a diagram with pools: from the inside out.
import { ACROSS, mayTurn } from '../arrange/directions.ts';
import type { Draft } from '../arrange/draft.ts';
import { fully, noWork } from '../arrange/finish.ts';
import { PoolGrid, PoolShapes } from '../arrange/lanes.ts';
import { poolAround, withoutLanes, withPoolsAsLeaves } from '../arrange/pools.ts';
import { newFaults } from '../check/faults.ts';
import { maxOf } from '../core/lists.ts';
import type { Steps } from '../core/steps.ts';
import { type Json, pairUp } from '../elk/json.ts';
import { anchorsOf, hasPlace } from '../elk/model/anchors.ts';
import { centreAcross } from '../elk/model/geometry.ts';
import type { Part } from '../elk/model/parts.ts';
import { poolPart, withLanes } from '../elk/model/pool.ts';
import { layersOf, PartQueue, reportOf, type SolvedPart } from '../elk/model/solved.ts';
import { unitProblem } from '../elk/model/units.ts';
import type { Container } from '../elk/read/containers.ts';
import { type Edge, isLaidOut, isLoop, type Node, routerOf } from '../elk/read/diagram.ts';
import { isLane, isPool, poolOr, stripsOf } from '../elk/read/lanes.ts';
import type { ContainerReport } from '../elk/types.ts';
import { poolProblem } from '../fit/pool.ts';
import { shiftBetween } from '../picture/geometry.ts';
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

/** A drawing of a draft, in the terms of the caller's diagram. */
interface Share extends Pick<Outcome, 'drawing' | 'faults' | 'layers'> {
  picture: Picture;
  entries: Map<Node, ContainerReport>;
}

export function* drawPools(call: Call, draw: Draw): Steps<Outcome> {
  const { diagram, containers, warnings } = call;
  const setting = settingFor(call, true);
  const all = containers.filter(({ lanes }) => lanes.length > 0);
  const pools = all.filter(({ node }) => !node.parent || !poolAround(all, node.parent));
  const parts = pools.flatMap((pool) => (pool.reason ? [] : poolPart(pool, diagram.compact, warnings)));

  let whole = yield* drawDraft(call, withoutLanes(diagram, pools), setting, draw);
  const isBetweenMembers = (edge: Edge) => !isLoop(edge) && pools.some(({ node }) => node === poolOr(routerOf(edge)));
  for (const edge of diagram.edges.filter(isBetweenMembers)) whole.picture.unroute(edge);
  const queue = new PartQueue(parts, warnings, call.onProgress);
  const grids = new Map<Container, PoolGrid>();
  for (const pool of pools) {
    const part = parts.find(({ container }) => container === pool);
    const own = new PoolShapes(pool, whole.picture, pool.direction);
    const [shapes, solved] = part ? yield* solveBest(call, part, own, queue, setting) : [own];
    grids.set(pool, enter(whole, shapes, solved));
  }
  for (const [{ node }, grid] of grids)
    grid.place(maxOf(grids, ([other, { length }]) => (other.node.parent === node.parent ? length : 0)));
  if (pools[0].node.parent)
    whole = joined(whole, yield* drawDraft(call, withPoolsAsLeaves(whole.picture, pools), setting, draw), pools);

  const { picture, drawing, layers, entries } = whole;
  const routed = new Set(diagram.edges.filter((edge) => isLaidOut(edge) && !picture.lines.has(edge)));
  const finished = fully(setting.finisher.settle(setting.finisher.route(picture, { ...noWork(), routed }), true, 0));
  const report = { containers: diagram.nodes.flatMap((node) => entries.get(node) ?? []), warnings: [...warnings] };
  return { drawing, finished, faults: newFaults(finished.faults, whole.faults), layers, report };
}

/** Notes a pool's layers, direction and report, which its lanes repeat. Returns the grid for them. */
function enter({ picture, layers, entries }: Share, shapes: PoolShapes, solved: SolvedPart | undefined): PoolGrid {
  const { pool, direction } = shapes;
  const own = solved ? layersOf(solved) : new Map<Node, number>();
  for (const [node, layer] of own) layers.set(node, layer);
  picture.directions.set(pool.node, direction);
  const reversed = pool.links.filter(({ tail, head }) => (own.get(tail) as number) > (own.get(head) as number));
  for (const strip of stripsOf(pool.node).filter(({ children }) => children.length > 0)) {
    const entry = solved
      ? reportOf(pool, [solved], isLane(strip) ? [] : reversed)
      : { status: 'elk' as const, reason: pool.reason as string };
    entries.set(strip, { ...entry, id: strip.id, direction });
  }
  // Under stability, the order is the one that the members arrive in.
  const orderOf = (node: Node) =>
    pool.options.stability && hasPlace(node)
      ? centreAcross(node.json, direction)
      : centreAcross({ ...picture.boxOf(node) }, pool.direction);
  return new PoolGrid(shapes, own, orderOf);
}

/** The drawing of what is around the pools, with their insides put back. */
function joined(inner: Share, outer: Share, pools: Container[]): Share {
  const { picture } = outer;
  const isInside = (node: Node | undefined) => node && poolAround(pools, node);
  for (const edge of picture.diagram.edges)
    if (isInside(edge.source.node) || isInside(edge.target.node)) picture.unroute(edge);
  for (const { node } of pools)
    new Piece(inner.picture, [node]).move(shiftBetween(inner.picture.boxOf(node), picture.boxOf(node)), picture);
  for (const [node, direction] of inner.picture.directions) if (isInside(node)) picture.directions.set(node, direction);
  for (const [node, entry] of inner.entries) if (isInside(node)) outer.entries.set(node, entry);
  for (const [node, layer] of inner.layers) if (isInside(node.parent)) outer.layers.set(node, layer);
  return { ...outer, drawing: inner.drawing, faults: [...inner.faults, ...outer.faults] };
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
    return [own, yield* queue.solve(part, withLanes(unitProblem(part, anchors), part), call.clock)];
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

function* drawDraft(call: Call, draft: Draft, { style }: Setting, draw: Draw): Steps<Share> {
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
