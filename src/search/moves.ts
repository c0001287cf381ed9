import { sumOf } from '../core/lists.ts';
import type { Random } from '../core/random.ts';
import type { Adjacency } from './adjacency.ts';
import type { State } from './state.ts';

/** Turns weights into the running shares that a random number below 1 is compared with. */
function thresholds<Key extends string>(weights: Record<Key, number>): Record<Key, number> {
  const total = sumOf(Object.values<number>(weights), (weight) => weight);
  const shares = { ...weights };
  let sum = 0;
  for (const key in weights) {
    sum += weights[key];
    shares[key] = sum / total;
  }
  return shares;
}

/** How often each kind of move is proposed. */
const KINDS = { vertex: 0.16, drag: 1, exchange: 0.073, subtree: 0.55, branch: 0.054, layers: 0.26, nudge: 0.015 };
/** How often a vertex aims at any layer, at one or two further, or at one beside a neighbour. */
const AIMS = thresholds({ any: 0.063, one: 0.25, two: 0.18, forward: 1.1, backward: 0.099 });
/** The share of drags that jump over a neighbour and do not push it. */
const JUMPS = 0.34;

/** Proposes moves: of one vertex, of what hangs on it, and of whole layers. */
export class Moves {
  private readonly graph: Adjacency;
  /** A random spanning forest in preorder: the subtree of `v` is the `subtreeSize[v]` entries from `position[v]`. */
  private readonly preorder: Int32Array;
  private readonly position: Int32Array;
  private readonly subtreeSize: Int32Array;
  /** The adjacency entry that leads to each vertex's parent, or -1. */
  private readonly toParent: Int32Array;
  private readonly kinds: typeof KINDS;

  constructor(
    private readonly state: State,
    private readonly random: Random,
  ) {
    this.graph = state.graph;
    const { size } = this.graph;
    this.preorder = new Int32Array(size);
    this.position = new Int32Array(size);
    this.subtreeSize = new Int32Array(size);
    this.toParent = new Int32Array(size);
    this.growForest();
    // Moving whole layers takes time in proportion to the graph.
    this.kinds = thresholds({ ...KINDS, layers: KINDS.layers / Math.max(10, size) });
  }

  propose(): void {
    const { random, kinds } = this;
    const v = random.below(this.graph.size);
    const choice = random.next();
    if (choice < kinds.vertex) this.state.move(v, this.nearbyLayer(v));
    else if (choice < kinds.drag) this.drag(v, this.nearbyLayer(v));
    else if (choice < kinds.exchange) this.exchange(v);
    else if (choice < kinds.subtree) this.moveSubtree(v);
    else if (choice < kinds.branch) this.moveBranch(v);
    else if (choice < kinds.layers) this.moveLayers();
    else this.drag(v, this.state.layer[v] + this.direction());
  }

  /** Replaces the spanning forest, so that other subtrees can move. */
  growForest(): void {
    const { graph, random, preorder, position, subtreeSize, toParent } = this;
    subtreeSize.fill(0);
    let placed = 0;
    for (const root of random.permutation(graph.size)) {
      const stack = [root];
      while (stack.length > 0) {
        const v = stack.pop() as number;
        if (subtreeSize[v] > 0) continue;
        subtreeSize[v] = 1;
        position[v] = placed;
        preorder[placed++] = v;
        toParent[v] = -1;
        const degree = graph.start[v + 1] - graph.start[v];
        const turn = random.below(degree);
        for (let i = 0; i < degree; i++) {
          const j = graph.start[v] + ((i + turn) % degree);
          const u = graph.other[j];
          if (graph.arcBreadth[j] === 0) continue;
          if (subtreeSize[u] === 0) stack.push(u);
          // In a depth-first search, the parent is the neighbour that was reached last.
          else if (toParent[v] < 0 || position[u] > position[graph.other[toParent[v]]]) toParent[v] = j;
        }
      }
    }
    for (let i = graph.size - 1; i >= 0; i--) {
      const v = preorder[i];
      if (toParent[v] >= 0) subtreeSize[graph.other[toParent[v]]] += subtreeSize[v];
    }
    this.state.work += 2 * (graph.size + graph.other.length);
  }

  private direction(): number {
    return this.random.next() < 0.5 ? 1 : -1;
  }

  /** How many vertices a move may take: usually a few, rarely very many. */
  private sizeLimit(): number {
    return 3.9 / this.random.next();
  }

  /** Mostly a layer next to one of its neighbours. */
  private nearbyLayer(v: number): number {
    const { graph, random, state } = this;
    const degree = graph.start[v + 1] - graph.start[v];
    const choice = random.next();
    if (degree === 0 || choice < AIMS.any) return random.below(state.height);
    if (choice < AIMS.any + 0.04 && graph.anchor[v] >= 0) return graph.anchor[v];
    if (choice < AIMS.two) return state.layer[v] + this.direction() * (choice < AIMS.one ? 1 : 2);
    const j = graph.start[v] + random.below(degree);
    const step = graph.sign[j] * graph.minLength[j];
    const forward = state.layer[graph.other[j]] - step;
    return forward === state.layer[v] || choice > AIMS.forward ? forward + 2 * step : forward;
  }

  /** Moves a vertex, pushes on whatever is then too close, and pulls some of its close neighbours along. */
  private drag(first: number, wanted: number): void {
    const { graph, random, state } = this;
    const { layer, target, moved } = state;
    const limit = this.sizeLimit();
    const grip = random.next();
    state.move(first, wanted);
    for (let i = 0; i < state.movedCount && state.movedCount < limit; i++) {
      const v = moved[i];
      const shift = target[v] - layer[v];
      for (let j = graph.start[v]; j < graph.start[v + 1]; j++) {
        const u = graph.other[j];
        const least = graph.minLength[j];
        const before = layer[u] - layer[v];
        const after = layer[u] - target[v];
        if (graph.reversalCost[j] < 0 && after * graph.sign[j] < least)
          state.move(u, target[v] + graph.sign[j] * least);
        else if (Math.abs(after) < least)
          state.move(u, target[v] + (grip < JUMPS ? -least : least) * Math.sign(before));
        else if (Math.abs(before) === least && graph.arcBreadth[j] > 0 && Math.abs(after) > least) {
          const degree = graph.start[u + 1] - graph.start[u];
          if (random.next() * degree * degree < 2.9 * grip) state.move(u, layer[u] + shift);
        }
      }
      state.work += graph.start[v + 1] - graph.start[v];
    }
  }

  /** Moves a vertex, and one from its new layer to make room. */
  private exchange(v: number): void {
    const { graph, random, state } = this;
    state.move(v, this.nearbyLayer(v));
    for (let tries = 0; tries < 12; tries++) {
      const u = random.below(graph.size);
      if (state.layer[u] !== state.target[v]) continue;
      state.move(u, tries % 2 ? state.layer[v] : this.nearbyLayer(u));
      break;
    }
    state.work += 3;
  }

  /** Shifts a subtree of the spanning forest, or mirrors it about its parent or its root. */
  private moveSubtree(root: number): void {
    const { graph, random, state } = this;
    const size = this.subtreeSize[root];
    if (size > this.sizeLimit()) return;
    const j = this.toParent[root];
    const choice = random.next();
    const pivot = j >= 0 && choice < 0.25 ? state.layer[graph.other[j]] : state.layer[root];
    const shift = this.nearbyLayer(root) - state.layer[root];
    for (let i = 0; i < size; i++) {
      const v = this.preorder[this.position[root] + i];
      state.move(v, choice < 0.4 ? 2 * pivot - state.layer[v] : state.layer[v] + shift);
    }
  }

  /** Takes all that is connected to a vertex on one side of a neighbouring layer, and folds or shifts it. */
  private moveBranch(first: number): void {
    const { graph, random, state } = this;
    const { layer, moved } = state;
    const side = this.direction();
    const cut = layer[first] - side;
    const limit = this.sizeLimit();
    const mirrored = random.next() < 0.4;
    const shift = this.nearbyLayer(first) - layer[first];
    state.move(first, mirrored ? 2 * cut - layer[first] : layer[first] + shift);
    for (let i = 0; i < state.movedCount && state.movedCount < limit; i++) {
      const v = moved[i];
      for (let j = graph.start[v]; j < graph.start[v + 1]; j++) {
        const u = graph.other[j];
        if (graph.arcBreadth[j] === 0 || (layer[u] - cut) * side <= 0) continue;
        state.move(u, mirrored ? 2 * cut - layer[u] : layer[u] + shift);
      }
      state.work += graph.start[v + 1] - graph.start[v];
    }
  }

  /** Rotates, mirrors or shifts a run of whole layers. */
  private moveLayers(): void {
    const { graph, random, state } = this;
    const whole = random.next() < 0.5;
    const first = whole ? 0 : random.below(state.height);
    const last = whole ? state.height - 1 : first + random.below(state.height - first);
    const layers = last - first + 1;
    const choice = random.next();
    const shift = this.direction();
    for (let v = 0; v < graph.size; v++) {
      const layer = state.layer[v];
      if (layer < first || layer > last) continue;
      if (choice < 0.3) state.move(v, first + last - layer);
      else state.move(v, choice < 0.65 ? layer + shift : first + ((layer - first + shift + layers) % layers));
    }
    state.work += graph.size;
  }
}
