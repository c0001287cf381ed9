import { Clock } from '../core/clock.ts';
import { messageOf, quote } from '../core/errors.ts';
import { chooseDrawing } from './fit/choose.ts';
import type { Json } from './json.ts';
import { anchorsOf } from './model/anchors.ts';
import { withoutConflicts } from './model/conflicts.ts';
import { twoWayFlank } from './model/flanks.ts';
import { type Part, partsOf } from './model/parts.ts';
import { isElkRule, type Rule, readRules } from './model/rules.ts';
import { layersOf, PartQueue, reportOf, type SolvedPart } from './model/solved.ts';
import { checkStretch } from './model/stretch.ts';
import { unitProblem } from './model/units.ts';
import { type Container, readContainers } from './read/containers.ts';
import { type Diagram, readDiagram } from './read/diagram.ts';
import type { CompactReport, Drawer, LayoutArguments } from './types.ts';
import { type Drawing, Easel } from './write/draw.ts';
import type { Plan } from './write/fix.ts';

const EXACT_TIME_LIMIT = 10_000;
/** The share of the time limit that solving may use. The rest is for stopping, and for writing the result. */
const SOLVING_SHARE = 0.96;

/**
 * The layering of one call. It reads the graph at once and never changes it.
 * After `layer`, `plan` holds valid layers for every container that has no reason to be left to ELK.
 */
export class Stage {
  readonly diagram: Diagram;
  readonly easel: Easel;
  plan: Plan = new Map();
  private readonly containers: Container[];
  private readonly warnings = new Set<string>();
  private readonly solved = new Map<Container, SolvedPart[]>();
  /** Why containers that could have been layered here were not. */
  private readonly reasons = new Map<Container, string>();
  private readonly parts = new Map<Container, Part[]>();
  private readonly isEarlierResult: boolean;
  private readonly clock: Clock;
  /** The drawing of `plan`, if choosing the layers has already made one. */
  private drawing: Drawing | undefined;

  constructor(
    graph: Json,
    elk: Drawer,
    private readonly args: LayoutArguments,
  ) {
    const began = performance.now();
    const { signal, logging, measureExecutionTime } = args;
    const set = Object.entries(args.layoutOptions ?? {}).filter(([, value]) => value !== undefined && value !== null);
    this.diagram = readDiagram(graph, args.layoutOptions ?? {});
    this.containers = readContainers(this.diagram, this.warnings);
    for (const container of this.containers) {
      const port = twoWayFlank(container);
      if (port) container.reason ??= `ELK cannot fix layers beside port ${quote(port.id)}, which has edges both ways.`;
    }
    this.isEarlierResult = graph.compact !== undefined;
    if (this.isEarlierResult || this.diagram.nodes.some(({ elk }) => elk.own('layerId').length > 0))
      this.forgetRoutes();
    const layoutOptions = Object.fromEntries(set) as Record<string, string>;
    this.easel = new Easel(
      this.diagram,
      this.containers,
      elk,
      { layoutOptions, logging, measureExecutionTime },
      signal,
    );

    const isExact = this.containers.some(({ reason, options }) => !reason && options.effort === 'EXACT');
    const limit = this.containers[0]?.options.timeLimit ?? (isExact ? EXACT_TIME_LIMIT : Infinity);
    this.clock = new Clock(limit * SOLVING_SHARE - (performance.now() - began), signal);
  }

  async layer(): Promise<void> {
    const { diagram, clock, warnings } = this;
    await clock.breathe();
    // Only ELK can tell whether it accepts them, and a refusal should not wait for the solve.
    if (diagram.hyperedges.length > 0) await this.easel.draw(new Map());
    for (const container of this.containers) {
      const rules = readRules(container, diagram.compact);
      if (container.reason) {
        this.warnOfLost(container, rules);
        continue;
      }
      checkStretch(container, rules);
      this.parts.set(container, partsOf(container, withoutConflicts(container, rules, warnings)));
    }
    const parts = [...this.parts.values()].flat();
    const queue = new PartQueue(parts, warnings, this.args.onProgress);
    const anchors = new Map(parts.map((part) => [part, anchorsOf(part, this.isEarlierResult)]));

    for (const [part, ofPart] of anchors) {
      if (part.container.options.objective === 'FIT') continue;
      const solved = await queue.solve(part, unitProblem(part, ofPart), clock);
      this.solved.set(part.container, [solved]);
      this.plan.set(part.container, { groups: [layersOf(solved)] });
      anchors.delete(part);
    }
    if (anchors.size === 0) return;

    const choice = await chooseDrawing({
      easel: this.easel,
      containers: this.containers,
      fixed: this.plan,
      anchors,
      queue,
      clock,
    });
    this.plan = choice.plan;
    this.drawing = choice.drawing;
    for (const [container, solved] of choice.solved) this.solved.set(container, solved);
    for (const container of this.parts.keys()) {
      if (!this.plan.has(container)) this.reasons.set(container, "ELK's own layering gives the best drawing.");
    }
  }

  /** Draws the plan. Containers that ELK fails on, or draws in other layers, are left to it. */
  async draw(): Promise<Drawing> {
    for (;;) {
      try {
        const drawing = this.drawing ?? (await this.easel.draw(this.plan));
        if (drawing.misdrawn.length === 0) return drawing;
        this.giveUp(drawing.misdrawn, 'ELK did not keep to the solved layers.');
      } catch (error) {
        if (this.plan.size === 0 || this.clock.signal?.aborted) throw error;
        this.giveUp([...this.plan.keys()], `ELK failed on the solved layers: ${messageOf(error)}`);
      }
    }
  }

  report(): CompactReport {
    const containers = this.containers.map((container) => {
      const reason = container.reason ?? this.reasons.get(container);
      return reason
        ? { id: container.node.id, status: 'elk' as const, reason }
        : reportOf(container, this.solved.get(container) ?? []);
    });
    return { containers, warnings: [...this.warnings] };
  }

  /** ELK derives the sides of new ports from old routes and keeps old bends, so a second layout would differ from the first. */
  private forgetRoutes(): void {
    const layered = new Set(this.containers.filter(({ reason }) => !reason).map(({ node }) => node));
    for (const { json, elk, owner } of this.diagram.edges)
      if (layered.has(owner) && !elk.flag('noLayout')) delete json.sections;
  }

  private giveUp(containers: Container[], reason: string): void {
    this.drawing = undefined;
    this.plan = new Map([...this.plan].filter(([container]) => !containers.includes(container)));
    for (const container of containers) {
      this.reasons.set(container, reason);
      this.warnOfLost(container, this.parts.get(container)?.flatMap((part) => part.rules) ?? []);
    }
  }

  private warnOfLost({ node }: Container, rules: Rule[]): void {
    if (rules.every((rule) => rule.kind === 'edge' || isElkRule(rule))) return;
    this.warnings.add(`ELK layers ${quote(node.id)}, so the compact.* constraints in it have no effect.`);
  }
}
