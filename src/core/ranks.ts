import { components, incidence } from './graph.ts';
import { sumOf } from './lists.ts';
import { type Arc, type Layering, otherEnd } from './problem.ts';

/** Work for each vertex and arc, and on top of that for any graph. A unit is one visit to an arc. */
const [RATE, ALLOWANCE] = [100, 2_000_000];
/** How many arcs one step may visit, pass by pass. On a large graph the work ends first, so cheap steps go first. */
const REACHES = [100, 2_000, Infinity];
/** A flow of less than this share of all prices is rounding. */
const ROUNDING = 1e-13;

export interface Ranks {
  /** Each component starts in layer 0. */
  ranks: Layering;
  /** Whether no other ranks have a lower cost of length. */
  isShortest: boolean;
}

/**
 * The classic layering, DLP: every arc runs forward, and arcs are short. `order` is a topological order.
 *
 * Its dual is a flow. The price of each slack arc has to get from its tail to its head through tight arcs. Where it
 * cannot, all that it reaches moves on, which shortens the layering. Once all has arrived, nothing can.
 */
export function shortRanks(arcs: readonly Arc[], order: readonly number[], mustStop = () => false): Ranks {
  const wires = arcs.map(({ tail, head, minLength, lengthCost }) => ({ tail, head, minLength, lengthCost, flow: 0 }));
  type Wire = (typeof wires)[number];
  const touching = incidence(order.length, wires);
  const rank = new Int32Array(order.length);
  for (const v of order) {
    for (const { tail, head, minLength } of touching[v])
      if (tail === v) rank[head] = Math.max(rank[head], rank[v] + minLength);
  }

  const nothing = ROUNDING * sumOf(arcs, ({ lengthCost }) => lengthCost);
  const slack = ({ tail, head, minLength }: Wire) => rank[head] - rank[tail] - minLength;
  const excess = new Float64Array(order.length);
  for (const wire of wires) {
    wire.flow = slack(wire) === 0 ? wire.lengthCost : 0;
    excess[wire.tail] += wire.lengthCost - wire.flow;
    excess[wire.head] -= wire.lengthCost - wire.flow;
  }

  const reachedBy: Wire[] = [];
  const stepOf = new Int32Array(order.length);
  let steps = 0;
  let work = RATE * (order.length + arcs.length) + ALLOWANCE;

  const send = (source: number, sink: number) => {
    const path: [Wire, number][] = [];
    for (let v = sink; v !== source; v = otherEnd(reachedBy[v], v))
      path.push([reachedBy[v], reachedBy[v].head === v ? 1 : -1]);
    let amount = Math.min(excess[source], -excess[sink]);
    for (const [{ flow }, sign] of path) if (sign < 0) amount = Math.min(amount, flow);
    for (const [wire, sign] of path) wire.flow += sign * amount;
    excess[source] -= amount;
    excess[sink] += amount;
  };

  /** Sends some of a vertex's excess, or moves what it reaches. Returns false if it could do neither. */
  const step = (source: number, reach: number): boolean => {
    const end = Math.max(0, work - reach);
    const group = [source];
    const ahead: Wire[] = [];
    stepOf[source] = ++steps;
    for (const v of group) {
      for (const wire of touching[v]) {
        if (--work < end) return false;
        const next = otherEnd(wire, v);
        if (stepOf[next] === steps || (wire.head === v && wire.flow < nothing)) continue;
        if (slack(wire) > 0) {
          ahead.push(wire);
          continue;
        }
        stepOf[next] = steps;
        reachedBy[next] = wire;
        group.push(next);
        if (excess[next] > -nothing) continue;
        send(source, next);
        return true;
      }
    }
    let room = Infinity;
    for (const wire of ahead) if (stepOf[wire.head] !== steps) room = Math.min(room, slack(wire));
    if (room === Infinity) return false;
    for (const v of group) rank[v] += room;
    return true;
  };

  const lastFirst = [...order].reverse();
  for (const reach of REACHES) {
    for (const v of lastFirst) while (excess[v] > nothing && !mustStop() && step(v, reach));
  }

  const component = components(order.length, arcs);
  const first = rank.slice();
  rank.forEach((layer, v) => {
    first[component[v]] = Math.min(first[component[v]], layer);
  });
  return {
    ranks: rank.map((layer, v) => layer - first[component[v]]),
    isShortest: excess.every((rest) => rest <= nothing),
  };
}
