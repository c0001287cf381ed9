/** The largest input that is accepted. `docs/limits.md` explains each. */
export const LIMITS = {
  nodes: 100_000,
  edges: 500_000,
  ports: 1_000_000,
  labels: 1_000_000,
  nesting: 500,
  layers: 100_000,
  minLength: 1_000,
  /** Or the number of siblings, if that is larger. */
  layerChoice: 1_000,
  /** Layers that options add to the edges of one parent, in all. */
  stretch: 20_000,
  price: 1_000_000,
  pixels: 1_000_000,
  /** The longest delay that a timer can hold. */
  timeLimit: 2 ** 31 - 1,
} as const;
