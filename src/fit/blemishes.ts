import { isBlocked } from '../check/blocked.ts';
import type { Geometry } from '../elk/index.ts';
import { type Blemishes, NO_BLEMISHES, PRICES } from './prices.ts';
import type { Reference, ReferenceLink } from './reference.ts';

/** Every edge counts as this many pixels longer, so that short ones can grow without weighing much. */
const LEAST_LENGTH = 40;

/** Nodes that are peers only through an edge that leads back count this much. */
const PEERS_BY_RETURN = 1 / 3;

/** Whether the link points forwards in ELK's drawing, and backwards in these layers. */
export const isTurned = (link: ReferenceLink, layers: Int32Array): boolean =>
  !link.isBackward && layers[link.tail] > layers[link.head];

/** Whether the link is turned to start a new row, and not because it closes a cycle. */
export const isWrap = (link: ReferenceLink, layers: Int32Array): boolean => isTurned(link, layers) && !link.isReturn;

/** The row of each member: how often the flow wraps before it. A source joins the row of what it feeds. */
export function rowsOf({ touching, sequence }: Reference, layers: Int32Array): number[] {
  const rows = Array<number>(layers.length).fill(0);
  for (const v of sequence) {
    for (const link of touching[v]) {
      if (link.tail !== v || link.isBackward) continue;
      rows[link.head] = Math.max(rows[link.head], rows[v] + Number(isWrap(link, layers)));
    }
  }
  for (let i = sequence.length - 1; i >= 0; i--) {
    const v = sequence[i];
    let latest = Infinity;
    for (const link of touching[v]) {
      if (link.tail === v && !link.isBackward)
        latest = Math.min(latest, rows[link.head] - Number(isTurned(link, layers)));
    }
    if (latest < Infinity) rows[v] = Math.max(rows[v], latest);
  }
  return rows;
}

/**
 * What disturbs in one part, crossings aside. `now` and `before` are its geometry in these layers and in ELK's. Both
 * are real, or both are sketches.
 */
export function blemishesOf(reference: Reference, layers: Int32Array, now: Geometry, before: Geometry): Blemishes {
  const { part, links, starts, anchors } = reference;
  const { reversalCost = 1, stability = 0 } = part.container.options;
  const found = { ...NO_BLEMISHES };
  const { across, extents } = now;
  let [isFolded, isStray] = [false, false];
  for (let i = 0; i < links.length; i++) {
    const link = links[i];
    const { tail, head } = link;
    const isBackward = layers[tail] > layers[head];
    const change = Number(isBackward) - Number(link.isBackward);
    found.backward += change;
    if (change !== 0 && link.isSettled) found.overruled++;
    const growth = Math.abs(layers[head] - layers[tail]) - Math.abs(reference.layers[head] - reference.layers[tail]);
    found.edgePrice += change * link.backwardPrice + growth * link.spanPrice;
    if (change > 0 && across[head] - across[tail] < (extents[head].breadth + extents[tail].breadth) / 2)
      isStray ||= !link.isOnCycle;

    if (link.isReturn && !isBackward) {
      // `priceOf` counts only the first. In one part, each further one costs as much.
      if (found.wrongReturns > 0) found.edgePrice += (link.backwardPrice * PRICES.forwardReturn) / PRICES.backward;
      found.wrongReturns++;
    }
    isFolded ||= change > 0;
    if (isBackward || link.isBackward) continue;
    found.ink += now.lengths[i] + LEAST_LENGTH;
    found.inkBefore += before.lengths[i] + LEAST_LENGTH;
  }
  if (isFolded) {
    const rows = rowsOf(reference, layers);
    const { isBuried, isCrowded } = startOf(rows, layers, now);
    const { ported } = reference;
    // Fixed ports set a row's nodes off against each other, so that it has no first line to speak of.
    const ofStart = isBuried ? PRICES.buriedStart : isCrowded && ported < 0.5 ? PRICES.crowdedStart : 0;
    const uneven = links.filter(({ tail, head }) => layers[tail] < layers[head] && rows[tail] < rows[head]).length;
    const ofOrder = (1 + ported) * (ofStart + (isStray ? PRICES.disorder : 0));
    found.rowPrice = reversalCost * (rowsPrice(rows, layers) + ofOrder + ported * PRICES.unevenFold * uneven);
  }
  found.staggered = countStaggered(reference, layers);
  for (const { members, firsts } of starts)
    if (firsts.every((v) => layers[v] > 0 && members.some((u) => layers[u] < layers[v]))) found.lostStarts++;
  if (anchors.size > 0)
    found.moves = stability * part.members.filter((node, v) => (anchors.get(node) ?? layers[v]) !== layers[v]).length;
  // Layers that break a rule say nothing of who should stand beside whom.
  const isWished = /^(NODES|PREFER)/.test(part.container.node.elk.text('modelOrder') ?? '');
  if ((reference.hasFixedOrder || isWished) && (reference.layering || reference.isAllowed))
    found[reference.hasFixedOrder ? 'breaches' : 'reordered'] += countDisordered(reference, now, before);
  if (part.container.options.hostRoutesEdges) {
    const blocked = (geometry: Geometry) => links.filter(({ tail, head }) => isBlocked(geometry, tail, head)).length;
    found.breaches += Math.max(0, blocked(now) - blocked(before));
  }
  return found;
}

/** Whether a later row comes before the start, and whether one reaches up into the first line. */
function startOf(rows: number[], layers: Int32Array, { across, extents }: Geometry) {
  let [top, firstLine, later] = [0, Infinity, Infinity];
  for (let v = 0; v < rows.length; v++) {
    if ((layers[v] - layers[top] || across[v] - across[top]) < 0) top = v;
    if (rows[v] > 0) later = Math.min(later, across[v]);
    else firstLine = Math.min(firstLine, across[v] + extents[v].breadth / 2);
  }
  return { isBuried: rows[top] > 0, isCrowded: later < firstLine };
}

function rowsPrice(rows: number[], layers: Int32Array): number {
  const firsts: number[] = [];
  const lasts: number[] = [];
  let height = 0;
  rows.forEach((row, v) => {
    firsts[row] = Math.min(firsts[row] ?? Infinity, layers[v]);
    lasts[row] = Math.max(lasts[row] ?? 0, layers[v]);
    height = Math.max(height, layers[v] + 1);
  });
  lasts[lasts.length - 1] = height - 1;
  const unused = firsts.reduce((sum, first, row) => sum + first + height - 1 - lasts[row], 0);
  return PRICES.row * (firsts.length - 1) + (PRICES.ragged * unused) / height / Math.max(1, firsts.length - 1);
}

function countStaggered({ peers, links }: Reference, layers: Int32Array): number {
  const isStaggered = Array<boolean>(links.length).fill(false);
  let count = 0;
  for (const { members, links: own } of peers) {
    if (members.every((v) => layers[v] === layers[members[0]])) continue;
    const share = own.some((i) => links[i].isBackward || links[i].isReturn) ? PEERS_BY_RETURN : 1;
    for (const i of own) {
      if (!isStaggered[i]) count += share;
      isStaggered[i] = true;
    }
  }
  return count;
}

/** Whether the members that stay in the layer that they arrived in also keep their order there. */
export function keepsOrder(
  { part, anchors, arrival = [] }: Reference,
  layers: Int32Array,
  { across }: Geometry,
): boolean {
  const stay = [...arrival.keys()].filter(
    (v) => anchors.get(part.members[v]) === layers[v] && !Number.isNaN(arrival[v]),
  );
  stay.sort((u, v) => layers[u] - layers[v] || arrival[u] - arrival[v]);
  return stay.every((v, i) => i === 0 || layers[stay[i - 1]] !== layers[v] || across[stay[i - 1]] <= across[v]);
}

/** Neighbours in one of ELK's layers that no longer follow each other across the flow. */
function countDisordered({ layers, sequence }: Reference, now: Geometry, before: Geometry): number {
  const sorted = [...sequence].sort((u, v) => layers[u] - layers[v] || before.across[u] - before.across[v]);
  const start = (v: number) => now.across[v] - now.extents[v].breadth / 2;
  return sorted.filter((v, i) => {
    const u = sorted[i - 1];
    return i > 0 && layers[u] === layers[v] && (now.across[u] >= now.across[v] || start(u) >= start(v));
  }).length;
}
