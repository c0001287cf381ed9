import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { expect, it, onTestFinished } from 'vitest';
import { createProject } from './project.mjs';

const project = createProject();
project.copy('examples/theia/extension/server/main.js', 'server.cjs');
project.copy('examples/theia/workspace/bug.flow', 'bug.flow');

const require = createRequire(project.path('server.cjs'));
require('reflect-metadata');
const glsp = require('@eclipse-glsp/server/node');
const rpc = createRequire(require.resolve('@eclipse-glsp/server'))('vscode-jsonrpc/node');

/** Starts the example's server as Theia does, and gives its port. */
async function startServer() {
  const server = spawn(process.execPath, ['server.cjs', '--port', '0'], {
    cwd: project.folder,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => server.kill());
  for await (const line of createInterface(server.stdout)) {
    const port = /Startup completed.*:(\d+)$/.exec(line)?.[1];
    if (port) return Number(port);
  }
  throw new Error('The server ended before it listened.');
}

/** Opens a session, and gives a function that sends an action and resolves to the model that comes back. */
async function openSession(port) {
  const socket = connect(port, '127.0.0.1');
  const connectionProvider = rpc.createMessageConnection(socket, socket);
  const client = new glsp.BaseJsonrpcGLSPClient({ id: 'test', connectionProvider });
  await client.start();
  onTestFinished(() => client.stop());
  await client.initializeServer({ applicationId: 'test', protocolVersion: glsp.GLSPClient.protocolVersion });
  const clientActionKinds = [
    'setModel',
    'updateModel',
    'setDirtyState',
    'status',
    'message',
    'startProgress',
    'endProgress',
  ];
  await client.initializeClientSession({ clientSessionId: 'one', diagramType: 'flow', clientActionKinds });
  return (action) =>
    new Promise((resolve, reject) => {
      client.onActionMessage(({ action: answer }) => {
        if (answer.newRoot) resolve(answer.newRoot);
        if (answer.severity === 'ERROR') reject(new Error(answer.details ?? answer.message));
      });
      client.sendActionMessage({ clientId: 'one', action });
    });
}

const ofType = (model, type) => model.children.filter((child) => child.type === type);
const columnsOf = (model) => new Set(ofType(model, 'node').map(({ position }) => position.x)).size;

it("folds a chain through a GLSP server's layout operation, which can be undone", async () => {
  const send = await openSession(await startServer());
  const before = await send(glsp.RequestModelAction.create({ options: { sourceUri: project.path('bug.flow') } }));
  expect(columnsOf(before)).toBe(12);

  const after = await send(glsp.LayoutOperation.create());
  expect(columnsOf(after)).toBeLessThan(7);
  expect(new Set(ofType(after, 'node').map(({ position }) => `${position.x} ${position.y}`)).size).toBe(12);
  expect(ofType(after, 'edge').filter(({ routingPoints }) => routingPoints.length >= 2)).toHaveLength(11);

  expect(columnsOf(await send(glsp.UndoAction.create()))).toBe(12);
});

it('gives a factory for servers that bind their own', async () => {
  const elk = require('elkjs-compact/glsp').createElkFactory({ algorithms: ['layered'] })();
  const { compact } = await elk.layout({ id: 'root', children: [{ id: 'a', width: 10, height: 10 }] });
  expect(compact.containers.map(({ id }) => id)).toEqual(['root']);
});
