// The steps after ELK: route, settle, check and measure.
import { countBlocked } from '../check/blocked.ts';
import { faultsIn } from '../check/check.ts';
import { type Fault, newFaults } from '../check/faults.ts';
import type { Clock } from '../core/clock.ts';
import { once } from '../core/lists.ts';
import { type Container, type Edge, isPool, type Size, zoomIn } from '../elk/index.ts';
import { type Measures, measure } from '../picture/measures.ts';
import type { Picture } from '../picture/picture.ts';
import { joinForks } from '../route/forks.ts';
import { clearTitles, mend } from '../route/mend.ts';
import { refit } from '../route/refit.ts';
import { hasLooseBorder, isDetour } from '../route/scene.ts';
import { untangle } from '../route/untangle.ts';
import type { Round } from '../settle/edges.ts';
import { repack } from '../settle/repack.ts';
import { isTooLarge, settle } from '../settle/settle.ts';
import { structureOf } from '../settle/structure.ts';

/** What a picture needs beyond what ELK did. */
export interface Work {
  /** The edges that ELK did not draw, or drew without knowing what they are for. */
  routed: Set<Edge>;
  /** The edges whose routes are part of a pattern, and keep their shape. */
  patterned: Set<Edge>;
}

/** A picture of the caller's diagram, checked and measured. */
export interface Finished extends Measures {
  picture: Picture;
  /** Missing if it is just as ELK, or the host, draws it without us. */
  work: Work | undefined;
  zoom: number;
  /** Whether settling gave up room that looks best, to reach that zoom. */
  isSqueezed?: boolean;
  /** The same with better routes and settled to the end, which takes several times as long. */
  polished?: () => Finished;
  faults: Fault[];
  /** The wraps that run round the outside of their rows. */
  detours: number;
  /** Under `hostRoutesEdges`: what `countBlocked` says of the host's edges. */
  blocked: number[];
}

export interface Terms {
  containers: Container[];
  pane: Size;
  minZoom: number;
  clock: Clock;
  /** Whether the result holds routes and coordinates, which `assignLayers` leaves to stock ELK. */
  hasRouter: boolean;
  /** Whether every candidate is polished before it is judged. That is slower, and now and then finds a better one. */
  isCareful: boolean;
  /** Whether a round of settling takes so long that it is not repeated. */
  isSlow: boolean;
  warnings: Set<string>;
}

export const noWork = (): Work => ({ routed: new Set(), patterned: new Set() });

/** From these shares of `minZoom`, settling may make a drawing readable, and then giving up all spare room. */
const [WITHIN_REACH, NEARLY] = [0.7, 0.75];

export const fully = (finished: Finished): Finished => finished.polished?.() ?? finished;

export const blocksMore = (a: Finished, b: Finished): boolean => a.blocked.some((count, i) => count > b.blocked[i]);

export class Finisher {
  /** Whether the reader sees the routes that we draw. */
  readonly showsRoutes: boolean;
  private readonly mode;
  private readonly settled = new WeakMap<Finished, Finished>();

  constructor(readonly terms: Terms) {
    const options = terms.containers[0]?.options;
    this.showsRoutes = terms.hasRouter && !options?.hostRoutesEdges;
    this.mode = terms.hasRouter ? (options?.settle ?? 'AUTO') : 'NEVER';
  }

  /** Routes what is left to route. Nodes stay where they are. */
  route(picture: Picture, work?: Work): Finished {
    if (work && (this.showsRoutes || work.routed.size > 0)) {
      const edges = [...new Set([...work.routed, ...picture.wraps])];
      mend(picture, edges);
      if (clearTitles(picture) || edges.length > 0) refit(picture);
    }
    return this.checked(picture, work);
  }

  /**
   * The same drawing with new coordinates, or itself where `compact.settle` says so or settling would spoil it.
   * `isWanted` decides under `AUTO`. No room is added that would show it at less than `leastZoom`. This is enough to
   * judge it by, and only a winner gets its `polished` form.
   */
  settle(routed: Finished, isWanted: boolean, leastZoom: number): Finished {
    if (this.mode === 'NEVER' || (this.mode === 'AUTO' && !isWanted)) return routed;
    // Where settling would neither make it readable nor mend it, it can be judged as it is.
    const canWait = routed.zoom < WITHIN_REACH * this.terms.minZoom && (!routed.work || routed.faults.length === 0);
    const anew = () => this.settleAnew(routed, leastZoom);
    const later = () => ({
      ...routed,
      jogs: 0,
      tight: 0,
      polished: once(() => fully(anew())),
    });
    const now = () => (this.terms.isCareful ? fully(anew()) : anew());
    const settled = this.settled.get(routed) ?? (canWait && !this.terms.isCareful ? later() : now());
    this.settled.set(routed, settled);
    return settled;
  }

  private settleAnew(routed: Finished, leastZoom: number): Finished {
    const { containers, pane, minZoom, clock, warnings } = this.terms;
    const work = routed.work ?? noWork();
    const mustStop = () => clock.isUp();
    const picture = routed.picture.copy();
    const isKept = ({ node, reason, namedStrategy }: Container) =>
      this.mode === 'AUTO' && reason !== undefined && !(namedStrategy && node.children.some(isPool));
    const structure = isTooLarge(picture) ? undefined : structureOf(picture, containers, isKept, work.patterned);
    if (!structure && this.mode === 'ALWAYS' && picture.diagram.nodes.length > 1)
      warnings.add(
        'compact.settle = ALWAYS is ignored: the diagram is too large for it, or its edges are not orthogonal.',
      );
    if (!structure || mustStop()) return routed;

    const aim = {
      pane,
      minZoom,
      mustStop,
      referenceZoom: leastZoom,
      leastZoom: Math.max(leastZoom, Math.min(minZoom, routed.zoom)),
    };
    /** Gives up all spare room if that makes it readable. Falls back to `before` if settling has spoilt it. */
    const finish = (given: Picture, before: Finished, rounds: Round[]): Finished => {
      const zoom = zoomIn(pane, given.size);
      const squeezed = zoom < minZoom && zoom >= NEARLY * minZoom ? given.copy() : undefined;
      if (squeezed) settle(squeezed, structure, { ...aim, leastZoom: minZoom }, rounds);
      const after = this.checked(squeezed && zoomIn(pane, squeezed.size) >= minZoom ? squeezed : given, work);
      const isSqueezed = [minZoom, aim.leastZoom].some((limit) => limit < 1 && Math.abs(after.zoom - limit) < 2e-3);
      const isSpoilt = newFaults(after.faults, before.faults).length > 0 || blocksMore(after, before);
      const isSmaller = after.zoom < Math.min(leastZoom, before.zoom) && after.faults.length >= before.faults.length;
      const isLost = after.zoom < minZoom && before.zoom >= minZoom && before !== routed;
      return isSpoilt || isSmaller || isLost ? before : { ...after, isSqueezed };
    };
    const free = this.showsRoutes ? structure.edges.filter((edge) => !work.patterned.has(edge)) : [];
    if (hasLooseBorder(containers[0].node) && repack(picture, containers[0])) refit(picture);
    joinForks(picture, free);
    clearTitles(picture);
    settle(picture, structure, aim, ['first']);
    const rough = finish(picture, routed, ['middle']);
    const polished = once(() => {
      const copy = picture.copy();
      const rounds: Round[] = this.terms.isSlow ? ['middle'] : ['middle', 'middle'];
      settle(copy, structure, aim, rounds);
      settle(copy, structure, aim, untangle(copy, free, mustStop) ? [...rounds, 'last'] : ['last']);
      return finish(copy, rough, ['middle', 'last']);
    });
    // Polishing leaves next to no jogs.
    return rough === routed ? polished() : { ...rough, jogs: 0, polished };
  }

  private checked(picture: Picture, work: Work | undefined): Finished {
    const { containers, pane } = this.terms;
    return {
      ...measure(picture),
      picture,
      work,
      zoom: zoomIn(pane, picture.size),
      faults: faultsIn(picture, containers),
      detours: [...picture.wraps].filter((edge) => isDetour(picture, edge)).length,
      blocked: containers[0]?.options.hostRoutesEdges ? countBlocked(picture) : [],
    };
  }
}
