// Pools in the hosts that need the built package.
import { createRequire } from 'node:module';
import { expect, it, onTestFinished } from 'vitest';
import { createProject } from '../hosts/project.mjs';
import { drawingOf } from '../support/diagrams.ts';
import { claim, poolFaultsOf } from '../support/pools.ts';

const require = createRequire(createProject().path('server.cjs'));
require('reflect-metadata');
const { Container } = require('inversify');
const { GEdge, GGraph, GModelIndex, GNode, LayoutEngine, ModelState } = require('@eclipse-glsp/server');
const { CompactLayoutModule } = require('elkjs-compact/glsp');

it('a worker draws a pool as the calling thread does', async () => {
  const [worker, local] = ['elkjs-compact/worker', 'elkjs-compact'].map((name) => new (require(name))());
  onTestFinished(() => worker.terminateWorker());
  const result = await worker.layout(claim());
  expect(poolFaultsOf(result)).toEqual([]);
  expect(drawingOf(result)).toEqual(drawingOf(await local.layout(claim())));
});

it("GLSP's engine draws a pool, with the edges between its lanes", async () => {
  const nodeOf = ({ id, width = -1, height = -1, children = [] }) =>
    GNode.builder().id(id).size(width, height).addChildren(children.map(nodeOf)).build();
  const edgeOf = ({ id, sources, targets }) => GEdge.builder().id(id).sourceId(sources[0]).targetId(targets[0]).build();
  const [lanes, edges] = [claim().children.map(nodeOf), claim().edges.map(edgeOf)];
  const root = GGraph.builder()
    .id('root')
    .addChildren(...lanes, ...edges)
    .build();
  const index = new GModelIndex();
  index.indexRoot(root);
  const container = new Container();
  container.bind(ModelState).toConstantValue({ root, index });
  container.load(new CompactLayoutModule({ defaultLayoutOptions: { 'compact.lanes': 'true' } }));
  await container.get(LayoutEngine).layout();

  const boxOf = ({ position, size, parent: { position: origin } }) => ({
    x: position.x + (origin?.x ?? 0),
    y: position.y + (origin?.y ?? 0),
    ...size,
  });
  for (const [i, lane] of lanes.slice(1).entries()) {
    const { x, y, width, height } = boxOf(lanes[i]);
    expect(boxOf(lane)).toMatchObject({ x, y: expect.closeTo(y + height), width: expect.closeTo(width) });
  }
  const distanceTo = (id, { x, y }) => {
    const box = boxOf(index.get(id));
    return Math.max(box.x - x, x - box.x - box.width, box.y - y, y - box.y - box.height);
  };
  for (const { id, sourceId, targetId, routingPoints } of edges) {
    expect(distanceTo(sourceId, routingPoints[0]), id).toBeCloseTo(0);
    expect(distanceTo(targetId, routingPoints.at(-1)), id).toBeCloseTo(0);
  }
});
