// All that the folders between this one and `stage/` know of ELK.
export { plainCopy } from './copy.ts';
export * from './direction.ts';
export { idMaker, type Json, LISTS, listOf, numberOf, pairUp } from './json.ts';
export { hasPlace, withAnchors } from './model/anchors.ts';
export {
  cycleBreakingOf,
  hasFixedOrder,
  isReleased,
  isUrgent,
  keepsAllDirections,
  settledLinks,
} from './model/author.ts';
export { centreAcross, type Geometry, geometryOf } from './model/geometry.ts';
export { packedSize } from './model/pack.ts';
export { componentsOf, type Part, stockGroups } from './model/parts.ts';
export { withLanes } from './model/pool.ts';
export { priorityFactor, SCALE_PER_MOVE, withFewestReversals } from './model/prices.ts';
export { linksAmong, linksOf, returnLinks } from './model/returns.ts';
export { isElkRule, isLocalRule, levelLinks, readRules } from './model/rules.ts';
export { type Dock, type Shape, Shapes } from './model/shapes.ts';
export { layersShown } from './model/shown.ts';
export { layeringOf, withTightBoundaries } from './model/skeleton.ts';
export { layersOf, type PartQueue, type SolvedPart, weightOf } from './model/solved.ts';
export { minimumSizeOf, ownSpacingOf, paddingOf, type Spacing, spacingOf } from './model/spacing.ts';
export { paneOf, USUAL_AREA, zoomIn } from './pane.ts';
export type { CompactOptions } from './read/compact-options.ts';
export { aspectRatioOf, type Container, DEFAULT_ASPECT_RATIO, type Link, writtenDirection } from './read/containers.ts';
export {
  type Diagram,
  type Edge,
  type Element,
  type End,
  HUBS,
  type Hub,
  hasFixedSides,
  hasSplines,
  isBare,
  isLaidOut,
  isLoop,
  isOrthogonal,
  lineageOf,
  type Node,
  OTHER_END,
  type Port,
  portConstraintsOf,
  routerOf,
} from './read/diagram.ts';
export { idOf } from './read/elk-options.ts';
export { isInPool, isLane, isPool, poolOr, stripsOf } from './read/lanes.ts';
export { forgetRoute, pointsOf } from './routes.ts';
export type { Id } from './types.ts';
export { isCompacted, isDrawnAsFixed } from './write/check.ts';
export type { Drawing, Renderer } from './write/draw.ts';
export { type Flanks, isPlain } from './write/ends.ts';
export type { Fix, Plan } from './write/fix.ts';
export { setOption } from './write/options.ts';
export { writeGeometry } from './write/result.ts';
