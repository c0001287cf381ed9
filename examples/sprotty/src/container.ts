import { createElkFactory } from 'elkjs-compact/sprotty';
import { Container, ContainerModule } from 'inversify';
import {
  configureModelElement,
  configureViewerOptions,
  LocalModelSource,
  loadDefaultModules,
  RectangularNode,
  RectangularNodeView,
  SEdgeImpl,
  SGraphImpl,
  SGraphView,
  SLabelImpl,
  SLabelView,
  TYPES,
} from 'sprotty';
import { ElkFactory, ElkLayoutEngine, elkLayoutModule, ILayoutConfigurator, ILayoutPostprocessor } from 'sprotty-elk';
import { ArrowView } from './ArrowView.ts';

export function createContainer(configurator: ILayoutConfigurator, postprocessor: ILayoutPostprocessor): Container {
  const diagramModule = new ContainerModule((bind, unbind, isBound, rebind) => {
    // The one line that differs from a diagram on stock elkjs.
    bind(ElkFactory).toConstantValue(createElkFactory());
    bind(TYPES.IModelLayoutEngine).toService(ElkLayoutEngine);
    rebind(ILayoutConfigurator).toConstantValue(configurator);
    bind(ILayoutPostprocessor).toConstantValue(postprocessor);
    bind(TYPES.ModelSource).to(LocalModelSource).inSingletonScope();

    const context = { bind, unbind, isBound, rebind };
    configureModelElement(context, 'graph', SGraphImpl, SGraphView);
    configureModelElement(context, 'node', RectangularNode, RectangularNodeView);
    configureModelElement(context, 'node:group', RectangularNode, RectangularNodeView);
    configureModelElement(context, 'label', SLabelImpl, SLabelView);
    configureModelElement(context, 'edge', SEdgeImpl, ArrowView);
    configureViewerOptions(context, { baseDiv: 'diagram', needsClientLayout: true });
  });

  const container = new Container();
  loadDefaultModules(container);
  container.load(elkLayoutModule, diagramModule);
  return container;
}
