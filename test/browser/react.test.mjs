// useCompactLayout and RoutedEdge from the packed package, on the oldest peers and the latest.
import { execSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../hosts/project.mjs';
import { serve, visit } from './browser.mjs';
import { createPackedProject } from './packed.mjs';

const project = createPackedProject(['elkjs', 'highs']);
const [, quickStart] = readFileSync(join(ROOT, 'docs/react-flow.md'), 'utf8').match(/^```\w+\n(.*?)^```/ms);
const PEERS = { latest: join(ROOT, 'node_modules'), oldest: project.path('oldest/node_modules') };

const pageWith = (html) =>
  `<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="client.css">
  <body style="margin: 0"><div id="root" style="width: 900px; height: 500px">${html}</div>
  <script type="module" src="client.js"></script>`;

beforeAll(async () => {
  cpSync(join(import.meta.dirname, 'react'), project.folder, { recursive: true });
  project.write('quick-start.jsx', quickStart);
  execSync('npm ci --ignore-scripts --no-audit --no-fund --prefer-offline', { cwd: project.path('oldest') });
  for (const [name, peers] of Object.entries(PEERS)) {
    const common = { absWorkingDir: project.folder, nodePaths: [peers], bundle: true, jsx: 'automatic' };
    const entryPoints = { client: 'client.jsx', 'worker-script': 'node_modules/elkjs-compact/dist/worker-script.js' };
    await build({ ...common, entryPoints, outdir: name, format: 'esm', splitting: true, external: ['node:*'] });
    const external = ['elkjs', '#highs'];
    await build({
      ...common,
      entryPoints: ['server.jsx'],
      outfile: `${name}/server.cjs`,
      platform: 'node',
      external,
      logLevel: 'error',
    });
    project.write(`${name}/index.html`, pageWith(''));
    project.write(`${name}/rendered.html`, pageWith((await project.node(`${name}/server.cjs`)).join('\n')));
  }
});

/** Runs on the page. It counts the nodes and edges, and names what a reader would object to. */
function readDrawing() {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const boxOf = (element) => element.getBoundingClientRect();
  const isIn = ({ x, y }, box, margin) =>
    x > box.left + margin && x < box.right - margin && y > box.top + margin && y < box.bottom - margin;
  const nodes = all('.react-flow__node');
  const leaves = nodes.filter(({ dataset }) => dataset.id !== 'group');
  const handles = all('.react-flow__handle').map(boxOf);
  const pane = boxOf(document.getElementById('root'));
  const isStray = (path) => {
    const at = (share) => path.getPointAtLength(share * path.getTotalLength()).matrixTransform(path.getScreenCTM());
    const along = Array.from({ length: 60 }, (_, i) => at(i / 60));
    const isAttached = [0, 1].every((end) => handles.some((handle) => isIn(at(end), handle, -2)));
    return !isAttached || along.some((point) => leaves.some((leaf) => isIn(point, boxOf(leaf), 2)));
  };
  const isMisplaced = (node) => {
    const { left, top, right, bottom } = boxOf(node);
    const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
    const isShown = isIn({ x: left, y: top }, pane, 0) && isIn({ x: right, y: bottom }, pane, 0);
    return !isShown || leaves.some((other) => other !== node && isIn(middle, boxOf(other), 0));
  };
  const paths = all('.react-flow__edge-path');
  const faults = [...leaves.filter(isMisplaced), ...paths.filter(isStray)];
  return {
    nodes: nodes.length,
    edges: paths.length,
    faults: faults.map((element) => element.closest('[data-id]').dataset.id),
  };
}

async function open(peers, kind, file = '') {
  const page = await visit(`${(await serve(project.path(peers))).url}${file}?${kind}`);
  const poll = (read, arg) => expect.poll(() => page.evaluate(read, arg));
  return {
    page,
    poll,
    node: (id) => page.locator(`.react-flow__node[data-id="${id}"]`),
    /** Resolves once the flow is at rest with so many nodes and edges, and without a fault. */
    async expectTidy(nodes, edges) {
      await poll(readDrawing).toEqual({ nodes, edges, faults: [] });
      if (kind !== 'quick-start') await poll(() => app.hook.status).toBe('done');
    },
    add: (id, after) =>
      page.evaluate(
        ([id, after]) => {
          app.setNodes((nodes) => [...nodes, app.nodeOf(id)]);
          app.setEdges((edges) => [...edges, app.edgeOf(after, id)]);
        },
        [id, after],
      ),
    /** Drags a node by its middle to a point of the page. */
    async drag(id, { x, y }) {
      await page.locator(`.react-flow__node[data-id="${id}"]`).hover();
      await page.mouse.down();
      await page.mouse.move(x, y, { steps: 30 });
      await page.mouse.up();
    },
    /** Loads the page again, with a script that runs before its own. */
    async restart(script) {
      await page.addInitScript(script);
      await page.reload();
    },
    paths: () =>
      page
        .locator('.react-flow__edge-path')
        .evaluateAll((all) =>
          Object.fromEntries(all.map((path) => [path.closest('[data-id]').dataset.id, path.getAttribute('d')])),
        ),
    positions: () => page.evaluate(() => Object.fromEntries(app.flow.getNodes().map((n) => [n.id, n.position]))),
    layers: () =>
      page.evaluate(() =>
        Object.fromEntries(
          app.hook.layout.graph.children.map((n) => [n.id, n.layoutOptions['elk.layered.layering.layerId']]),
        ),
      ),
  };
}

const zoomOn = (page) =>
  page.locator('.react-flow__viewport').evaluate((view) => new DOMMatrix(view.style.transform).a);

it("runs the manual's five lines, which fold a chain on the page's own thread", async () => {
  expect(quickStart.trim().split('\n').filter(Boolean)).toHaveLength(5);
  const { page, expectTidy } = await open('latest', 'quick-start');
  await expectTidy(15, 14);
  expect(await zoomOn(page)).toBeGreaterThan(0.8);
});

describe.each([
  ['latest', 'controlled', 'rendered.html'],
  ['latest', 'uncontrolled', ''],
  ['oldest', 'controlled', 'rendered.html'],
])('with the %s peers, a flow that is %s, in strict mode %s', (peers, kind, file) => {
  it('follows edits, and overwrites none', async () => {
    if (file) expect(readFileSync(project.path(`${peers}/${file}`), 'utf8')).toMatch(/data-id="n11".*<output>running/s);
    const { page, poll, node, expectTidy, add, positions, layers } = await open(peers, kind, file);
    await expectTidy(16, 14);
    expect(await page.evaluate(() => log)).toEqual(['layout']);
    expect(await zoomOn(page)).toBeGreaterThan(0.7);

    // Add and delete.
    const before = await layers();
    await add('new', 'n2');
    await expectTidy(17, 15);
    expect(await layers()).toMatchObject(before);
    await node('new').click();
    await page.keyboard.press('Backspace', { delay: 50 });
    await expectTidy(16, 14);

    // Collapse and open.
    const hide = (hidden) =>
      page.evaluate((hidden) => app.setNodes((all) => all.map((n) => (n.parentId ? { ...n, hidden } : n))), hidden);
    const groupSize = () => page.evaluate(() => app.flow.getInternalNode('group').measured);
    const openSize = await groupSize();
    await hide(true);
    await expect.poll(groupSize).toEqual({ width: 150, height: 40 });
    await expectTidy(13, 12);
    await hide(false);
    await expect.poll(groupSize).toEqual(openSize);
    await expectTidy(16, 14);

    // Resize.
    const { width } = await page.evaluate(() => app.hook.layout.graph);
    await page.evaluate(() =>
      Object.assign(document.getElementById('root').style, { width: '250px', height: '800px' }),
    );
    await poll(() => app.hook.layout.graph.width).toBeLessThan(width);
    await expectTidy(16, 14);

    // A layout that is overtaken never shows, and one that is not keeps what was edited while it ran.
    await page.evaluate(() => Object.assign(window, { isHolding: true, log: [] }) && undefined);
    await add('early', 'n1');
    await poll(() => held.length).toBe(1);
    await add('late', 'early');
    await poll(() => held.length).toBe(2);
    const stale = await positions();
    await page.evaluate(() => held[0].resolve());
    const dropped = { x: -500, y: 7 };
    await page.evaluate((position) => {
      const edits = { n5: { position }, n6: { data: { label: 'n6', mine: 1 } } };
      app.setNodes((nodes) => nodes.map((n) => ({ ...n, ...edits[n.id] })));
      app.setEdges((edges) => edges.map((edge) => ({ ...edge, data: { mine: 2 } })));
      window.isHolding = false;
      held[1].resolve();
    }, dropped);
    await poll(() => app.hook.status).toBe('done');
    await expect.poll(async () => (await positions()).late).not.toEqual(stale.late);
    expect((await positions()).n5).toEqual(dropped);
    const kept = await page.evaluate(() => [app.flow.getNode('n6').data.mine, app.flow.getEdge('n0-n1').data, log]);
    expect(kept).toEqual([1, { mine: 2 }, ['layout']]);
    await page.evaluate(() => app.hook.rearrange());
    await expectTidy(18, 16);
  });
});

describe.each([
  ['latest', 'controlled'],
  ['oldest', 'uncontrolled'],
])('with the %s peers, a flow that is %s', (peers, kind) => {
  it('draws all that an edge has, follows a drag with a plain edge, and turns the handles', async () => {
    const { page, poll, node, expectTidy } = await open(peers, kind);
    await expectTidy(16, 14);
    const edge = page.locator('.react-flow__edge[data-id="n0-n1"]');
    const looks = () =>
      edge.evaluate((group) => {
        const styleOf = (name) => getComputedStyle(group.querySelector(`.react-flow__edge-${name}`));
        const { markerStart, markerEnd, stroke, animationName } = styleOf('path');
        return [markerStart, markerEnd, stroke, animationName, styleOf('text').fill, styleOf('textbg').fill];
      });
    const markers = [/type=arrow\b/, /type=arrowclosed/].map((type) => expect.stringMatching(type));
    const wanted = [...markers, 'rgb(7, 8, 9)', 'dashdraw', 'rgb(1, 2, 3)', 'rgb(4, 5, 6)'];
    expect(await looks()).toEqual(wanted);
    await edge.getByText('first').click({ force: true });
    await expect.poll(() => edge.getAttribute('class')).toContain('selected');

    const route = await page.evaluate(() => app.hook.layout.edges[0].data.route.path);
    const path = () => edge.locator('.react-flow__edge-path').getAttribute('d');
    expect(await path()).toBe(route);
    const { x, y } = await node('n0').boundingBox();
    await page.mouse.move(x + 20, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + 8, y + 4, { steps: 4 });
    await expect.poll(path).not.toBe(route);
    expect((await page.evaluate(readDrawing)).faults).not.toContain('n0-n1');
    expect(await looks()).toEqual(wanted);
    await page.mouse.up();
    expect(await page.evaluate(() => log)).toEqual(['layout']);

    await page.evaluate(() =>
      app.setOptions({ layoutOptions: { 'compact.direction': 'WRITTEN', 'elk.direction': 'RIGHT' } }),
    );
    await expect.poll(() => page.locator('.source.react-flow__handle-right').count()).toBe(16);
    await expectTidy(16, 14);

    // The same nodes, loaded anew without positions.
    await page.evaluate(() => app.setNodes((nodes) => nodes.map((n) => ({ ...n, position: { x: 0, y: 0 } }))));
    await poll(() => log.length).toBe(3);
    await expectTidy(16, 14);
  });
});

describe.each([
  ['latest', 'controlled'],
  ['oldest', 'uncontrolled'],
])('with the %s peers, an editor whose flow is %s', (peers, kind) => {
  /** Three nodes in a column, and far from them a fourth, which fits between any two. */
  async function openColumn() {
    const flow = await open(peers, kind);
    await flow.restart(() => (window.firstOptions = { auto: false }));
    await flow.poll(() => window.app?.hook.status).toBe('done');
    await flow.page.evaluate(() => {
      const places = { p: [300, 20], q: [300, 260], r: [300, 400], s: [650, 200], t: [650, 400] };
      app.setNodes(Object.entries(places).map(([id, [x, y]]) => app.nodeOf(id, { position: { x, y } })));
      app.setEdges(['pq', 'qr', 'pr', 'st'].map((ends) => app.edgeOf(...ends)));
    });
    await flow.expectTidy(5, 4);
    return flow;
  }

  it('routes without a layout under auto: false, and after a drop mends only the edges concerned', async () => {
    const { page, poll, drag, paths, positions, expectTidy, add } = await openColumn();
    const [before, places] = [await paths(), await positions()];
    expect(places.s).toEqual({ x: 650, y: 200 });

    await drag('s', { x: 385, y: 160 });
    await expect.poll(async () => (await paths())['p-q']).not.toBe(before['p-q']);
    await expectTidy(5, 4);
    expect((await paths())['q-r']).toBe(before['q-r']);
    expect(await positions()).toMatchObject({ ...places, s: {} });

    await add('new', 'r');
    await poll(() => app.hook.layout.edges.length).toBe(5);
    expect([(await positions()).new, await page.evaluate(() => log)]).toEqual([{ x: 0, y: 0 }, []]);
    await page.evaluate(() => app.hook.rearrange());
    await poll(() => log).toEqual(['layout']);
    await expectTidy(6, 5);
    expect(await positions()).not.toMatchObject({ s: places.s, p: places.p });
  });

  it('routes again after a node or a group of a layout has moved', async () => {
    const { page, poll, expectTidy, positions } = await open(peers, kind);
    await expectTidy(16, 14);
    const { n0, n6, group } = await positions();
    const places = { n0: n6, n6: n0, group: { x: group.x + 4, y: group.y + 4 } };
    await page.evaluate(
      (places) => app.setNodes((nodes) => nodes.map((n) => ({ ...n, position: places[n.id] ?? n.position }))),
      places,
    );
    await poll(() => app.hook.layout.nodes[0].position).toEqual(n6);
    await expectTidy(16, 14);
    expect(await page.evaluate(() => log)).toEqual(['layout']);
  });

  it('keeps pinned nodes in place and the others clear of them, by a list or by a test', async () => {
    const { page, poll, expectTidy, positions, add } = await open(peers, kind);
    await expectTidy(16, 14);
    const { n5, group } = await positions();
    const places = { n0: n5, n9: { x: -300, y: -100 }, c: { x: 420, y: 260 } };
    await page.evaluate((places) => {
      app.setOptions({ pinned: Object.keys(places) });
      app.setNodes((nodes) => nodes.map((n) => ({ ...n, position: places[n.id] ?? n.position })));
    }, places);
    await add('new', 'n2');
    await expectTidy(17, 15);
    expect(await positions()).toMatchObject({ ...places, group });
    expect(await page.evaluate(() => app.flow.getNode('group').width)).toBeGreaterThan(420 + 150);

    await page.evaluate(() => app.setOptions({ pinned: ({ id }) => id === 'n9' }));
    await page.evaluate(() => app.hook.rearrange());
    await poll(() => app.flow.getNode('c').position.x).toBeLessThan(420);
    await expectTidy(17, 15);
    expect((await positions()).n9).toEqual(places.n9);
  });

  it('shows no pile before the first layout, and leaves the view of the user alone until rearrange()', async () => {
    const { page, poll, restart, expectTidy, add } = await open(peers, kind);
    await restart(() => {
      window.isHolding = true;
      window.pileFrames = 0;
      const look = () => {
        const spots = [...document.querySelectorAll('.react-flow__node')]
          .filter((node) => node.checkVisibility({ opacityProperty: true, visibilityProperty: true }))
          .map((node) => node.style.transform);
        if (new Set(spots).size < spots.length) window.pileFrames++;
        window.shownNodes = spots.length;
        requestAnimationFrame(look);
      };
      look();
    });
    await poll(() => window.held?.length).toBe(1);
    await page.evaluate(() => {
      window.isHolding = false;
      held[0].resolve();
    });
    await poll(() => shownNodes).toBe(16);
    expect(await page.evaluate(() => pileFrames)).toBe(0);

    const view = { x: 30, y: 40, zoom: 1.5 };
    await page.evaluate((view) => app.flow.setViewport(view), view);
    await add('new', 'n2');
    await poll(() => log.length).toBe(2);
    expect(await page.evaluate(() => app.flow.getViewport())).toEqual(view);
    await page.evaluate(() => app.hook.rearrange());
    await expectTidy(17, 15);
  });

  it('moves the nodes by steps under animate', async () => {
    const { page, poll, node, expectTidy } = await open(peers, kind);
    await expectTidy(16, 14);
    await node('n7').evaluate((element) => {
      window.spots = new Set();
      new MutationObserver(() => spots.add(element.style.transform)).observe(element, { attributes: true });
      app.setOptions({
        animate: 1500,
        layoutOptions: { 'elk.spacing.nodeNode': 90, 'elk.padding': '[top=50,left=50,bottom=20,right=20]' },
      });
    });
    await poll(() => log.length).toBe(2);
    await expectTidy(16, 14);
    expect(await page.evaluate(() => spots.size)).toBeGreaterThan(2);
    await poll(() => app.hook.layout.nodes.every((n) => app.flow.getNode(n.id).position.y === n.position.y)).toBe(true);
  });

  it('warns once of step edges that RoutedEdge does not draw', async () => {
    const { page, expectTidy, add, poll } = await open(peers, kind);
    await expectTidy(16, 14);
    for (const [i, type] of ['step', 'smoothstep', 'smoothstep'].entries()) {
      await page.evaluate((type) => app.setEdges((edges) => edges.map((edge) => ({ ...edge, type }))), type);
      await add(`new${i}`, 'n2');
      await poll(() => log.length).toBe(i + 2);
    }
    expect(page.logs.filter((text) => text.includes('RoutedEdge'))).toEqual([
      expect.stringContaining('Add "smoothstep: RoutedEdge"'),
    ]);
  });
});

it('reports a failure once, leaves the flow as it was, and recovers', async () => {
  const { page, poll, expectTidy, add, positions } = await open('latest', 'uncontrolled');
  await expectTidy(16, 14);
  const before = await positions();
  await page.evaluate(() => app.setOptions({ layoutOptions: { 'compact.effort': 'HUGE' } }));
  await poll(() => app.hook.error?.name).toBe('InputError');
  await page.evaluate(() => app.setOptions({ scroll: 'up' }));
  await poll(() => log).toEqual([
    'layout',
    expect.stringMatching(/compact.effort is "HUGE"/),
    expect.stringMatching(/scroll is "up"/),
  ]);
  expect([await page.locator('output').textContent(), await positions()]).toEqual(['failed', before]);

  await page.evaluate(() => {
    window.isHolding = true;
    app.setOptions({});
  });
  await poll(() => held.length).toBe(1);
  await page.evaluate(() => app.hook.cancel());
  await poll(() => [app.hook.status, app.hook.error]).toEqual(['cancelled', undefined]);
  await page.evaluate(() => {
    window.isHolding = false;
    app.setEdges((edges) => [...edges, app.edgeOf('n3', 'new')]);
  });
  await add('new', 'n2');
  await expectTidy(17, 16);
});

it('says why it cannot move the nodes of a flow without onNodesChange', async () => {
  const { poll } = await open('latest', 'frozen');
  await poll(() => log).toEqual([expect.stringMatching(/no onNodesChange.*defaultNodes/)]);
});
