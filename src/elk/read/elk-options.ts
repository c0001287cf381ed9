import { isObject, type Json } from '../json.ts';

/**
 * The ELK options that matter here, by their ids after `org.eclipse.`. ELK accepts any unique suffix of an id;
 * the bar marks the shortest.
 */
export const ELK_OPTIONS = {
  algorithm: 'elk.|algorithm',
  aspectRatio: 'elk.|aspectRatio',
  commentBox: 'elk.|commentBox',
  direction: '|elk.direction',
  edgeCoords: 'elk.json.|edgeCoords',
  fixedSize: 'elk.nodeSize.|fixedGraphSize',
  hierarchyHandling: 'elk.|hierarchyHandling',
  hypernode: 'elk.|hypernode',
  interactiveLayout: 'elk.|interactiveLayout',
  labelPlacement: 'elk.|edgeLabels.placement',
  margins: 'elk.|margins',
  minimumSize: 'elk.nodeSize.|minimum',
  nodeAlignment: 'elk.|alignment',
  nodeLabelPlacement: 'elk.|nodeLabels.placement',
  inlineLabel: 'elk.edgeLabels.|inline',
  noLayout: 'elk.|noLayout',
  padding: '|elk.padding',
  partition: 'elk.partitioning.|partition',
  partitioning: 'elk.|partitioning.activate',
  portConstraints: 'elk.|portConstraints',
  portSide: 'elk.port.|side',
  separateComponents: 'elk.|separateConnectedComponents',
  shapeCoords: 'elk.json.|shapeCoords',
  sizeConstraints: 'elk.|nodeSize.constraints',
  topdown: 'elk.|topdownLayout',
  baseSpacing: 'elk.layered.spacing.|baseValue',
  componentSpacing: 'elk.spacing.|componentComponent',
  edgeEdge: 'elk.spacing.|edgeEdge',
  edgeLabel: 'elk.spacing.|edgeLabel',
  individualSpacing: 'elk.spacing.|individual',
  labelNode: 'elk.spacing.|labelNode',
  portPort: 'elk.spacing.|portPort',
  selfLoop: 'elk.spacing.|nodeSelfLoop',
  edgeNode: 'elk.spacing.|edgeNode',
  nodeNode: 'elk.spacing.|nodeNode',
  edgeEdgeBetweenLayers: 'elk.layered.spacing.|edgeEdgeBetweenLayers',
  edgeNodeBetweenLayers: 'elk.layered.spacing.|edgeNodeBetweenLayers',
  nodeNodeBetweenLayers: 'elk.layered.spacing.|nodeNodeBetweenLayers',
  cycleBreaking: 'elk.layered.|cycleBreaking.strategy',
  directionPriority: 'elk.layered.|priority.direction',
  feedbackEdges: 'elk.layered.|feedbackEdges',
  crossingMinimisation: 'elk.layered.|crossingMinimization.strategy',
  alignment: 'elk.layered.nodePlacement.bk.|fixedAlignment',
  forceNodeOrder: 'elk.layered.crossingMinimization.|forceNodeModelOrder',
  mergeEdges: 'elk.layered.|mergeEdges',
  position: 'elk.|position',
  semiInteractive: 'elk.layered.crossingMinimization.|semiInteractive',
  edgeRouting: 'elk.|edgeRouting',
  straightening: 'elk.layered.nodePlacement.bk.|edgeStraightening',
  highDegreeNodes: 'elk.layered.highDegreeNodes.|treatment',
  layerChoice: 'elk.layered.layering.|layerChoiceConstraint',
  layerConstraint: 'elk.layered.layering.|layerConstraint',
  layerId: 'elk.layered.layering.|layerId',
  layering: 'elk.layered.|layering.strategy',
  modelOrder: 'elk.layered.|considerModelOrder.strategy',
  nodePromotion: 'elk.layered.layering.|nodePromotion.strategy',
  postCompaction: 'elk.layered.compaction.|postCompaction.strategy',
  referencePoint: 'elk.layered.|interactiveReferencePoint',
  shortnessPriority: 'elk.layered.priority.|shortness',
  unzipping: 'elk.layered.|layerUnzipping.strategy',
  wrapping: 'elk.layered.|wrapping.strategy',
} as const;

export type ElkOption = keyof typeof ELK_OPTIONS;

/** The id under which an option is written. */
export const idOf = (option: ElkOption): string => ELK_OPTIONS[option].replace('|', '');

const BY_KEY = new Map<string, ElkOption>();
for (const option of Object.keys(ELK_OPTIONS) as ElkOption[]) {
  const [optional, shortest] = `org.eclipse.${ELK_OPTIONS[option]}`.split('|');
  const segments = optional.split('.');
  for (const first of segments.keys()) BY_KEY.set(segments.slice(first).join('.') + shortest, option);
}

export const optionOfKey = (key: string): ElkOption | undefined => BY_KEY.get(key);

/**
 * The entries that ELK would read: `layoutOptions`, or else `properties`. A `layoutOptions` that holds nothing but
 * the `layerId` of an earlier result does not hide the properties.
 */
export function optionEntries({ layoutOptions, properties }: Json): [string, unknown][] {
  const entriesOf = (options: unknown) => (isObject(options) ? Object.entries(options) : []);
  const own = entriesOf(layoutOptions);
  const isOurs = own.length === 1 && own[0][0] === idOf('layerId');
  return isObject(layoutOptions) && !isOurs ? own : [...entriesOf(properties), ...own];
}

/** An element's ELK options. Its own win over the call's, and a value that ELK cannot parse counts as absent. */
export class ElkOptions {
  private readonly values = new Map<ElkOption, string[]>();

  constructor(
    entries: Iterable<[string, unknown]>,
    private readonly fallback?: ElkOptions,
  ) {
    for (const [key, value] of entries) {
      const option = optionOfKey(key);
      if (option && value !== undefined && value !== null)
        this.values.set(option, [String(value), ...this.own(option)]);
    }
  }

  /** The element's own values, the one that counts first. */
  own(option: ElkOption): string[] {
    return this.values.get(option) ?? [];
  }

  read<T>(option: ElkOption, parse: (text: string) => T | undefined): T | undefined {
    for (const text of this.own(option)) {
      const value = parse(text);
      if (value !== undefined) return value;
    }
    return this.fallback?.read(option, parse);
  }

  text(option: ElkOption): string | undefined {
    return this.read(option, (text) => text);
  }

  flag(option: ElkOption): boolean | undefined {
    return this.read(option, (text) => (/^(true|false)$/i.test(text) ? text.length === 4 : undefined));
  }

  integer(option: ElkOption): number | undefined {
    return this.read(option, (text) => (/^[+-]?\d+$/.test(text) && Math.abs(+text) < 2 ** 31 ? +text : undefined));
  }

  number(option: ElkOption): number | undefined {
    const pattern = /^\s*[+-]?(NaN|Infinity|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?[dDfF]?)\s*$/;
    return this.read(option, (text) => (pattern.test(text) ? Number.parseFloat(text) : undefined));
  }

  /** An enumeration, by name or by position. */
  choice<T extends string>(option: ElkOption, names: readonly T[]): T | undefined {
    return this.read(option, (text) => parseChoice(text, names));
  }
}

export const parseChoice = <T extends string>(text: string, names: readonly T[]): T | undefined =>
  /^\d+$/.test(text) ? names[Number(text)] : names.find((name) => name === text);
