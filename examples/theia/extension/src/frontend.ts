import '../style.css';
import {
  type ContainerConfiguration,
  configureDefaultModelElements,
  DefaultTypes,
  GEdge,
  initializeDiagramContainer,
  overrideModelElement,
} from '@eclipse-glsp/client';
import {
  type ContainerContext,
  DiagramConfiguration,
  GLSPDiagramConfiguration,
  GLSPTheiaFrontendModule,
} from '@eclipse-glsp/theia-integration';
import { type Container, ContainerModule, injectable } from '@theia/core/shared/inversify';
import { ArrowView } from './ArrowView';
import { FLOW } from './language';

const views = new ContainerModule((bind, _unbind, isBound) => {
  configureDefaultModelElements({ bind, isBound });
  overrideModelElement({ bind, isBound }, DefaultTypes.EDGE, GEdge, ArrowView);
});

@injectable()
class FlowDiagramConfiguration extends GLSPDiagramConfiguration {
  readonly diagramType = FLOW.diagramType;

  configureContainer(container: Container, ...configuration: ContainerConfiguration): void {
    initializeDiagramContainer(container, views, ...configuration);
  }
}

class FlowFrontendModule extends GLSPTheiaFrontendModule {
  protected readonly diagramLanguage = FLOW;

  bindDiagramConfiguration({ bind }: ContainerContext): void {
    bind(DiagramConfiguration).to(FlowDiagramConfiguration);
  }
}

export default new FlowFrontendModule();
