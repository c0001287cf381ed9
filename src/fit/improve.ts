import type { Clock } from '../core/clock.ts';
import { groupBy, leastBy, sumOf } from '../core/lists.ts';
import { Random } from '../core/random.ts';
import { toSize } from '../elk/index.ts';
import type { Assembly, Selection } from './assembly.ts';
import type { Budget } from './budgets.ts';
import type { Candidate } from './candidates.ts';

/** A climb accepts a step that loses up to this much worth at first, and none at the end. */
const SLACK = 0.01;

/**
 * The model knows nothing of crossings, or of the gaps that straight edges leave. So its layerings are only where
 * local search starts, on the predicted worth of the whole drawing. Returns a selection for each trial, the best first.
 */
export function* improve(assembly: Assembly, { sketches, trials: count }: Budget, clock: Clock) {
  const { parts, sketcher, allowed } = assembly;
  if (
    sketches === 0 &&
    allowed === assembly.stock &&
    parts.every((part) => part.optimum === part.stock && !part.reference.hasWrongReturn)
  )
    return [allowed];
  const [began, unit] = [sketcher.work, sumOf(parts, ({ stock }) => stock.sketch.work)];
  const spent = () => (sketcher.work - began) / (unit * (sketches + 1));
  for (const part of parts) {
    const end = sketcher.work + (part.stock.sketch.work * sketches) / 4;
    part.fillPool(() => sketcher.work < end && !clock.isUp());
  }
  const random = new Random(1);
  const starts = startsOf(assembly, spent);
  const best = (selections: Selection[], most: number) => {
    const sorted = selections.sort((a, b) => b.worth - a.worth);
    const alike = groupBy(sorted, ({ candidates }) => candidates.map(({ layers }) => layers.join()).join());
    return [...alike.values()].map(([first]) => first).slice(0, most);
  };
  // Half of the climbs end early, so that the better half gets more of the work.
  let climbs = best(starts, 2 * count);
  for (const end of [0.5, 1]) {
    const current = [...climbs];
    for (let step = 0; spent() < end && !clock.isUp(); step++) {
      const i = step % climbs.length;
      const next = neighbourOf(assembly, current[i], random);
      sketcher.work++;
      if (next.worth >= current[i].worth - SLACK * (1 - spent()) * random.next()) current[i] = next;
      if (current[i].worth > climbs[i].worth) climbs[i] = current[i];
      if (step % 32 === 0) yield* clock.breathe();
    }
    climbs = best(climbs, count);
  }
  return climbs;
}

const weightOf = (assembly: Assembly, part: number): number => assembly.parts[part].stock.sketch.order.length ** 1.5;

function startsOf(assembly: Assembly, spent: () => number): Selection[] {
  const { parts, stock, whole } = assembly;
  const choose = (pick: (options: Candidate[], part: number) => Candidate) => {
    const options = parts.map((part) => (part.allowsStock ? [part.stock, ...part.pool] : part.pool));
    return assembly.with(stock, new Map(options.map((own, part) => [part, pick(own, part)])));
  };
  const starts = [assembly.allowed];
  if (parts.length > 1) {
    // Parts side by side gain only if all of them shrink, so each is made to fit the pane at one and the same zoom.
    for (const share of [0.25, 0.5, 0.75, 1]) {
      const zoom = whole.zoom ** (1 - share);
      const cost = ({ sketch, blemishes }: Candidate, part: number) => {
        const { width, height } = toSize(sketch, parts[part].reference.part.container.direction);
        const excess = zoom * Math.max(width / whole.pane.width, height / whole.pane.height);
        return Math.log(Math.max(1, excess)) + blemishes.edgePrice;
      };
      if (spent() < 0.5) starts.push(choose((options, part) => leastBy(options, (each) => cost(each, part))));
    }
    starts.push(choose((_, part) => parts[part].optimum));
  }
  const base = leastBy(starts, ({ worth }) => -worth);
  const largest = leastBy([...parts.keys()], (part) => -weightOf(assembly, part));
  for (const [i, candidate] of parts[largest].pool.entries())
    if (i === 0 || parts.length === 1 || spent() < 0.5)
      starts.push(assembly.with(base, new Map([[largest, candidate]])));
  return starts;
}

/** One random step: another candidate for one part, or a variation of its present one. */
function neighbourOf(assembly: Assembly, from: Selection, random: Random): Selection {
  const { parts } = assembly;
  let part = 0;
  let rest = random.next() * sumOf(parts.keys(), (each) => weightOf(assembly, each));
  while (part + 1 < parts.length && rest > weightOf(assembly, part)) rest -= weightOf(assembly, part++);
  const { pool, stock, allowsStock } = parts[part];
  const choice = parts.length > 1 ? random.next() : 1;
  const candidate =
    choice < 0.3
      ? (pool[random.below(pool.length + Number(allowsStock))] ?? stock)
      : parts[part].vary(from.candidates[part], assembly.shapesOf(from, part), random);
  if (!candidate) return from;
  const changes = new Map([[part, candidate]]);
  for (const like of random.next() < 0.7 ? assembly.likes[part] : []) {
    const adopted = parts[like].adopt(candidate, assembly.shapesOf(from, like));
    if (adopted) changes.set(like, adopted);
  }
  return assembly.with(from, changes);
}
