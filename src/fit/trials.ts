import type { Steps } from '../core/steps.ts';
import {
  type Container,
  type Drawing,
  type Fix,
  geometryOf,
  isDrawnAsFixed,
  type Json,
  stockGroups,
} from '../elk/index.ts';
import type { Assembly, Selection } from './assembly.ts';
import { blemishesOf } from './blemishes.ts';
import { GOOD_ZOOM, hurdleFor, isOutOfReach, MARGIN, PATIENCE } from './budgets.ts';
import { type Choice, choiceOf } from './choice.ts';
import { judge, polish } from './judge.ts';
import { addBlemishes, crossingsPrice, NO_BLEMISHES, PRICES, priceOf } from './prices.ts';
import { attempt, type Stock, settled, type Task } from './stock.ts';

/** A choice with its real drawing, and what that is worth. */
interface Trial extends Choice {
  selection: Selection;
  worth: number;
  rank: number;
}

/** Has ELK draw selections, and keeps the best drawing. ELK's own is the first, if it meets every rule. */
export class Trials {
  best: Trial | undefined;
  private drawn = 0;
  private readonly own: Trial | undefined;
  private readonly leastZoom: number = 0;

  constructor(
    private readonly task: Task,
    private readonly stock: Stock,
    private readonly assembly: Assembly,
  ) {
    if (!stock.drawing || assembly.allowed !== assembly.stock) return;
    this.best = this.own = this.judge(assembly.stock, choiceOf(assembly, assembly.stock, task, false), stock.drawing);
    // Staying in place may cost size, and nothing else may.
    if (this.own && assembly.parts.every(({ reference }) => reference.anchors.size === 0))
      this.leastZoom = Math.min(stock.zoom, this.own.result?.finished.zoom ?? 1);
  }

  /** The selection's drawing, if it is usable. */
  *draw(selection: Selection): Steps<Trial | undefined> {
    if (selection === this.assembly.stock && this.own) return this.own;
    this.drawn++;
    if (this.best && this.task.clock.remaining < this.stock.drawingTime) return undefined;
    const trial = yield* this.drawOne(selection, true);
    if (trial && trial.rank > (this.best?.rank ?? -Infinity)) this.best = trial;
    return trial;
  }

  /** Draws at most `most` times. The selections come best first, and each must promise more than the best so far. */
  *drawBest(selections: Selection[], most: number): Steps {
    const { assembly, own, stock } = this;
    const hurdle = hurdleFor(this.task.renderer.diagram);
    for (const selection of selections) {
      const promise = selection.worth - assembly.stock.worth - MARGIN * this.drawn - hurdle;
      if (this.drawn >= most || (own && this.best && promise <= this.best.worth - own.worth)) break;
      if (own && this.best === own && this.drawn >= PATIENCE) break;
      const { zoom = 1, crossings = Infinity } = this.best?.result?.finished ?? {};
      if (this.drawn > 0 && isOutOfReach(this.task.renderer.diagram, zoom, stock.minZoom)) break;
      const isGood =
        zoom >= GOOD_ZOOM * stock.minZoom && crossings <= stock.crossings && !this.best?.result?.faults.length;
      if (this.best !== own && isGood && !this.task.finisher.terms.isCareful) break;
      yield* this.draw(selection);
    }
  }

  private *drawOne(selection: Selection, isGuided: boolean): Steps<Trial | undefined> {
    const choice = choiceOf(this.assembly, selection, this.task, isGuided);
    const drawing = yield* attempt(this.task, choice.fixes);
    if (drawing?.misdrawn.length === 0) return this.judge(selection, choice, drawing);
    // ELK fails on a given order in some graphs that it can otherwise draw.
    return isGuided && (!this.best || !this.task.clock.isUp()) ? yield* this.drawOne(selection, false) : undefined;
  }

  /** Nothing, if the drawing is too small, is not in the chosen layers, or breaks what the author asked for. */
  private judge(selection: Selection, choice: Choice, drawing: Drawing): Trial | undefined {
    const { stock, assembly } = this;
    const isStock = drawing === stock.drawing;
    if (drawing.misdrawn.length > 0) return undefined;
    const unread = [...choice.plan].filter(
      ([each, fix]) => !choice.fixes.has(each) && !showsLayers(drawing.of, each, fix),
    );
    if (unread.length > 0 && !isStock) return undefined;
    const plan = new Map(choice.plan);
    for (const [container] of unread) plan.delete(container);

    const routed = (isStock && stock.routed) || this.task.route(drawing, choice.wraps);
    const finished = settled(this.task.finisher, stock, routed.finished);
    if (finished.zoom < this.leastZoom) return undefined;
    const blemishes = {
      ...NO_BLEMISHES,
      changed: Number(!isStock),
      unlike: selection.blemishes.unlike,
      // The judge prices the crossings.
      crossings: stock.crossings,
      detours: finished.detours,
    };
    assembly.parts.forEach(({ reference }, i) => {
      const geometry = isStock ? reference.geometry : geometryOf(reference.part, drawing.of);
      addBlemishes(blemishes, blemishesOf(reference, selection.candidates[i].layers, geometry, reference.geometry));
    });
    // Where only our layers meet the constraints, a breach is the lesser evil.
    if (blemishes.breaches > 0 && this.own) return undefined;
    const rough = { ...routed, ...judge(finished, priceOf(blemishes, stock), stock) };
    // Between ports, polishing may remove most of the crossings that ELK gives a folded drawing.
    const hasPorts = choice.wraps.some(({ edge }) => edge.source.port ?? edge.target.port);
    const hope = hasPorts ? crossingsPrice(finished.crossings, finished.crossings / 4) : 0;
    const isInDoubt = hope > 2 * PRICES.change && rough.rank + hope > (this.best?.rank ?? Infinity);
    const result = isInDoubt ? polish(rough, stock) : rough;
    // Drift decides among the layerings of one arrangement. No reader sees it.
    const drift = stock.gain > 0 ? PRICES.drift * selection.blemishes.drifted : 0;
    return { ...choice, plan, result, selection, worth: result.worth - drift, rank: result.rank - drift };
  }
}

/** Whether ELK, told nothing about the container, drew it in these layers. */
function showsLayers(drawn: (element: Json) => Json, container: Container, fix: Fix): boolean {
  const layers = new Map(fix.groups.flatMap((group) => [...group]));
  const groups = stockGroups(container).map((group) => new Map(group.map((node) => [node, layers.get(node) ?? 0])));
  return isDrawnAsFixed(container, { groups }, ({ json }) => drawn(json));
}
