// Completes pasted ELK JSON, in the same way for both engines. Malformed parts are left for the layout to report.

/** The font in which the picture sets a label, and the height of its lines in pixels. */
const FONT = '12px Helvetica, Arial, sans-serif';
const LINE_HEIGHT = 14;
/** The room on each side of a leaf's text, in pixels. */
const PADDING = 11;
/** Without these, ELK leaves a group's title in its corner, under the members. */
const TITLED = { 'elk.nodeLabels.placement': '[INSIDE,V_TOP,H_CENTER]', 'elk.nodeSize.constraints': '[NODE_LABELS]' };
/** What a layout writes to an edge, in ELK's present format and in its old one. */
const ROUTE = ['sections', 'junctionPoints', 'container', 'sourcePoint', 'bendPoints', 'targetPoint'];

const ruler = Object.assign(document.createElement('canvas').getContext('2d'), { font: FONT });

const listOf = (list) => (Array.isArray(list) ? list.filter((item) => item && typeof item === 'object') : []);
const nodesOf = (node) => [node, ...listOf(node.children).flatMap(nodesOf)];
const labelsOf = (element) => listOf(element.labels).filter(({ text }) => text);
const lacksSize = ({ width, height }) => !width || !height;
const endsOf = (edge) =>
  [edge.sources ?? edge.sourcePort ?? edge.source, edge.targets ?? edge.targetPort ?? edge.target].flat();

export const optionsOf = (element) => element.layoutOptions ?? element.properties ?? {};

/** ELK knows an option by any suffix of its id. */
const optionOf = (node, suffix) =>
  Object.entries(optionsOf(node)).find(([key]) => `.${key}`.endsWith(`.${suffix}`))?.[1];

function addDefaults(node, defaults) {
  const unset = Object.entries(defaults).filter(([key]) => optionOf(node, key.replace('elk.', '')) === undefined);
  node.layoutOptions = { ...Object.fromEntries(unset), ...optionsOf(node) };
}

function sizeOf(text) {
  const lines = String(text).split('\n');
  const width = Math.ceil(Math.max(...lines.map((line) => ruler.measureText(line).width)));
  return { width, height: lines.length * LINE_HEIGHT };
}

/** ELK takes a missing size as 0, and would leave no room for the text. */
function addSizes(node) {
  const isGroup = listOf(node.children).length > 0;
  if (isGroup && labelsOf(node).some(lacksSize)) addDefaults(node, TITLED);
  for (const label of [node, ...listOf(node.ports), ...listOf(node.edges)].flatMap(labelsOf)) {
    const { width, height } = sizeOf(label.text);
    label.width ||= width;
    label.height ||= height;
  }
  if (isGroup) return;
  const texts = labelsOf(node).length > 0 ? labelsOf(node) : [sizeOf(node.id)];
  node.width ??= 2 * PADDING + Math.max(...texts.map(({ width }) => width));
  node.height ??= texts.reduce((sum, { height }) => sum + height, 2 * PADDING);
}

/** Stock elkjs keeps the bends of an earlier layout on an edge that it now draws straight. */
function dropRoutes(node) {
  if (/(^|\.)fixed$/.test(optionOf(node, 'algorithm'))) return;
  for (const edge of listOf(node.edges)) for (const field of ROUTE) delete edge[field];
}

/** Whether an edge has its ends in different groups. A port on a group's border also counts as inside it. */
function crossesBorder(nodes) {
  const levels = new Map();
  for (const parent of nodes) {
    for (const child of listOf(parent.children)) {
      levels.set(String(child.id), [parent]);
      for (const port of listOf(child.ports)) levels.set(String(port.id), [parent, child]);
    }
  }
  const crosses = (edge) => {
    const ends = endsOf(edge).map((id) => levels.get(String(id)));
    return ends.every(Boolean) && !ends[0]?.some((level) => ends.every((end) => end.includes(level)));
  };
  return nodes.some((node) => listOf(node.edges).some(crosses));
}

/** Changes the graph in place. Returns a note if it has set an option that the reader would have to set too. */
export function prepare(graph) {
  const nodes = nodesOf(graph);
  for (const node of nodes) {
    addSizes(node);
    dropRoutes(node);
  }
  if (optionOf(graph, 'hierarchyHandling') !== undefined || !crossesBorder(nodes)) return [];
  addDefaults(graph, { 'elk.hierarchyHandling': 'INCLUDE_CHILDREN' });
  return ["An edge crosses a group's border, so both drawings use elk.hierarchyHandling: INCLUDE_CHILDREN."];
}
