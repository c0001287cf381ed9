import type { ElkLayoutArguments } from 'elkjs/lib/elk-api.js';
import { InputError, quote } from '../../core/errors.ts';
import type { Steps } from '../../core/steps.ts';
import { plainCopy } from '../copy.ts';
import { drawWith } from '../drawer.ts';
import { idMaker, type Json, pairUp } from '../json.ts';
import { aspectRatioOf, type Container, DEFAULT_ASPECT_RATIO } from '../read/containers.ts';
import type { Diagram, Element } from '../read/diagram.ts';
import { type ElkOption, optionOfKey } from '../read/elk-options.ts';
import { dropMarkedBends, markBends } from '../routes.ts';
import type { Drawer } from '../types.ts';
import { isDrawnAsFixed } from './check.ts';
import { COORDINATE_OPTIONS, convertCoordinates, knowsCoordinates, namesCoordinates } from './coordinates.ts';
import { fixLayers, type Plan } from './fix.ts';
import { setOption } from './options.ts';

/** What ELK made of a plan, in relative coordinates. */
export interface Drawing {
  root: Json;
  /** The drawn twin of each element of the diagram. */
  of(element: Json): Json;
  /** Whether ELK answered with a copy, as it does from a worker. */
  isRemote: boolean;
  /** The containers that ELK did not draw in the planned layers. */
  misdrawn: Container[];
}

/** Has ELK draw plans for one diagram, each on a copy of its own. */
export class Renderer {
  /** The nodes and ports that ask for other coordinates than ELK's usual ones. */
  private readonly converted: Element[];

  constructor(
    readonly diagram: Diagram,
    private readonly containers: readonly Container[],
    private readonly elk: Drawer,
    private readonly args: ElkLayoutArguments,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.converted = diagram.nodes.flatMap((node) => [node, ...node.ports]).filter(namesCoordinates);
  }

  /** Writes a plan into the twins of the diagram's elements, whose options must all be in `layoutOptions`. */
  write(plan: Plan, pairs: Map<Json, Json>): void {
    const twinOf = (element: Json) => pairs.get(element) as Json;
    const newId = idMaker('compact-spacer', pairs);
    for (const { node, reason } of this.containers) {
      // Given 0 or NaN, ELK would turn the drawing downwards and pack components in one column.
      const isUnusable = node.elk.number('aspectRatio') !== undefined && aspectRatioOf(node.elk) === undefined;
      if (isUnusable && !reason) setOption(twinOf(node.json), 'aspectRatio', DEFAULT_ASPECT_RATIO);
    }
    const resized = new Set(this.containers.filter(({ isIncluded }) => !isIncluded).map(({ node }) => node));
    const canvas = { twinOf, newId, resized };
    for (const [container, fix] of plan) fixLayers(container, fix, canvas);
  }

  *draw(plan: Plan): Steps<Drawing> {
    const { diagram } = this;
    this.signal?.throwIfAborted();
    const copy = plainCopy(diagram.json);
    const twins = pairUp(diagram.json, copy);
    this.write(plan, twins);
    for (const { json } of diagram.edges) if (json.sections) markBends(twins.get(json) as Json);
    for (const { json } of this.converted)
      for (const option of COORDINATE_OPTIONS) setOption(twins.get(json) as Json, option);
    const shared = Object.entries(this.args.layoutOptions ?? {});
    const layoutOptions = Object.fromEntries(
      shared.filter(([key]) => !COORDINATE_OPTIONS.includes(optionOfKey(key) as ElkOption)),
    );
    // elkjs fails when it collects the log of its interactive strategies.
    const args = { ...(plan.size === 0 && this.args), layoutOptions };
    let root: Json;
    try {
      root = yield* drawWith(this.elk, copy, args);
    } catch (error) {
      if (diagram.hyperedges.length === 0) throw error;
      throw new InputError(
        `Edge ${quote(diagram.hyperedges[0])} is a hyperedge, which the layered algorithm cannot draw. Give one edge for each source and target.`,
      );
    }
    this.signal?.throwIfAborted();

    const pairs = root === copy ? twins : pairUp(diagram.json, root);
    const of = (element: Json) => pairs.get(element) as Json;
    for (const { json } of diagram.edges) if (json.sections) dropMarkedBends(of(json));
    const misdrawn = [...plan].filter(([container, fix]) => !isDrawnAsFixed(container, fix, ({ json }) => of(json)));
    return { root, of, isRemote: root !== copy, misdrawn: misdrawn.map(([container]) => container) };
  }

  /** Puts the drawing that becomes the result into the coordinates that the options ask for. */
  *convert(drawing: Drawing): Steps {
    if (this.converted.length > 0 && (yield* knowsCoordinates(this.elk))) convertCoordinates(this.diagram, drawing.of);
    this.signal?.throwIfAborted();
  }
}
