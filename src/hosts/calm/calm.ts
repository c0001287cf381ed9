// Keeps a diagram calm under edits: each layout starts from the last drawing, until a fresh one is clearly better.
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import type { Json } from '../../elk/json.ts';
import { paneOf } from '../../elk/pane.ts';
import { type Container, readContainers } from '../../elk/read/containers.ts';
import { type Diagram, readDiagram } from '../../elk/read/diagram.ts';
import type { Id, LaidOut, LayoutArguments } from '../../elk/types.ts';
import { copyElements } from '../../elk/write/result.ts';
import type { Layout } from '../../stage/wrap.ts';
import { mergeResult } from '../worker/merge.ts';
import { type Places, startingPlaces, writePlaces } from './places.ts';
import { type Attempt, bestOf, isInDoubt, judged } from './rivals.ts';

/** The `compact.stability` of a layout that starts from the last drawing. */
const STABILITY = 10;
/** A fresh drawing is made for comparison after each change to the pane, and after one edit for this many nodes. */
const NODES_PER_EDIT = 50;
/** A graph is an edit of a remembered one if they share this much of their nodes, and of their edges. */
const LIKENESS = 0.5;
const [MOST_DIAGRAMS, MOST_UNDONE] = [16, 30];

/** The ids of the nodes, and the ends of the edges. */
type Outline = [nodes: Set<unknown>, edges: Set<unknown>];

/** The last layout of one diagram. */
interface Memory {
  rootId: Id;
  outline: Outline;
  settings: string;
  /** Of its graph and of its result: a host may pass either again. */
  fingerprints: string[];
  /** Where it started from, unless it was fresh. */
  start: Places | undefined;
  /** The same for the layouts before it, the latest first. An edit that is undone starts there again. */
  earlier: Pick<Memory, 'fingerprints' | 'start'>[];
  places: Places;
  pane: string;
  /** The edits since the last comparison with a fresh drawing. */
  edits: number;
  /** The crossings of that fresh drawing. */
  freshCrossings: number;
}

/** Remembers the last drawings of one engine. */
export class Calm {
  private memories: Memory[] = [];

  /** `shared` is asked about diagrams that are new to this engine, since a host may make an engine for each layout. */
  constructor(private readonly shared?: Calm) {}

  /** Does what `run` does, and like it writes to the graph or returns a copy. */
  async layout<T extends ElkNode>(run: Layout, graph: T, args: LayoutArguments, fresh = false): Promise<LaidOut<T>> {
    const { layoutOptions = {} } = args;
    const diagram = readDiagram(graph, layoutOptions);
    const containers = readContainers(diagram, new Set());
    const [root] = containers;
    if (!root) return run(graph, args);
    const snapshot = copyElements(graph as ElkNode as Json);
    const { stability, objective } = root.options;
    const [outline, settings] = [outlineOf(diagram), settingsOf(root)];
    const fingerprint = fingerprintOf(diagram, layoutOptions);
    const rootId = diagram.nodes[0].id;
    const last = this.recall(rootId, outline);

    const draw = async (start?: Places): Promise<Attempt> => {
      const copy = copyElements(snapshot);
      if (start) writePlaces(diagram, start, copy);
      const calm = start && stability === undefined && { 'compact.stability': STABILITY };
      const given = calm ? { ...args, layoutOptions: { ...layoutOptions, ...calm } } : args;
      const result = (await run(copy as ElkNode, given)) as Json;
      const drawn = readDiagram(result, layoutOptions);
      return { start, result, drawn, isInPlace: result === copy, ...judged(drawn, root, last?.places) };
    };

    // The other objectives ask for an optimum, which should not depend on what was drawn before.
    const isCalm = !fresh && last?.settings === settings && (stability ?? (objective === 'FIT' ? STABILITY : 0)) > 0;
    // The same graph from the same start gives the same drawing.
    const history = isCalm ? [{ fingerprints: last.fingerprints, start: last.start }, ...last.earlier] : [];
    const same = history.find(({ fingerprints }) => fingerprints.includes(fingerprint));
    let drawing = await draw(isCalm ? (same ? same.start : startingPlaces(containers, last.places)) : undefined);

    const pane = JSON.stringify(paneOf(root));
    let [edits, freshCrossings] = [0, isCalm ? last.freshCrossings : drawing.crossings];
    if (isCalm && same) edits = last.edits;
    else if (isCalm && stability === undefined && isInDoubt(drawing, freshCrossings)) {
      edits = last.edits + Math.max(1, changesBetween(last.outline, outline));
      if (pane !== last.pane || edits * NODES_PER_EDIT >= diagram.nodes.length) {
        const rival = await draw();
        drawing = await bestOf(drawing, rival, draw);
        [edits, freshCrossings] = [0, rival.crossings];
      }
    }

    const { start, result, drawn, isInPlace, places } = drawing;
    const fingerprints = [fingerprint, fingerprintOf(drawn, layoutOptions)];
    const earlier = history.filter((each) => each !== same).slice(0, MOST_UNDONE);
    this.remember(
      { rootId, outline, settings, fingerprints, start, earlier, places, pane, edits, freshCrossings },
      last,
    );
    if (!isInPlace) return result as LaidOut<T>;
    mergeResult(result, graph as ElkNode as Json);
    return graph as ElkNode as LaidOut<T>;
  }

  /** The diagram that this one is most likely an edit of. */
  private recall(rootId: Id, outline: Outline): Memory | undefined {
    const alike = this.memories
      .filter((memory) => memory.rootId === rootId)
      .map((memory) => ({ memory, likeness: likenessOf(memory.outline, outline) }));
    const [best] = alike.filter(({ likeness }) => likeness >= LIKENESS).sort((a, b) => b.likeness - a.likeness);
    return best?.memory ?? this.shared?.recall(rootId, outline);
  }

  private remember(memory: Memory, outdated?: Memory): void {
    this.memories = [memory, ...this.memories.filter((other) => other !== outdated)].slice(0, MOST_DIAGRAMS);
    this.shared?.remember(memory, outdated);
  }
}

const outlineOf = ({ nodes, edges }: Diagram): Outline => [
  new Set(nodes.slice(1).map(({ id }) => id)),
  new Set(edges.map(({ source, target }) => JSON.stringify([source.node.id, target.node.id]))),
];

const countShared = (a: Set<unknown>, b: Set<unknown>) => [...a].filter((item) => b.has(item)).length;

const likenessOf = (a: Outline, b: Outline): number =>
  Math.min(...a.map((set, i) => (countShared(set, b[i]) + 1) / (Math.max(set.size, b[i].size) + 1)));

const changesBetween = (a: Outline, b: Outline): number =>
  a.reduce((sum, set, i) => sum + set.size + b[i].size - 2 * countShared(set, b[i]), 0);

/** What kind of drawing is asked for. After a change to this, the last drawing is no guide. */
function settingsOf({ direction, reason, options }: Container): string {
  const { objective, reversals, reversalCost, maxLayers, maxNodesPerLayer } = options;
  const layering = [reason, objective, reversals, reversalCost, maxLayers, maxNodesPerLayer];
  // Whoever asks for a proof wants the best layers, and not the best near the last ones.
  layering.push(String(options.effort === 'EXACT'));
  return JSON.stringify([direction, options.direction, options.fold, options.minZoom, ...layering]);
}

/** The fields that a layout writes and the next one does not read, and the option that asks for a fresh layout. */
const PASSING = /^(x|y|sections|sourcePoint|targetPoint|bendPoints|.*compact\.stability)$/;

const fingerprintOf = ({ json }: Diagram, layoutOptions: object): string =>
  JSON.stringify([{ ...json, width: 0, height: 0 }, layoutOptions], (key, value) =>
    PASSING.test(key) ? undefined : value,
  );
