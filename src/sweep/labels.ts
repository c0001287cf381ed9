/** The fields of a label. Those of one set are linked by `NEXT`, and 0 is no label. */
const [SET, LAYERS, PARENT, NEXT, FIELDS] = [0, 1, 2, 3, 4];

/** The best ways to fill the first layers with each set of vertices: no way has both more layers and a higher cost. */
export class Labels {
  count = 0;
  /** For each number of vertices, the sets that have a label. */
  readonly sets: number[][];
  private fields = new Int32Array(1024 * FIELDS);
  private costs = new Float64Array(1024);
  /** Open addressing. Each slot has a set and its first label. */
  private slots = new Int32Array(2048);
  private filled = 0;

  constructor(vertices: number) {
    this.sets = Array.from({ length: vertices + 1 }, () => []);
  }

  firstOf(set: number): number {
    return this.slots[this.slotOf(set) + 1];
  }

  nextOf(label: number): number {
    return this.fields[label * FIELDS + NEXT];
  }

  setOf(label: number): number {
    return this.fields[label * FIELDS + SET];
  }

  layersOf(label: number): number {
    return this.fields[label * FIELDS + LAYERS];
  }

  parentOf(label: number): number {
    return this.fields[label * FIELDS + PARENT];
  }

  costOf(label: number): number {
    return this.costs[label];
  }

  /** Keeps a way to a set of `size` vertices, unless one is as good. No label of that set may be a parent yet. */
  offer(set: number, size: number, layers: number, cost: number, parent: number): void {
    const slot = this.slotOf(set);
    const first = this.slots[slot + 1];
    let label = 0;
    for (let each = first; each > 0; each = this.nextOf(each)) {
      if (this.layersOf(each) <= layers && this.costs[each] <= cost) return;
      if (this.layersOf(each) >= layers && this.costs[each] >= cost) label = each;
    }
    if (label === 0) {
      label = this.create(set, first);
      this.slots[slot] = set;
      this.slots[slot + 1] = label;
    }
    this.fields[label * FIELDS + LAYERS] = layers;
    this.fields[label * FIELDS + PARENT] = parent;
    this.costs[label] = cost;
    if (first > 0) return;
    this.sets[size].push(set);
    if (4 * ++this.filled > this.slots.length) this.rehash();
  }

  private create(set: number, next: number): number {
    const label = ++this.count;
    if (label === this.costs.length) {
      const { fields, costs } = this;
      this.fields = new Int32Array(2 * fields.length);
      this.costs = new Float64Array(2 * costs.length);
      this.fields.set(fields);
      this.costs.set(costs);
    }
    this.fields[label * FIELDS + SET] = set;
    this.fields[label * FIELDS + NEXT] = next;
    return label;
  }

  private slotOf(set: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (Math.imul(set, 0x9e3779b1) >>> Math.clz32(mask)) & ~1;
    while (slots[slot + 1] > 0 && slots[slot] !== set) slot = (slot + 2) & mask;
    return slot;
  }

  private rehash(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let i = 0; i < old.length; i += 2) {
      if (old[i + 1] === 0) continue;
      const slot = this.slotOf(old[i]);
      this.slots[slot] = old[i];
      this.slots[slot + 1] = old[i + 1];
    }
  }
}
