/** What settling pays for each pixel. Where two wishes meet, the one with the higher price comes true. */
export const PRICES = {
  // Room.
  /** Less than is wished, and on top of that less than `CRAMPED` of it. */
  near: 2.5,
  cramped: 25,
  /** A label or title that lies on something else. */
  overlap: 200,
  /** An end piece that is too short for its marker, and a label near an end or a bend. */
  stem: 10,
  labelNearEnd: 14,

  // Level.
  /** Nodes of one layer that share a neighbour, others of that layer, and those of different rows. */
  peers: 12,
  layer: 3,
  column: 0.05,
  /** The labels of edges that share a node, and their bends. */
  siblings: 4,
  /** A row that starts later than the first. */
  flush: 6,
  /** Nodes of a grid that stand in line along the flow, and like groups that differ in size. */
  grid: 4,
  stack: 25,
  alike: 1.2,

  /** A node away from where it was before an edit. */
  stay: 1,

  // Symmetry.
  /** A node off the middle of its outer branches: if it was there, in a tree, and otherwise. */
  centred: 8,
  tree: 2,
  fork: 0.4,
  wideFork: 0.8,
  /** The ends on one side off its middle: of a leaf, of a shape that comes to a point, and of a group. */
  ends: 3,
  onlyEnd: 6,
  pointedEnds: 10,
  pointedSpread: 2,
  groupEnds: 0.5,
  /** The contents of a group off its middle, a group off the middle of its parent, and a title or label off its own. */
  contents: 1.5,
  group: 0.6,
  leaf: 0.05,
  caption: 0.1,

  // Length.
  edge: 0.3,
  /** A step sideways that is short enough to vanish, and one that stays and is too short to look meant. */
  shortStep: 5,
  longStep: 2,
  jog: 8,
  groupSize: 0.4,
  /** The drawing's size: always, past the pane, past what can be read, and past the zoom that it must reach. */
  size: 0.15,
  pastPane: 1,
  pastReadable: 2,
  pastLimit: 30,
  /** Past the size of the drawing that it has to beat. */
  pastReference: 80,
} as const;

export const CRAMPED = 0.7;
