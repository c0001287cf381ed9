import type { Arrangement, Survey } from '../arrange/arrangement.ts';
import type { Draft } from '../arrange/draft.ts';
import { type Finished, finish, restore, tidy } from '../arrange/finish.ts';
import { rewrite } from '../arrange/rewrite.ts';
import { quote } from '../core/errors.ts';
import { once } from '../core/lists.ts';
import type { Steps } from '../core/steps.ts';
import { type Json, pairUp } from '../elk/json.ts';
import { cycleBreakingOf } from '../elk/model/author.ts';
import { type Part, stockGroups } from '../elk/model/parts.ts';
import { layersShown } from '../elk/model/shown.ts';
import { layersOf, PartQueue, type SolvedPart } from '../elk/model/solved.ts';
import { unitProblem } from '../elk/model/units.ts';
import type { Container, Link } from '../elk/read/containers.ts';
import type { Edge, Node } from '../elk/read/diagram.ts';
import type { Drawing } from '../elk/write/draw.ts';
import type { Plan } from '../elk/write/fix.ts';
import { chooseLayers } from '../fit/choose.ts';
import { paneOf } from '../fit/pane.ts';
import { DEFAULT_MIN_ZOOM } from '../fit/prices.ts';
import { drawStock, type Stock, type Task } from '../fit/stock.ts';
import type { Effort } from '../solve/settings.ts';
import { type Call, readParts } from './read.ts';

/** What the caller does with the result. */
export interface Use {
  /** Whether our routes are shown. */
  hasRouter: boolean;
  /**
   * For a host that compares our drawing with one of its own, and not with ELK's: the parents whose title may move.
   * Edges are then led round titles in ELK's own drawing too.
   */
  looseTitles?: Set<unknown>;
}

/** Valid layers for every container of a version that is not left to ELK. */
export interface Layered {
  version: Version;
  plan: Plan;
  solved: Map<Container, SolvedPart[]>;
  /** Why containers that could have been layered here were not. */
  reasons: Map<Container, string>;
  warnings: Set<string>;
  wraps: Link[];
  /** A drawing in these layers, if choosing them has made one, and the price of what disturbs in it. */
  result?: { finished: Finished; price: number };
}

/** The caller's diagram in one arrangement. Its `call` is for the rewritten graph. */
export class Version {
  readonly call: Call;
  private readonly draft: Draft | undefined;
  /** For each element of the draft, the one that was read from it. */
  private readonly read: Map<Json, Json>;

  constructor(
    readonly outer: Call,
    readonly arrangement: Arrangement,
    private readonly use: Use,
    survey?: Survey,
  ) {
    this.draft = rewrite(outer.diagram, arrangement, survey?.drawn ?? ((json) => json), use.hasRouter);
    const json = this.draft?.close();
    this.call = json ? outer.derive(json) : outer;
    this.read = json ? pairUp(json, this.call.diagram.json) : new Map();
  }

  /** The node of the rewritten graph that takes the layer of one of the caller's. */
  nodeFor(node: Node): Node {
    const { draft, read } = this;
    return draft ? (this.nodes().get(read.get(draft.standIns.get(node) ?? draft.twinOf(node))) as Node) : node;
  }

  /** The layers of the caller's nodes. */
  layersFrom(own: Map<Node, number>): Map<Node, number> {
    const { nodes } = this.outer.diagram;
    return new Map(
      nodes.flatMap((node) => (own.has(this.nodeFor(node)) ? [[node, own.get(this.nodeFor(node)) as number]] : [])),
    );
  }

  /** Solves the parts that count units, and has ELK draw the others its own way, if there are any. */
  *begin(): Steps<Begun> {
    const { call } = this;
    const { renderer, containers, clock } = call;
    const parts = yield* readParts(call);
    const queue = new PartQueue([...parts.keys()], call.warnings, call.onProgress);
    const layered: Layered = {
      version: this,
      plan: new Map(),
      solved: new Map(),
      reasons: new Map(),
      warnings: new Set(),
      wraps: [],
    };
    const anchors = new Map([...parts].filter(([{ container }]) => container.options.objective === 'FIT'));
    for (const [part, arrived] of parts) {
      if (anchors.has(part)) continue;
      warnOfCycleBreaking(call, part);
      const result = yield* queue.solve(part, unitProblem(part, arrived), clock);
      layered.solved.set(part.container, [result]);
      layered.plan.set(part.container, { groups: [layersOf(result)] });
    }
    if (anchors.size === 0) return { layered };
    const [root] = this.outer.containers;
    const minZoom = root.options.minZoom ?? DEFAULT_MIN_ZOOM;
    const task: Task = {
      renderer,
      containers,
      fixed: layered.plan,
      anchors,
      clock,
      pane: paneOf(root),
      minZoom,
      hasRouter: this.use.hasRouter,
      finish: this.finish,
    };
    return { layered, fit: { task, stock: yield* drawStock(task) } };
  }

  /** Layers the parts under `FIT`. The caller hears of the progress only if `isHeard`. */
  *fit({ layered, fit: { task, stock } }: Required<Begun>, effort: Effort, isHeard: boolean): Steps<Layered> {
    const warnings = new Set<string>();
    const parts = [...task.anchors.keys()];
    const queue = new PartQueue(parts, warnings, isHeard ? this.call.onProgress : undefined);
    const { plan, solved, overruled, wraps, result } = yield* chooseLayers(task, stock, queue, effort);
    for (const { node } of overruled)
      warnings.add(`To meet the constraints in ${quote(node.id)}, edges were turned that would keep their direction.`);
    const snake = parts.find(
      ({ container, skeleton }) =>
        container.options.fold === 'SNAKE' && wraps.some((link) => skeleton.links.includes(link)),
    );
    if (snake)
      warnings.add(
        `The rows of ${quote(snake.container.node.id)} all run one way, although compact.fold is SNAKE. That needs the routes of layout(), no constraints, and places where a single edge joins two rows.`,
      );
    const left = parts.filter(({ container }) => !plan.has(container));
    const reasons = new Map(left.map(({ container }) => [container, "ELK's own layering gives the best drawing."]));
    return { version: this, plan, solved: new Map([...layered.solved, ...solved]), reasons, warnings, wraps, result };
  }

  /** What other arrangements are derived from. */
  survey({ finished, drawn, pane }: Stock & { finished: Finished }): Survey {
    const shown = this.call.containers.flatMap((container) => [
      ...layersShown(container, stockGroups(container), ({ json }) => drawn(json)),
    ]);
    const { arrangement, outer } = this;
    return {
      containers: outer.containers,
      arrangement,
      layers: this.layersFrom(new Map(shown)),
      drawn: finished.drawing.of,
      pane,
    };
  }

  /** Without `wraps`, the drawing is ELK's own. Unless it is of a rewritten graph, it then stays as it is. */
  readonly finish = (drawing: Drawing, wraps?: Link[]): Finished => {
    const { draft, read, outer, use } = this;
    const restored = draft ? restore(draft, drawing, (json) => drawing.of(read.get(json) as Json)) : drawing;
    const isRouted = use.hasRouter && (draft || wraps || use.looseTitles);
    const routing = {
      wraps: (wraps ?? []).flatMap(({ edge }) => (draft ? (this.edges().get(edge.json) ?? []) : edge)),
      hasLooseTitle: ({ id }: Node) => use.looseTitles?.has(id) === true,
    };
    return finish(outer.diagram, this.arrangement, restored, draft?.routed ?? [], isRouted ? routing : undefined);
  };

  tidy(finished: Finished): Drawing {
    return tidy(this.outer.diagram, this.arrangement, finished, this.draft?.settled ?? new Set());
  }

  private readonly nodes = once(
    () => new Map<Json | undefined, Node>(this.call.diagram.nodes.map((node) => [node.json, node])),
  );

  /** The caller's edges, by what was read from their twins. */
  private readonly edges = once(
    () =>
      new Map<Json | undefined, Edge>(
        this.outer.diagram.edges.map((edge) => [this.read.get(this.draft?.twinOf(edge) as Json), edge]),
      ),
  );
}

export interface Begun {
  layered: Layered;
  fit?: { task: Task; stock: Stock };
}

function warnOfCycleBreaking({ warnings }: Call, { container }: Part): void {
  const { node, options } = container;
  const strategy = cycleBreakingOf(container);
  if (strategy)
    warnings.add(`The cycle breaking ${strategy} on ${quote(node.id)} has no effect under ${options.objective}.`);
}
