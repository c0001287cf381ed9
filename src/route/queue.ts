/** A binary heap of whole numbers. The one with the least key comes first. */
export class Queue {
  private readonly items: number[] = [];
  private readonly keys: number[] = [];

  get leastKey(): number {
    return this.keys[0] ?? Infinity;
  }

  push(item: number, key: number): void {
    const { items, keys } = this;
    let i = items.length;
    for (let parent = (i - 1) >> 1; i > 0 && keys[parent] > key; parent = (i - 1) >> 1) {
      items[i] = items[parent];
      keys[i] = keys[parent];
      i = parent;
    }
    items[i] = item;
    keys[i] = key;
  }

  pop(): number {
    const { items, keys } = this;
    const first = items[0];
    const item = items.pop() as number;
    const key = keys.pop() as number;
    let i = 0;
    for (let child = 1; child < items.length; child = 2 * i + 1) {
      if (child + 1 < items.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      items[i] = items[child];
      keys[i] = keys[child];
      i = child;
    }
    if (items.length > 0) {
      items[i] = item;
      keys[i] = key;
    }
    return first;
  }
}
