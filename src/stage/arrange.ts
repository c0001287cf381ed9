import type { Survey } from '../arrange/arrangement.ts';
import { asWritten } from '../arrange/directions.ts';
import { blocksMore, type Finished } from '../arrange/finish.ts';
import { offersOf } from '../arrange/offers.ts';
import { leastBy } from '../core/lists.ts';
import type { Steps } from '../core/steps.ts';
import { RIVALS } from '../fit/budgets.ts';
import { zoomIn } from '../fit/pane.ts';
import { legibility, PRICES } from '../fit/prices.ts';
import { drawingPrice, structurePrice, upheavalPrice } from '../fit/rivals.ts';
import { type Stock, tooSmall } from '../fit/stock.ts';
import { EFFORTS, type Effort } from '../solve/settings.ts';
import type { Call } from './read.ts';
import { type Begun, type Layered, type Use, Version } from './version.ts';

/** An arrangement that has been drawn. */
interface Rival {
  begun: Required<Begun>;
  /** Its price before any layer changes. */
  price: number;
  layered?: Layered;
  worth: number;
}

/** By how much an arrangement's drawing may be worth more than was predicted, and the least that a fold costs. */
const [DOUBT, LEAST_FOLD] = [Number(process.env.DOUBT ?? 0.05), PRICES.change + PRICES.folding];

/** Folding may make up for this much worth. */
const CLOSE = 0.2;

/** Chooses an arrangement and its layers. A diagram that is readable as the options arrange it keeps that arrangement. */
export function* arrange(call: Call, use: Use): Steps<Layered> {
  const version = new Version(call, asWritten(call.containers, use.hasRouter, call.warnings), use);
  const { layered, fit } = yield* version.begin();
  if (!fit) return layered;
  const { stock, task } = fit;
  const efforts = [...task.anchors.keys()].map(({ container }) => container.options.effort);
  const effort = leastBy(efforts, (each) => -EFFORTS.indexOf(each));
  if (stock.zoom >= stock.minZoom) return yield* version.fit({ layered, fit }, effort, true);

  const first = { layered, fit: { task, stock: tooSmall(stock) } };
  // The paper's objectives are for the graph as it is.
  if (!stock.finished || layered.plan.size > 0) return yield* version.fit(first, effort, true);
  return yield* new Contest(first, version.survey({ ...stock, finished: stock.finished }), use, effort).run();
}

/** The arrangements of a diagram that is too small, each judged by its drawing. */
class Contest {
  private readonly stock: Stock;
  private readonly rivals: Rival[];

  constructor(
    first: Required<Begun>,
    private readonly survey: Survey,
    private readonly use: Use,
    private readonly effort: Effort,
  ) {
    this.stock = first.fit.stock;
    this.rivals = [{ begun: first, price: 0, worth: this.worthOf(this.stock.finished as Finished, 0) }];
  }

  private get best(): Rival {
    return leastBy(this.rivals, ({ worth }) => -worth);
  }

  *run(): Steps<Layered> {
    yield* this.drawOffers();
    // Proofs are slow, so only the winner gets one.
    const effort = this.effort === 'EXACT' && this.rivals.length > 1 ? 'BALANCED' : this.effort;
    for (const rival of this.toFold()) {
      if (legibility(1, this.stock.minZoom) - rival.price - LEAST_FOLD <= this.best.worth) continue;
      rival.begun.fit.stock = tooSmall(rival.begun.fit.stock);
      yield* this.fit(rival, effort);
    }
    while (!this.best.layered) yield* this.fit(this.best, effort);
    const { best } = this;
    if (effort !== this.effort) return yield* best.begun.layered.version.fit(best.begun, this.effort, true);
    return best.layered as Layered;
  }

  /** The best arrangement that has no rows yet, and the first if it is not far behind. Under `SNAKE`, none. */
  private toFold(): Rival[] {
    const rowsOf = ({ begun }: Rival) => [...begun.layered.version.arrangement.rows.keys()];
    if (this.rivals.flatMap(rowsOf).some(({ options }) => options.fold === 'SNAKE')) return [];
    const [first] = this.rivals;
    const best = leastBy(
      this.rivals.filter((rival) => rowsOf(rival).length === 0),
      ({ worth }) => -worth,
    );
    return best !== first && first.worth > best.worth - CLOSE ? [best, first] : [best];
  }

  /** Has ELK draw the arrangements that promise most. */
  private *drawOffers(): Steps {
    const { survey, stock, use } = this;
    const { outer } = this.rivals[0].begun.layered.version;
    const offers = offersOf(survey, {
      shared: outer.diagram.compact,
      hasRouter: use.hasRouter,
      worthOf: (arrangement, size) =>
        legibility(zoomIn(stock.pane, size), stock.minZoom, [
          Math.max(stock.zoom, 0.85 * stock.minZoom),
          1.05 * stock.minZoom,
        ]) - structurePrice(survey, arrangement),
    });
    for (const { arrangement, size, worth } of offers
      .filter(({ size }) => zoomIn(stock.pane, size) > stock.zoom)
      .slice(0, RIVALS[this.effort])) {
      if (worth + DOUBT <= this.best.worth || outer.clock.remaining < 2 * stock.drawingTime) break;
      const { layered, fit } = yield* new Version(outer, arrangement, use, survey).begin();
      const finished = fit?.stock.finished;
      if (!finished) continue;
      const price = structurePrice(survey, arrangement) + drawingPrice(survey, stock.finished as Finished, finished);
      const rival = {
        begun: { layered, fit },
        price,
        worth: this.worthOf(finished, price + PRICES.clash * finished.clashes),
      };
      this.rivals.push(rival);
      if (process.env.DEBUG)
        console.log(
          '  offer',
          [...arrangement.directions.values()].map((d) => d[0]).join(''),
          arrangement.isBoxed ? 'boxed' : '',
          arrangement.packing ?? '',
          arrangement.stacks.map((s) => `${s.branches.length}/${s.columns}`).join(),
          arrangement.rows.size ? 'rows' : '',
          'est',
          zoomIn(stock.pane, size).toFixed(2),
          'is',
          fit.stock.zoom.toFixed(2),
          'x',
          finished.crossings,
          'clash',
          finished.clashes,
          'price',
          price.toFixed(3),
          'worth',
          (rival.worth - this.rivals[0].worth).toFixed(3),
        );
      // ELK's own drawing knows nothing of the constraints.
      if ([...fit.task.anchors.keys()].some(({ rules }) => rules.some(({ kind }) => kind === 'sameLayer')))
        yield* this.fit(rival, 'BALANCED');
    }
  }

  private *fit(rival: Rival, effort: Effort): Steps {
    const isFirst = rival === this.rivals[0];
    rival.layered = yield* rival.begun.layered.version.fit(rival.begun, effort, isFirst && effort === this.effort);
    const { result } = rival.layered;
    // Without a drawing, the first arrangement is still better than none.
    if (result) rival.worth = this.worthOf(result.finished, rival.price + result.price);
    else rival.worth = isFirst ? -Number.MAX_VALUE : -Infinity;
    if (process.env.DEBUG)
      console.log(
        '  fit',
        this.rivals.indexOf(rival),
        result && zoomIn(this.stock.pane, result.finished.size).toFixed(2),
        'x',
        result?.finished.crossings,
        rival.worth.toFixed(3),
      );
  }

  /** No other arrangement may be shown smaller than the first, or lead more of a host's edges through nodes. */
  private worthOf(finished: Finished, price: number): number {
    const { pane, zoom, minZoom } = this.stock;
    const own = zoomIn(pane, finished.size);
    const isFirst = !this.rivals || this.rivals[0].layered?.result?.finished === finished;
    return (own <= zoom || blocksMore(finished, this.stock.finished as Finished)) && !isFirst
      ? -Infinity
      : legibility(own, minZoom) - price - upheavalPrice(this.survey, finished);
  }
}
