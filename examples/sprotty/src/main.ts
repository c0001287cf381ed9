import 'reflect-metadata';
import 'sprotty/css/sprotty.css';
import './style.css';
import type { ElkNode, LaidOut } from 'elkjs-compact';
import { type LocalModelSource, TYPES } from 'sprotty';
import { FitToScreenAction, type SModelElement } from 'sprotty-protocol';
import { createContainer } from './container.ts';
import { modelOf } from './model.ts';

const byId = (id: string) => document.getElementById(id) as HTMLInputElement;

/** sprotty-elk asks for the options of each element. */
function optionsOf({ type }: SModelElement): Record<string, string> | undefined {
  if (type === 'node') return { 'elk.nodeLabels.placement': 'INSIDE H_CENTER V_CENTER' };
  if (type !== 'graph') return undefined;
  const { clientWidth, clientHeight } = byId('diagram');
  return {
    'elk.direction': 'RIGHT',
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
    if (layers.get(element.id)) element.cssClasses = [`layer-${layers.get(element.id)}`];
  }
  const { containers, warnings } = graph.compact;
  const [root] = containers;
  const summary =
    root.reason ?? `Layers: ${root.layers}. Backward edges: ${root.reversedEdges.length}. Status: ${root.status}.`;
  byId('report').value = [summary, ...warnings].join(' ');
}

const source = createContainer({ apply: optionsOf }, { postprocess }).get<LocalModelSource>(TYPES.ModelSource);
let moreSteps = 0;

async function show() {
  await source.setModel(modelOf(moreSteps));
  await source.actionDispatcher.dispatch(FitToScreenAction.create([], { padding: 20, maxZoom: 1, animate: false }));
}

byId('add').addEventListener('click', () => {
  moreSteps++;
  void show();
});
byId('stock').addEventListener('change', show);
void show();
