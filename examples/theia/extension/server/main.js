// A GLSP server for files that hold a GModel as JSON. It lays a diagram out when it gets a layout operation.
require('reflect-metadata');
const glsp = require('@eclipse-glsp/server/node');
const { CompactLayoutModule } = require('elkjs-compact/glsp');
const { Container } = require('inversify');

const configuration = {
  layoutKind: glsp.ServerLayoutKind.MANUAL,
  needsClientLayout: false,
  animatedUpdate: true,
  typeMapping: glsp.getDefaultMapping(),
  shapeTypeHints: [],
  edgeTypeHints: [],
};

class FlowModule extends glsp.GModelDiagramModule {
  diagramType = 'flow';

  bindSourceModelStorage() {
    return glsp.GModelStorage;
  }

  bindDiagramConfiguration() {
    return { dynamicValue: () => configuration };
  }
}

/** The `args` of an element in the file are its layout options. */
class ArgsConfigurator {
  apply({ args }) {
    return args;
  }
}

const options = glsp.createSocketCliParser().parse();
const pane = { 'compact.viewportWidth': '640', 'compact.viewportHeight': '480' };
const layout = new CompactLayoutModule({ defaultLayoutOptions: pane, layoutConfigurator: ArgsConfigurator });

const container = new Container();
container.load(glsp.createAppModule(options));
const launcher = container.resolve(glsp.SocketServerLauncher);
launcher.configure(new glsp.ServerModule().configureDiagramModule(new FlowModule(), layout));
launcher.start({ port: options.port, host: options.host });
