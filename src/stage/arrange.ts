import type { Arrangement, Survey } from '../arrange/arrangement.ts';
import { attachmentsIn } from '../arrange/attachments.ts';
import type { Finished } from '../arrange/finish.ts';
import { offersOf } from '../arrange/offers.ts';
import { InputError } from '../core/errors.ts';
import { leastBy } from '../core/lists.ts';
import type { Steps } from '../core/steps.ts';
import { zoomIn } from '../elk/pane.ts';
import type { Progress } from '../elk/types.ts';
import { layersIn } from '../elk/write/fix.ts';
import { hurdleFor, isHopeless, isSlow, rivalsFor, SPECKS, TOO_LARGE } from '../fit/budgets.ts';
import { judge, looksPrice } from '../fit/judge.ts';
import { legibility, PRICES } from '../fit/prices.ts';
import { movesPrice, structurePrice, upheavalPrice } from '../fit/rivals.ts';
import { type Routed, type Stock, settled, tooSmall } from '../fit/stock.ts';
import { EFFORTS, type Effort } from '../solve/settings.ts';
import type { Call } from './read.ts';
import { type Layered, type Setting, Version } from './version.ts';

/** An arrangement that has been drawn. */
interface Rival {
  version: Version;
  /** ELK's own drawing of it, and its price before any layer changes. */
  stock: Stock;
  price: number;
  layered?: Layered;
  /** What its solve had to tell. The caller hears only the winner's. */
  progress?: Progress[];
  /** The whole price of its best drawing so far. */
  paid: number;
  worth: number;
  rank: number;
}

/** By how much the drawing of an arrangement may be worth more than was predicted. */
const DOUBT = 0.05;
/** The factor by which settling enlarges a drawing, where that has not been tried. */
const USUAL_GROWTH = 1.15;
/** Folding may make up for this much worth between two arrangements. */
const CLOSE = 0.2;

/** Chooses an arrangement and its layers. A diagram that is readable in the first arrangement keeps it. */
export function* arrange(call: Call, first: Arrangement, setting: Setting): Steps<Layered> {
  const version = new Version(call, first, setting);
  let stock = yield* version.begin();
  if (!stock) return version.counted;
  const efforts = version.call.containers.flatMap(({ reason, options }) => (reason ? [] : options.effort));
  const effort = leastBy(efforts, (each) => -EFFORTS.indexOf(each));
  if (stock.zoom >= stock.minZoom) {
    const layered = yield* version.fit(stock, effort);
    // ELK's own drawing may be readable only because it breaks a rule.
    const zoom = layered.result?.finished.zoom ?? stock.zoom;
    if (zoom >= stock.minZoom) return layered;
    stock = { ...stock, zoom, reference: stock.reference && { ...stock.reference, zoom } };
  }
  if (isHopeless(effort, stock, call.diagram)) {
    call.warnings.add(TOO_LARGE);
    return yield* version.fit(tooSmall(stock), 'FAST');
  }
  // The paper's objectives are for the graph as it is.
  if (!stock.routed || version.counted.plan.size > 0) return yield* version.fit(tooSmall(stock), effort);
  const attached = yield* unlessRefused(withAttachments(version, stock, stock.routed, effort));
  return attached ?? (yield* new Contest(version, tooSmall(stock), stock.routed, effort).run());
}

/** The best arrangement in which attachments stand beside their owners, unless there are none or that would not do. */
function* withAttachments(first: Version, stock: Stock, routed: Routed, effort: Effort): Steps<Layered | undefined> {
  const { outer, setting, arrangement } = first;
  const attachments = outer.containers.flatMap((container) => attachmentsIn(container, routed.finished.picture));
  if (attachments.length === 0 || !setting.finisher.showsRoutes) return undefined;
  const version = first.rearranged({ ...arrangement, attachments }, first.survey(stock, routed), stock.reference);
  const own = yield* version.begin();
  const best = own?.routed && (yield* new Contest(version, tooSmall(own), own.routed, effort).run());
  return best?.result?.faults.length === 0 && best.result.finished.zoom >= stock.zoom ? best : undefined;
}

/** The arrangements of a diagram that is too small, each judged by its drawing. */
class Contest {
  private readonly survey: Survey;
  private readonly first: Rival;
  private readonly rivals: Rival[];
  /** What the routes of the first cost, and by what factor settling enlarged it. Others are expected to be alike. */
  private readonly looks: number;
  private readonly growth: number;

  constructor(
    version: Version,
    stock: Stock,
    routed: Routed,
    private readonly effort: Effort,
  ) {
    this.survey = version.survey(stock, routed);
    this.first = { version, stock, price: 0, paid: 0, worth: 0, rank: 0 };
    this.rivals = [this.first];
    const finished = settled(version.setting.finisher, stock, routed.finished);
    this.looks = looksPrice(finished);
    this.growth =
      finished.picture === routed.finished.picture && finished.polished ? USUAL_GROWTH : finished.zoom / stock.zoom;
    this.judge(this.first, finished, 0);
  }

  private get best(): Rival {
    return leastBy(this.rivals, ({ rank }) => -rank);
  }

  *run(): Steps<Layered> {
    yield* this.drawOffers();
    // Proofs are slow, so only the winner gets one.
    const effort = this.effort === 'EXACT' && this.rivals.length > 1 ? 'BALANCED' : this.effort;
    const [{ minZoom }, { diagram }] = [this.first.stock, this.first.version.outer];
    const most = legibility(1, minZoom) - PRICES.change - PRICES.folding - this.looks;
    for (const rival of this.toFold()) {
      // A slow diagram that another arrangement has left far from readable is not drawn a third time.
      const isSpent = rival !== this.first && isSlow(diagram) && rival.stock.zoom < SPECKS * minZoom;
      if (isSpent || most - rival.price <= this.best.worth) continue;
      rival.stock = tooSmall(rival.stock);
      yield* this.fit(rival, effort);
    }
    for (;;) {
      const { best } = this;
      if (!best.layered) yield* this.fit(best, effort);
      else if (effort !== this.effort) return yield* best.version.fit(best.stock, this.effort);
      else {
        for (const progress of best.progress ?? []) best.version.call.onProgress?.(progress);
        return { ...best.layered, result: best.layered.result && { ...best.layered.result, price: best.paid } };
      }
    }
  }

  /** Has ELK draw the arrangements that promise most. */
  private *drawOffers(): Steps {
    const { survey } = this;
    const { version, stock } = this.first;
    const { pane, zoom, minZoom, drawingTime } = stock;
    const { diagram, clock } = version.outer;
    const hasTime = () => clock.remaining > 2 * drawingTime;
    if (!hasTime()) return;
    const offers = offersOf(survey, {
      shared: diagram.compact,
      hasRouter: version.setting.finisher.showsRoutes,
      worthOf: (arrangement, size) =>
        legibility(this.growth * zoomIn(pane, size), minZoom, [0.85 * minZoom, 1.05 * minZoom]) -
        this.looks -
        structurePrice(survey, arrangement),
    });
    const larger = offers.filter(({ size }) => zoomIn(pane, size) > zoom);
    for (const { arrangement, worth } of larger.slice(0, rivalsFor(this.effort, diagram))) {
      if (worth + DOUBT - hurdleFor(diagram) <= this.best.worth || !hasTime()) return;
      yield* this.enter(arrangement);
    }
  }

  private *enter(arrangement: Arrangement): Steps {
    const version = this.first.version.rearranged(arrangement, this.survey, this.first.stock.reference);
    const stock = yield* unlessRefused(version.begin());
    if (!stock?.routed) return;
    const price = structurePrice(this.survey, arrangement);
    const rival = { version, stock, price, paid: 0, worth: 0, rank: 0 };
    this.rivals.push(rival);
    this.judge(rival, settled(version.setting.finisher, stock, stock.routed.finished), 0);
    // ELK's own drawing does not know where rows are joined.
    if (arrangement.rows.size > 0) yield* this.fit(rival, this.effort === 'FAST' ? 'FAST' : 'BALANCED');
  }

  /** The best arrangement that has no rows yet, and the first if it is not far behind. Under `SNAKE`, none. */
  private toFold(): Rival[] {
    const { first, rivals } = this;
    const rowsOf = ({ version }: Rival) => [...version.arrangement.rows.keys()];
    const isSnake = (rival: Rival) =>
      rival.worth > first.worth && rowsOf(rival).some(({ options }) => options.fold === 'SNAKE');
    if (rivals.some(isSnake)) return [];
    const best = leastBy(
      rivals.filter((rival) => rowsOf(rival).length === 0),
      ({ worth }) => -worth,
    );
    return best !== first && first.worth > best.worth - CLOSE && !isSlow(first.version.outer.diagram)
      ? [best, first]
      : [best];
  }

  private *fit(rival: Rival, effort: Effort): Steps {
    const { version, stock } = rival;
    const isFirst = rival === this.first;
    const progress: Progress[] = [];
    const steps = version.fit(stock, effort, this.rivals.length > 1 ? (each) => progress.push(each) : undefined);
    const layered = yield* isFirst ? steps : unlessRefused(steps);
    Object.assign(rival, { layered, progress });
    if (layered?.result) {
      const moves = movesPrice(version.arrangement, version.layersFrom(layersIn(layered.plan)));
      this.judge(rival, layered.result.finished, layered.result.price + moves);
    }
    // Without a drawing, the first arrangement is still better than none.
    else rival.worth = rival.rank = isFirst ? -Number.MAX_VALUE : -Infinity;
  }

  /** Another arrangement must be shown larger than ELK's own drawing of the first. */
  private judge(rival: Rival, finished: Finished, price: number): void {
    const { stock } = this.first;
    rival.paid = rival.price + price + upheavalPrice(this.survey, finished);
    const { worth, rank } = judge(finished, rival.paid, stock);
    const isOut = rival !== this.first && finished.zoom <= stock.zoom;
    Object.assign(rival, isOut ? { worth: -Infinity, rank: -Infinity } : { worth, rank });
  }
}

/** Nothing, if the rules of an arrangement cannot be met together with the caller's. */
function* unlessRefused<T>(steps: Steps<T>): Steps<T | undefined> {
  try {
    return yield* steps;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
