const assert = require('node:assert/strict');
const ring = require('./ring.json');

/** What a user does with the package, however it was loaded. */
module.exports = async ({ ELK, WorkerELK, assignLayers, routeEdges, solveLayering }) => {
  const layoutOptions = { 'compact.objective': 'MIN_LENGTH' };
  for (const elk of [new ELK(), new WorkerELK()]) {
    const { width, compact } = await elk.layout(structuredClone(ring), { layoutOptions });
    assert.ok(width > 0);
    assert.deepEqual([compact.containers[0].layers, compact.warnings], [3, []]);
  }
  const placed = {
    id: 'root',
    children: ['a', 'b'].map((id, i) => ({ id, x: 200 * i, y: 0, width: 80, height: 30 })),
    edges: [{ id: 'e', sources: ['a'], targets: ['b'] }],
  };
  const worker = new WorkerELK();
  for (const { edges } of [await routeEdges(placed), await worker.routeEdges(placed)])
    assert.deepEqual(edges[0].sections[0].endPoint, { x: 200, y: 15 });
  worker.terminateWorker();
  assert.equal((await assignLayers(ring, { layoutOptions })).compact.containers[0].layers, 3);

  // Only HiGHS can prove a direct model. With a time limit it runs on a thread, which must find it too.
  const triangle = { vertices: 3, arcs: [0, 1, 2].map((v) => [v, (v + 1) % 3]) };
  for (const timeLimit of [undefined, 60_000]) {
    const { status, warnings, length } = await solveLayering(triangle, { problem: 'GLP', method: 'direct', timeLimit });
    assert.deepEqual({ status, warnings, length }, { status: 'optimal', warnings: [], length: 4 });
  }
  console.log('ok');
};
