import { quote } from '../core/errors.ts';
import { maxOf } from '../core/lists.ts';
import { type Json, listOf, numberOf } from '../elk/json.ts';
import { ElkOptions, optionEntries } from '../elk/read/elk-options.ts';
import { asksForLanes } from '../elk/read/lanes.ts';
import type { Settings } from './settings.ts';
import { labelsOf, sizeOfText, TEXT_SHARE } from './svg/captions.ts';

const SIDES = ['width', 'height'] as const;

/** The room on each side of a leaf's text, in pixels. */
const PADDING = 10;

/** Without these, ELK would leave a parent's title in its corner, under the children. */
const TITLED = { 'elk.nodeLabels.placement': '[INSIDE,V_TOP,H_CENTER]', 'elk.nodeSize.constraints': '[NODE_LABELS]' };

const lacksSize = (element: Json): boolean => SIDES.some((side) => element[side] == null);

/**
 * ELK takes a missing size as 0, and draws such leaves in one heap. This gives each a box that fits its labels or its
 * id, and then measures the labels too. A graph whose leaves all have sizes is left as it is. Returns one warning.
 */
export function addSizes(graph: Json, settings: Settings): string[] {
  const nodes = [graph];
  for (const node of nodes) for (const child of listOf(node.children)) nodes.push(child);
  const shared = new ElkOptions(Object.entries(settings));
  const optionsOf = (node: Json) => new ElkOptions(optionEntries(node), shared);
  const isLeaf = (node: Json) => listOf(node.children).length === 0;
  const isPool = (node: Json) =>
    [...optionEntries(node), ...(node === graph ? Object.entries(settings) : [])].some(asksForLanes);
  const lanes = new Set(nodes.filter(isPool).flatMap(({ children }) => listOf(children)));
  // A hypernode is a point on purpose, and an empty lane gets its size from its pool.
  const needsSize = (node: Json) => isLeaf(node) && !lanes.has(node) && !optionsOf(node).flag('hypernode');
  const bare = nodes.slice(1).filter((node) => needsSize(node) && lacksSize(node));
  // Under size constraints, ELK makes the box from the labels, if those have sizes.
  const isSizedByElk = (node: Json) => /\w/.test(optionsOf(node).text('sizeConstraints') ?? '');
  const heap = bare.filter((node) => !isSizedByElk(node) || labelsOf(node).some(lacksSize));
  if (heap.length === 0) return [];

  for (const node of nodes) {
    if (node !== graph && !isLeaf(node) && labelsOf(node).some(lacksSize)) {
      node.layoutOptions = { ...TITLED, ...Object.fromEntries(optionEntries(node)) };
    }
    for (const element of [node, ...listOf(node.ports), ...listOf(node.edges)]) labelsOf(element).forEach(measure);
  }
  heap.forEach(fitBox);
  const others = heap.length > 1 ? ` The file has ${heap.length} such nodes.` : '';
  return [
    `Node ${quote(heap[0].id)} has no size, so it gets a box that fits its text. Give width and height.${others}`,
  ];
}

function measure(label: Json): void {
  const size = sizeOfText(String(label.text));
  for (const side of SIDES) label[side] ??= Math.ceil(size[side]);
}

function fitBox(leaf: Json): void {
  const labels = labelsOf(leaf);
  const texts = labels.length > 0 ? labels : [sizeOfText(String(leaf.id))];
  const width = maxOf<Pick<Json, 'width'>>(texts, (text) => numberOf(text.width));
  const height = texts.reduce((sum, text) => sum + numberOf(text.height), 0);
  leaf.width ??= Math.ceil(Math.max(width + 2 * PADDING, width / TEXT_SHARE));
  leaf.height ??= Math.ceil(height + 2 * PADDING);
}
