import { incidence } from '../core/graph.ts';
import { type Arc, isForced, type Layering, otherEnd, type Problem } from '../core/problem.ts';
import type { Random } from '../core/random.ts';

/** Random changes to a layering that keep its rows intact. The result may break a constraint. */
export class Moves {
  private readonly touching: Arc[][];

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
  ) {
    this.touching = incidence(problem.vertices.length, problem.arcs);
  }

  vary(before: Layering): Layering {
    const { random, problem } = this;
    const layers = before.slice();
    const v = random.below(layers.length);
    const arc = problem.arcs[random.below(problem.arcs.length)];
    const step = random.next() < 0.5 ? 1 : -1;
    const choice = random.next();
    const turned = choice < 0.7 ? [] : problem.arcs.filter(({ tail, head }) => layers[tail] > layers[head]);
    if (!arc || choice < 0.7) this.drag(before, layers, [v], step, random.next());
    else if (choice < 0.85 && turned.length > 0)
      this.jump(before, layers, turned[random.below(turned.length)], step, 1);
    else this.jump(before, layers, arc, step, random.next() < 0.6 ? 1 : -1 - random.below(4));
    let first = layers[0];
    for (let u = 1; u < layers.length; u++) first = Math.min(first, layers[u]);
    for (let u = 0; u < layers.length; u++) layers[u] -= first;
    return layers;
  }

  /** Moves the arc's head or its tail so that it spans `span`, over any neighbours in between. */
  private jump(before: Layering, layers: Layering, arc: Arc, side: number, span: number): void {
    const [v, u] = side > 0 ? [arc.head, arc.tail] : [arc.tail, arc.head];
    const shift = layers[u] + side * span * arc.minLength - layers[v];
    // The vertex takes its leaves along, and its other arcs keep the direction that they then have.
    const group = [
      v,
      ...this.touching[v].map((each) => otherEnd(each, v)).filter((w) => w !== u && this.touching[w].length === 1),
    ];
    const landed = before.slice();
    for (const w of group) landed[w] += shift;
    layers.set(landed);
    this.drag(landed, layers, group, 0, 0);
  }

  /** Shifts vertices, pushes on whatever is then too close, and with the chance `grip` pulls close neighbours along. */
  private drag(before: Layering, layers: Layering, moved: number[], shift: number, grip: number): void {
    for (const v of moved) layers[v] += shift;
    for (let i = 0; i < moved.length && i < 3 * layers.length; i++) {
      const v = moved[i];
      for (const arc of this.touching[v]) {
        const u = otherEnd(arc, v);
        const onward = arc.tail === v ? 1 : -1;
        const side = isForced(arc) ? onward : Math.sign(before[u] - before[v]) || onward;
        const gap = side * (layers[u] - layers[v]);
        const wasTight = onward * (before[u] - before[v]) === arc.minLength && layers[u] === before[u];
        const degree = this.touching[u].length;
        const isPulled = gap > arc.minLength && wasTight && (degree === 1 || this.random.next() * degree < 2 * grip);
        if (gap >= arc.minLength && !isPulled) continue;
        layers[u] = layers[v] + side * arc.minLength;
        moved.push(u);
      }
    }
  }
}
