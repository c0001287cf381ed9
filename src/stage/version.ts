import { type Arrangement, asInStock, type Survey } from '../arrange/arrangement.ts';
import type { Draft } from '../arrange/draft.ts';
import { type Finished, Finisher } from '../arrange/finish.ts';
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
import { paneOf } from '../elk/pane.ts';
import { type Container, DEFAULT_ASPECT_RATIO, type Link } from '../elk/read/containers.ts';
import type { Edge, Node } from '../elk/read/diagram.ts';
import type { Drawing } from '../elk/write/draw.ts';
import type { Plan } from '../elk/write/fix.ts';
import { isSlow } from '../fit/budgets.ts';
import { chooseLayers } from '../fit/choose.ts';
import type { Standard } from '../fit/judge.ts';
import { DEFAULT_MIN_ZOOM } from '../fit/prices.ts';
import { attempt, drawStock, type Result, type Routed, type Stock, type Task } from '../fit/stock.ts';
import { Picture } from '../picture/picture.ts';
import { type Habits, Style } from '../picture/style.ts';
import type { Effort } from '../solve/settings.ts';
import { type Call, readParts } from './read.ts';

/** What all arrangements of one call share. */
export interface Setting {
  finisher: Finisher;
  style: Style;
  /** The drawing that the user would get without us, once it is known. A host may bring its own. */
  reference?: Finished;
}

export function settingFor(
  { containers, clock, warnings, diagram }: Call,
  hasRouter: boolean,
  habits?: Habits,
): Setting {
  const root = containers[0] ?? { options: {}, viewport: DEFAULT_ASPECT_RATIO };
  const [pane, minZoom] = [paneOf(root), root.options.minZoom ?? DEFAULT_MIN_ZOOM];
  // A page is drawn once and read often, and its diagrams are small.
  const isCareful = habits !== undefined && !isSlow(diagram);
  return {
    finisher: new Finisher({
      containers,
      pane,
      minZoom,
      clock,
      hasRouter,
      warnings,
      isCareful,
      isSlow: isSlow(diagram),
    }),
    style: new Style(habits),
  };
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
  /** A drawing in these layers, if choosing them has made one. */
  result?: Result;
  /** What that drawing was held against. */
  standard?: Standard;
}

/** The caller's diagram in one arrangement. Its `call` is for the rewritten graph. */
export class Version {
  readonly call: Call;
  /** The layers of the containers whose objective counts units, once it has begun. */
  readonly counted: Layered = {
    version: this,
    plan: new Map(),
    solved: new Map(),
    reasons: new Map(),
    warnings: new Set(),
    wraps: [],
  };
  private readonly toFit: Task['anchors'] = new Map();
  private readonly draft: Draft | undefined;
  /** For each element of the draft, the one that was read from it. */
  private readonly read: Map<Json, Json>;

  constructor(
    readonly outer: Call,
    readonly arrangement: Arrangement,
    readonly setting: Setting,
    survey?: Survey,
  ) {
    const { hasRouter } = setting.finisher.terms;
    this.draft = rewrite(outer.diagram, arrangement, survey?.picture, hasRouter);
    const json = this.draft?.close();
    this.call = json && this.draft ? outer.derive(json, this.draft.needs) : outer;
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

  rearranged(arrangement: Arrangement, survey: Survey, reference: Finished | undefined): Version {
    return new Version(this.outer, arrangement, { ...this.setting, reference }, survey);
  }

  /** Solves the parts that count units. If any part is under `FIT`, has ELK draw those its own way. */
  *begin(): Steps<Stock | undefined> {
    const { call, counted, toFit } = this;
    const parts = yield* readParts(call);
    const queue = new PartQueue([...parts.keys()], call.warnings, call.onProgress);
    for (const [part, arrived] of parts) {
      if (part.container.options.objective === 'FIT') {
        toFit.set(part, arrived);
        continue;
      }
      warnOfCycleBreaking(call, part);
      const result = yield* queue.solve(part, unitProblem(part, arrived), call.clock);
      counted.solved.set(part.container, [result]);
      counted.plan.set(part.container, { groups: [layersOf(result)] });
    }
    if (toFit.size === 0) return undefined;
    const stock = yield* drawStock(this.task);
    return this.draft && !this.setting.reference ? yield* this.heldAgainstElk(stock) : stock;
  }

  /** If the options ask for a rewritten graph, its first drawing is ours. Only the faults of ELK's own are excused. */
  private *heldAgainstElk(stock: Stock): Steps<Stock> {
    const { outer, setting } = this;
    if (!stock.reference?.faults.length) return stock;
    const drawing = yield* attempt(outer, new Map());
    const picture = drawing && this.pictureOf(drawing, asInStock(outer.containers));
    return {
      ...stock,
      reference: { ...stock.reference, faults: picture ? setting.finisher.route(picture).faults : [] },
    };
  }

  private pictureOf(drawing: Drawing, arrangement: Arrangement, wraps: Edge[] = []): Picture {
    const directions = new Map([...arrangement.directions].map(([{ node }, direction]) => [node, direction]));
    return new Picture(this.outer.diagram, this.setting.style, directions, new Set(wraps)).read(drawing.of);
  }

  private get task(): Task {
    const { renderer, containers, clock } = this.call;
    const { counted, toFit, route } = this;
    const { finisher, reference } = this.setting;
    return {
      renderer,
      containers,
      clock,
      finisher,
      reference,
      fixed: counted.plan,
      anchors: toFit,
      pairs: (this.draft?.levelLinks ?? []).map(({ tail, head }) => [this.nodeFor(tail), this.nodeFor(head)]),
      route,
    };
  }

  /** Layers the parts under `FIT`. */
  *fit(stock: Stock, effort: Effort, onProgress = this.call.onProgress): Steps<Layered> {
    const warnings = new Set<string>();
    const parts = [...this.toFit.keys()];
    const queue = new PartQueue(parts, warnings, onProgress);
    const { plan, solved, overruled, wraps, result } = yield* chooseLayers(this.task, stock, queue, effort);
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
    return {
      version: this,
      plan,
      solved: new Map([...this.counted.solved, ...solved]),
      reasons,
      warnings,
      wraps,
      result,
      standard: stock,
    };
  }

  /** What other arrangements are derived from. */
  survey({ drawn, pane }: Stock, { finished }: Routed): Survey {
    const shown = this.call.containers.flatMap((container) => [
      ...layersShown(container, stockGroups(container), ({ json }) => drawn(json)),
    ]);
    const { arrangement, outer } = this;
    return {
      containers: outer.containers,
      arrangement,
      layers: this.layersFrom(new Map(shown)),
      picture: finished.picture,
      pane,
    };
  }

  /** Without `wraps`, the drawing is in ELK's own layers. Unless it is of a rewritten graph, it then stays as it is. */
  readonly route = (given: Drawing, wraps?: Link[]): Routed => {
    const { draft, read, setting, arrangement } = this;
    const drawn = (json: Json) => given.of(read.get(json) as Json);
    const drawing = draft?.undo(given, drawn) ?? given;
    const wrapped = (wraps ?? []).flatMap(({ edge }) => (draft ? (this.edges().get(edge.json) ?? []) : edge));
    const picture = this.pictureOf(drawing, arrangement, wrapped);
    for (const restore of draft?.restores ?? []) restore(picture, drawn);
    const work = { routed: draft?.routed ?? new Set<Edge>(), patterned: draft?.patterned ?? new Set<Edge>() };
    return { drawing, finished: setting.finisher.route(picture, draft || wraps ? work : undefined) };
  };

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

function warnOfCycleBreaking({ warnings }: Call, { container }: Part): void {
  const { node, options } = container;
  const strategy = cycleBreakingOf(container);
  if (strategy)
    warnings.add(`The cycle breaking ${strategy} on ${quote(node.id)} has no effect under ${options.objective}.`);
}
