import type { Random } from '../core/random.ts';
import type { Adjacency } from './adjacency.ts';
import { T } from './anneal.ts';
import type { State } from './state.ts';

/** Proposes moves: of one vertex, of what hangs on it, and of whole layers. */
export class Moves {
  private readonly graph: Adjacency;
  /** A random spanning forest in preorder: the subtree of `v` is the `subtreeSize[v]` entries from `position[v]`. */
  private readonly preorder: Int32Array;
  private readonly position: Int32Array;
  private readonly subtreeSize: Int32Array;
  /** The adjacency entry that leads to each vertex's parent, or -1. */
  private readonly toParent: Int32Array;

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
    const cum = (w: number[]) => w.map((_, i) => w.slice(0, i + 1).reduce((a, b) => a + b) / w.reduce((a, b) => a + b));
    this.mix = cum([
      T('mOne', 0.16),
      T('mDrag', 1),
      T('mEx', 0.073),
      T('mSub', 0.55),
      T('mBr', 0.054),
      T('mLay', 0.26) / Math.max(10, size),
      T('mStep', 0.015),
    ]);
    this.n = cum(this.n);
  }

  propose(): void {
    const { random } = this;
    const v = random.below(this.graph.size);
    const choice = random.next();
    const m = this.mix;
    if (choice < m[0]) this.state.move(v, this.nearbyLayer(v));
    else if (choice < m[1]) this.drag(v, this.nearbyLayer(v));
    else if (choice < m[2]) this.exchange(v);
    else if (choice < m[3]) this.moveSubtree(v);
    else if (choice < m[4]) this.moveBranch(v);
    else if (choice < m[5]) this.moveLayers();
    else this.drag(v, this.state.layer[v] + this.direction());
  }

  private mix: number[] = [];
  private limit = T('limit', 3.9);
  private n = [T('nAny', 0.063), T('nOne', 0.25), T('nTwo', 0.18), T('nFwd', 1.1), T('nBack', 0.099)];
  private gripScale = T('grip', 2.9);
  private jump = T('jump', 0.34);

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
    return this.limit / this.random.next();
  }

  /** Mostly a layer next to one of its neighbours. */
  private nearbyLayer(v: number): number {
    const { graph, random, state } = this;
    const degree = graph.start[v + 1] - graph.start[v];
    const choice = random.next();
    if (degree === 0 || choice < this.n[0]) return random.below(state.height);
    if (choice < this.n[0] + 0.04 && graph.anchor[v] >= 0) return graph.anchor[v];
    if (choice < this.n[2]) return state.layer[v] + this.direction() * (choice < this.n[1] ? 1 : 2);
    const j = graph.start[v] + random.below(degree);
    const step = graph.sign[j] * graph.minLength[j];
    const forward = state.layer[graph.other[j]] - step;
    return forward === state.layer[v] || choice > this.n[3] ? forward + 2 * step : forward;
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
          state.move(u, target[v] + (grip < this.jump ? -least : least) * Math.sign(before));
        else if (Math.abs(before) === least && graph.arcBreadth[j] > 0 && Math.abs(after) > least) {
          const degree = graph.start[u + 1] - graph.start[u];
          if (random.next() * degree * degree < this.gripScale * grip) state.move(u, layer[u] + shift);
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
