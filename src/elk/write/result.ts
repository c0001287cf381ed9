import { isObject, type Json, LISTS, pairUp } from '../json.ts';
import { type Diagram, type Edge, hasFixedSides, type Node } from '../read/diagram.ts';
import { ElkOptions, idOf, optionEntries, optionOfKey } from '../read/elk-options.ts';
import { forgetRoute, hasRoute, sectionsOf, writeRoute } from '../routes.ts';
import type { Drawing, Renderer } from './draw.ts';
import { layersIn, type Plan } from './fix.ts';
import { setOption } from './options.ts';

const WRITTEN_BY_ELK = ['x', 'y', 'width', 'height', 'junctionPoints', 'container', 'logging'];

/** Copies a drawing's geometry and layers to the caller's graph. */
export function writeDrawing(
  diagram: Diagram,
  drawing: Drawing,
  layers: Map<Node, number>,
  targets: Map<Json, Json>,
): void {
  for (const [element, target] of targets) writeGeometry(drawing.of(element), target);
  if (drawing.root.logging === undefined) delete targets.get(diagram.json)?.logging;
  writeLayerIds(diagram, layers, targets);
}

export function writeGeometry(drawn: Json, target: Json): void {
  for (const field of WRITTEN_BY_ELK) if (drawn[field] !== undefined) target[field] = drawn[field];
  writeRoute(drawn, target);
}

/** Nodes often share one options object, so each gets a new one. */
function writeLayerIds({ nodes }: Diagram, layers: Map<Node, number>, targets: Map<Json, Json>): void {
  for (const node of nodes) {
    const target = targets.get(node.json) as Json;
    if (layers.has(node)) setOption(target, 'layerId', layers.get(node));
    else if (isObject(target.layoutOptions) && Object.hasOwn(target.layoutOptions, idOf('layerId'))) {
      setOption(target, 'layerId');
      if (Object.keys(target.layoutOptions).length === 0) delete target.layoutOptions;
    }
  }
}

/** A copy of every element, with all its fields. What hangs on those fields is shared. */
export function copyElements(element: Json): Json {
  const copy = { ...element };
  for (const name of ['layoutOptions', 'properties'] as const) if (isObject(copy[name])) copy[name] = { ...copy[name] };
  for (const name of ['sections', 'sources', 'targets']) {
    const list = copy[name];
    if (Array.isArray(list)) copy[name] = list.map((item) => (isObject(item) ? { ...item } : item));
  }
  for (const name of LISTS) {
    const list = element[name];
    if (Array.isArray(list)) copy[name] = list.map((item) => (isObject(item) ? copyElements(item) : item));
  }
  return copy;
}

/** Writes a plan into a copy of the caller's graph, as constraints that stock elkjs and Java ELK obey. */
export function writeConstraints(renderer: Renderer, plan: Plan, copy: Json, shared: object): void {
  const { diagram } = renderer;
  const targets = pairUp(diagram.json, copy);
  for (const { json } of diagram.nodes) {
    const target = targets.get(json) as Json;
    // ELK reads no `properties` beside `layoutOptions`.
    if (target.properties) target.layoutOptions = Object.fromEntries(optionEntries(target));
  }
  // A parent that flows across must say so to the ELK that draws it.
  for (const { json, elk } of diagram.nodes) {
    const target = targets.get(json) as Json;
    for (const option of ['direction', 'minimumSize'] as const) {
      const [value] = elk.own(option);
      if (value !== new ElkOptions(optionEntries(target)).own(option)[0]) setOption(target, option, value);
    }
  }
  // The stand-in positions only hold for the direction and hierarchy that they were made for.
  const decisive = Object.entries(shared).filter(
    ([key, value]) => value !== undefined && DECISIVE.has(optionOfKey(key)),
  );
  for (const { json, elk, children } of diagram.nodes) {
    for (const [key, value] of children.length > 0 ? decisive : []) {
      const option = optionOfKey(key);
      if (option && elk.own(option).length === 0) setOption(targets.get(json) as Json, option, String(value));
    }
  }
  for (const edge of diagram.edges) if (!hasRoute(edge.json)) disarmRoute(edge, targets.get(edge.json) as Json);
  const layers = layersIn(plan);
  writeLayerIds(diagram, layers, targets);
  renderer.write(plan, targets);
  for (const [node, layer] of layers) setOption(targets.get(node.json) as Json, 'layerChoice', layer);
}

/** Takes from an old route what would mislead ELK: its bends, or all of it if its ends would fix the side of a port. */
function disarmRoute({ source, target }: Edge, json: Json): void {
  if ([source, target].some(({ node, port }) => !port && hasFixedSides(node))) forgetRoute(json);
  for (const section of sectionsOf(json)) delete section.bendPoints;
}

const DECISIVE = new Set<unknown>(['direction', 'aspectRatio', 'hierarchyHandling']);
