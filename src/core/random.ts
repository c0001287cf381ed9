/** A seeded xorshift generator, so that one input always gives one result. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** Uniform in (0, 1). */
  next(): number {
    let state = this.state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.state = state;
    return (state >>> 0) / 4294967296;
  }

  /** A whole number in [0, bound). */
  below(bound: number): number {
    return (this.next() * bound) | 0;
  }

  /** The numbers 0 to `length - 1` in random order. */
  permutation(length: number): Int32Array {
    const items = new Int32Array(length);
    for (let i = 0; i < length; i++) {
      const j = this.below(i + 1);
      items[i] = items[j];
      items[j] = i;
    }
    return items;
  }
}
