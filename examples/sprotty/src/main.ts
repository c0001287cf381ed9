import 'reflect-metadata';
import 'sprotty/css/sprotty.css';
import './style.css';
import type { ElkNode, LaidOut } from 'elkjs-compact';
import { type LocalModelSource, TYPES } from 'sprotty';
import { FitToScreenAction, type SModelElement } from 'sprotty-protocol';
import { createContainer } from './container.ts';
import { DIAGRAMS, withStep } from './diagrams.ts';
import { modelOf } from './model.ts';

const byId = (id: string) => document.getElementById(id) as HTMLInputElement;
const diagrams = { ...DIAGRAMS };
const current = () => diagrams[byId('name').value];

/** sprotty-elk asks for the options of each element. */
function optionsOf({ type, id }: SModelElement): Record<string, string> | undefined {
  const { direction, levels, isPool = false } = current();
  if (type === 'node') {
    const level = levels?.find((nodes) => nodes.includes(id));
    return { 'elk.nodeLabels.placement': 'INSIDE H_CENTER V_CENTER', ...(level && { 'compact.sameLayer': level[0] }) };
  }
  if (type === 'node:group') return { 'elk.nodeLabels.placement': 'INSIDE H_LEFT V_TOP' };
  if (type !== 'graph') return undefined;
  const { clientWidth, clientHeight } = byId('diagram');
  return {
    'elk.direction': direction,
    'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
    // sprotty takes a route to be relative to the element that lists the edge.
    'elk.json.edgeCoords': 'PARENT',
    'compact.lanes': String(isPool),
    'compact.fold': byId('snake').checked ? 'SNAKE' : 'LINES',
    'compact.direction': byId('free').checked ? 'FREE' : 'KEEP',
    'compact.viewportWidth': String(clientWidth),
    'compact.viewportHeight': String(clientHeight),
    'elk.layered.layering.strategy': byId('stock').checked ? 'NETWORK_SIMPLEX' : 'COMPACT',
  };
}

/** The layers and the report are on ELK's graph, which sprotty-elk hands to a postprocessor. */
function postprocess(graph: LaidOut<ElkNode>, model: SModelElement) {
  const layers = new Map(
    graph.children?.map(({ id, layoutOptions }) => [id, layoutOptions?.['elk.layered.layering.layerId']]),
  );
  for (const element of model.children ?? []) {
    if (layers.get(element.id)) element.cssClasses = [...(element.cssClasses ?? []), `layer-${layers.get(element.id)}`];
  }
  const { containers, warnings } = graph.compact;
  const [root] = containers;
  const summary =
    root.reason ?? `Layers: ${root.layers}. Backward edges: ${root.reversedEdges.length}. Status: ${root.status}.`;
  byId('report').value = [summary, ...warnings].join(' ');
}

const source = createContainer({ apply: optionsOf }, { postprocess }).get<LocalModelSource>(TYPES.ModelSource);
let steps = 0;

async function show() {
  await source.setModel(modelOf(byId('name').value, current()));
  await source.actionDispatcher.dispatch(FitToScreenAction.create([], { padding: 20, maxZoom: 1, animate: false }));
}

async function addStep() {
  const selected = [...(await source.getSelection())].find(({ type }) => type === 'node');
  diagrams[byId('name').value] = withStep(current(), selected?.id ?? current().growsAt, `Step ${++steps}`);
  await show();
}

byId('name').append(...Object.keys(diagrams).map((name) => new Option(name)));
byId('add').addEventListener('click', addStep);
for (const id of ['name', 'snake', 'free', 'stock']) byId(id).addEventListener('change', show);
void show();
