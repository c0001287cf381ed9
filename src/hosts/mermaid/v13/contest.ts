import type { LayoutModel } from '@mermaid-js/core/layout';
import type { Finished } from '../../../arrange/finish.ts';
import { leastBy } from '../../../core/lists.ts';
import type { Diagram } from '../../../elk/read/diagram.ts';
import { isNotWorthWaiting } from '../../../fit/budgets.ts';
import { judge, polish, type Standard, type Verdict } from '../../../fit/judge.ts';
import { PRICES } from '../../../fit/prices.ts';
import type { Setting } from '../../../stage/version.ts';
import { toPicture } from './model.ts';

/** From this many times `minZoom`, a larger drawing is hardly easier to read. */
const AMPLE = 4 / 3;

/** The drawings of one diagram by Mermaid and by ELK, before the one judge. */
export class Contest {
  readonly verdicts: Verdict[] = [];
  readonly standard: Standard;

  constructor(
    private readonly diagram: Diagram,
    private readonly setting: Setting,
    private readonly own: LayoutModel | undefined,
  ) {
    this.standard = { minZoom: setting.finisher.terms.minZoom, ceiling: 1, reference: own && this.checked(own) };
  }

  /** Enters Mermaid's own drawing, or that drawing turned. */
  enter(model: LayoutModel): void {
    const { standard } = this;
    const routed = (model === this.own && standard.reference) || this.checked(model);
    const settled = this.setting.finisher.settle(routed, true, standard.reference?.zoom ?? 0);
    this.verdicts.push(judge(settled, model === this.own ? -PRICES.familiar : PRICES.turn, standard));
  }

  /** The winner so far, polished. There must be one. */
  best(): Verdict {
    const { verdicts, standard } = this;
    const asLarge = verdicts.filter(({ finished }) => finished.zoom >= (standard.reference?.zoom ?? 0));
    const verdict = leastBy(asLarge.length > 0 ? asLarge : verdicts, ({ rank }) => -rank);
    return Object.assign(verdict, polish(verdict, standard));
  }

  /** Whether the best is clean and comfortable to read. ELK's is then seldom better, and never by much. */
  isDecided(): boolean {
    const { minZoom } = this.standard;
    if (!this.verdicts.some(({ finished }) => finished.zoom >= minZoom)) return false;
    const { faults, finished } = this.best();
    const { zoom, crossings, jogs, tight } = finished;
    return zoom >= Math.min(1, AMPLE * minZoom) && faults.length + crossings + jogs + tight === 0;
  }

  isHopeless(): boolean {
    const { verdicts, standard } = this;
    return verdicts.length > 0 && verdicts.every(({ finished }) => isNotWorthWaiting(finished, standard.minZoom));
  }

  private checked(model: LayoutModel): Finished {
    return this.setting.finisher.route(toPicture(model, this.diagram, this.setting.style));
  }
}
