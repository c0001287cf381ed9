import type { Layering } from '../core/problem.ts';
import type { Burdens, Eliminator } from './eliminator.ts';
import type { Pair, Plan } from './plan.ts';

/** A cost for each choice of layers for some vertices. The first vertex's choice varies fastest in memory. */
interface Table {
  vertices: number[];
  /** Where it starts among the cells, and where the part that is being read does. */
  start: number;
  cursor: number;
  /** Whether an elimination made it. */
  isMessage: boolean;
}

/** The elimination of one vertex: `message` gets the least sum of all tables that start with it. */
interface Bucket {
  vertex: number;
  own: Table;
  /** The tables by their second vertex, in the order of the message's. The last level has those without one. */
  levels: Table[][];
  message: Table;
}

const tableOf = (vertices: number[], isMessage = false): Table => ({ vertices, start: 0, cursor: 0, isMessage });

/** What a visit to a table costs before it adds anything, in additions. */
const VISIT = 12;

/** Minimises a sum of costs of vertices and of pairs exactly, by variable elimination. */
export class Tables implements Eliminator {
  readonly choices: number[][];
  /** Every table. The caller fills those of `ofVertex` and `ofPair`. */
  cells = new Float64Array(0);
  readonly ofVertex: Table[];
  readonly ofPair: Table[];
  readonly pairs: Pair[];
  work = 0;
  /** For each cell of a message: the least total of a layering that uses it. */
  private totals = new Float64Array(0);
  private readonly buckets: Bucket[];
  private readonly counts: Int32Array;
  /** The choice of each vertex that is being looked at. */
  private readonly chosen: Int32Array;
  private height = 0;
  private used = 0;

  constructor({ order, scopes, pairs }: Plan) {
    this.pairs = pairs;
    this.choices = order.map(() => []);
    this.counts = new Int32Array(order.length);
    this.chosen = new Int32Array(order.length);
    this.ofVertex = scopes.map((_, v) => tableOf([v]));
    this.ofPair = pairs.map(({ first, second }) => tableOf([first, second]));
    const buckets = scopes.map((scope, vertex) => ({
      vertex,
      own: this.ofVertex[vertex],
      levels: [...scope, vertex].map((): Table[] => []),
      message: tableOf(scope, true),
    }));
    for (const table of [...this.ofPair, ...buckets.map(({ message }) => message)]) {
      const [first, second] = table.vertices;
      if (first === undefined) continue;
      const level = scopes[first].indexOf(second);
      buckets[first].levels[level < 0 ? scopes[first].length : level].push(table);
    }
    this.buckets = order.map((v) => buckets[v]);
  }

  restrict(alive: Uint8Array, height: number): void {
    const { counts } = this;
    this.choices.forEach((layers, v) => {
      layers.length = 0;
      for (let k = 0; k < height; k++) if (alive[v * height + k]) layers.push(k);
      counts[v] = layers.length;
    });
    this.height = height;
    this.work += 2 * alive.length + 10 * VISIT * counts.length;
  }

  burdens(): Burdens {
    const { counts } = this;
    const ofVertex = this.choices.map(() => 0);
    let total = 0;
    for (const { vertex, message } of this.buckets) {
      const steps = message.vertices.reduce((product, v) => product * counts[v], counts[vertex]);
      for (const v of message.vertices) ofVertex[v] += steps;
      total += steps;
    }
    return { total, ofVertex };
  }

  allocate(): void {
    const { counts, height } = this;
    // The first cells hold two rows of partial results for each level.
    let end = 28 * height;
    const place = (table: Table) => {
      table.start = end;
      end += table.vertices.reduce((product, v) => product * counts[v], 1);
    };
    this.ofVertex.forEach(place);
    this.ofPair.forEach(place);
    for (const { message } of this.buckets) place(message);
    if (end > this.cells.length) [this.cells, this.totals] = [new Float64Array(end), new Float64Array(end)];
    this.used = end;
  }

  minimise(): number {
    let total = 0;
    for (const bucket of this.buckets) {
      const { levels, message } = bucket;
      this.eliminate(bucket, levels.length - 1, bucket.own.start, message.start);
      if (levels.length === 1) total += this.cells[message.start];
    }
    return total;
  }

  bestLayering(): Layering {
    const { cells, buckets, chosen } = this;
    const layers = new Int32Array(buckets.length);
    for (let i = buckets.length - 1; i >= 0; i--) {
      const { vertex, own, levels } = buckets[i];
      const count = this.counts[vertex];
      let sum = own.start;
      for (const tables of levels) {
        this.aim(tables, 1, count);
        sum = this.add(tables, sum, 0, count);
      }
      let best = 0;
      for (let k = 1; k < count; k++) if (cells[sum + k] < cells[sum + best]) best = k;
      chosen[vertex] = best;
      layers[vertex] = this.choices[vertex][best];
    }
    return layers;
  }

  filter(slack: number, alive: Uint8Array): void {
    const { cells, totals, buckets, height } = this;
    totals.fill(Infinity, 0, this.used);
    for (let i = buckets.length - 1; i >= 0; i--) {
      const bucket = buckets[i];
      const { vertex, own, levels, message } = bucket;
      if (levels.length === 1) totals[message.start] = 0;
      const top = levels.length - 1;
      cells.fill(Infinity, (2 * top + 3) * height, (2 * top + 4) * height);
      this.distribute(bucket, top, own.start, message.start, slack);
      const layers = this.choices[vertex];
      for (let k = 0; k < layers.length; k++)
        if (cells[(2 * top + 3) * height + k] >= slack) alive[vertex * height + layers[k]] = 0;
    }
  }

  /** Points each table's cursor at the choices of its vertices from the one at `from` on. */
  private aim(tables: Table[], from: number, stride: number): void {
    const { counts, chosen } = this;
    for (const table of tables) {
      const { vertices } = table;
      let offset = 0;
      for (let i = vertices.length - 1; i >= from; i--) offset = offset * counts[vertices[i]] + chosen[vertices[i]];
      table.cursor = table.start + offset * stride;
    }
  }

  /** Adds the row at each cursor to the row at `sum`, and moves the cursor on. Returns where the result is. */
  private add(tables: Table[], sum: number, target: number, count: number): number {
    const { cells } = this;
    let source = sum;
    for (const table of tables) {
      const { cursor } = table;
      for (let k = 0; k < count; k++) cells[target + k] = cells[source + k] + cells[cursor + k];
      table.cursor += count;
      source = target;
    }
    this.work += tables.length * (count + VISIT);
    return source;
  }

  /** Writes the message from `out` on, for all choices up to a level. `sum` has the later levels. Returns its end. */
  private eliminate(bucket: Bucket, level: number, sum: number, out: number): number {
    const { cells, counts, chosen } = this;
    const count = counts[bucket.vertex];
    const tables = bucket.levels[level];
    const scope = bucket.message.vertices;
    const options = level < scope.length ? counts[scope[level]] : 1;
    this.aim(tables, 2, count * options);
    if (level === 0 && tables.length === 1) return this.eliminateLast(tables[0].cursor, sum, count, out, options);
    let end = out;
    for (let option = 0; option < options; option++) {
      if (level < scope.length) chosen[scope[level]] = option;
      const row = this.add(tables, sum, 2 * level * this.height, count);
      if (level > 0) end = this.eliminate(bucket, level - 1, row, end);
      else {
        let least = Infinity;
        for (let k = 0; k < count; k++) if (cells[row + k] < least) least = cells[row + k];
        cells[end++] = least;
      }
    }
    this.work += VISIT + (level > 0 ? 0 : count * options);
    return end;
  }

  /** The usual innermost loop, which skips the choices that are ruled out already. */
  private eliminateLast(table: number, sum: number, count: number, out: number, options: number): number {
    const { cells } = this;
    let [first, end] = [0, count];
    while (first < end && cells[sum + first] === Infinity) first++;
    while (first < end && cells[sum + end - 1] === Infinity) end--;
    for (let option = 0, row = table; option < options; option++, row += count) {
      let least = Infinity;
      for (let k = first; k < end; k++) {
        const total = cells[sum + k] + cells[row + k];
        if (total < least) least = total;
      }
      cells[out + option] = least;
    }
    this.work += 2 * VISIT + (2 + end - first) * options;
    return out + options;
  }

  /**
   * `eliminate` in reverse: hands the totals of the bucket's message on to the messages that it was made of. Lowers
   * the level's second row to the least total for each choice of the bucket's vertex.
   */
  private distribute(bucket: Bucket, level: number, sum: number, out: number, slack: number): number {
    const { cells, totals, counts, chosen, height } = this;
    const count = counts[bucket.vertex];
    const tables = bucket.levels[level];
    const scope = bucket.message.vertices;
    const options = level < scope.length ? counts[scope[level]] : 1;
    const inner = (2 * level + 1) * height;
    const outer = inner + 2 * height;
    this.aim(tables, 2, count * options);
    let end = out;
    for (let option = 0; option < options; option++) {
      if (level === 0 && totals[end] >= slack) {
        for (const table of tables) table.cursor += count;
        end++;
        continue;
      }
      const row = this.add(tables, sum, inner - height, count);
      if (level > 0) {
        if (level < scope.length) chosen[scope[level]] = option;
        for (let k = 0; k < count; k++) cells[inner + k] = Infinity;
        end = this.distribute(bucket, level - 1, row, end, slack);
      } else {
        const outside = totals[end] - cells[end++];
        for (let k = 0; k < count; k++) cells[inner + k] = cells[row + k] + outside;
      }
      for (let k = 0; k < count; k++) {
        const total = cells[inner + k];
        if (total >= slack) continue;
        if (total < cells[outer + k]) cells[outer + k] = total;
        for (const { cursor, isMessage } of tables)
          if (isMessage && total < totals[cursor - count + k]) totals[cursor - count + k] = total;
      }
      this.work += 3 * count;
    }
    this.work += VISIT + 2 * options;
    return end;
  }
}
