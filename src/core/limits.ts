/** The largest input that is accepted. `docs/limits.md` explains each. */
export const LIMITS = {
  nodes: 100_000,
  edges: 500_000,
  ports: 1_000_000,
  labels: 1_000_000,
  nesting: 500,
  layers: 100_000,
  minLength: 1_000,
  layerChoice: 10_000,
  price: 1_000_000,
  /** The longest delay that a timer can hold. */
  timeLimit: 2 ** 31 - 1,
} as const;
