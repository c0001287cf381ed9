/** Folds that, unlike `Math.max(...list)`, work on lists of any length. */

export function sumOf<T>(items: Iterable<T>, value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

export function maxOf<T>(items: Iterable<T>, value: (item: T) => number, least = 0): number {
  let most = least;
  for (const item of items) most = Math.max(most, value(item));
  return most;
}

export function minOf<T>(items: Iterable<T>, value: (item: T) => number): number {
  return -maxOf(items, (item) => -value(item), -Infinity);
}

/** The first of the items with the least value. There must be one. */
export function leastBy<T>(items: readonly T[], value: (item: T) => number): T {
  return items.map((item) => ({ item, value: value(item) })).reduce((a, b) => (b.value < a.value ? b : a)).item;
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The whole numbers from `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  const numbers: number[] = [];
  for (let i = first; i <= last; i++) numbers.push(i);
  return numbers;
}

export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** A function that makes its value when it is first called. */
export function once<T extends object>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** The higher one, if two values are in the middle. 0 if there are none. */
export const medianOf = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1] ?? 0;
