// The example editor, built from the packed package.
import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { beforeAll, expect, it } from 'vitest';
import { asDiagram, randomDag } from '../bench/graphs.mjs';
import { ROOT } from '../hosts/project.mjs';
import { chain, diagram, layerOf, misplaced } from '../support/diagrams.ts';
import { downloadAfter, IS_FIREFOX, NO_WASM, serve, visit } from './browser.mjs';

// The example's .npmrc makes npm install a packed copy of the package.
beforeAll(() => {
  // Under Vitest's own NODE_ENV, Vite would take React's development build.
  const env = { ...process.env, NODE_ENV: undefined };
  execFileSync(process.execPath, [`${ROOT}/test/browser/build-examples.mjs`, 'editor'], { env, stdio: 'pipe' });
});

/** The built editor, with its first drawing done. */
async function openEditor(headers) {
  const { url } = await serve(`${ROOT}/examples/editor/dist`, headers);
  return editorOn(await visit(url, { reducedMotion: 'reduce' }));
}

async function editorOn(page) {
  const [ours, stock] = ['elkjs-compact', 'Stock ELK'].map((name) => page.getByRole('region', { name }));
  const frames = async () => {
    for (let frame = 0; frame < 4; frame++) await page.evaluate(() => new Promise(requestAnimationFrame));
  };
  const settle = async () => {
    await ours.waitFor();
    // The hook notices an edit once React Flow has taken it over and measured it.
    await frames();
    await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
    await frames();
  };
  const settled =
    (act) =>
    async (...args) => {
      // A tab in the background gets one frame a second.
      await page.bringToFront();
      await act(...args);
      await settle();
    };
  const button = (name) => page.getByRole('button', { name, exact: true });
  await settle();
  return {
    page,
    ours,
    stock,
    settle,
    button,
    item: (name) => ours.getByLabel(name, { exact: true }),
    openSolver: () => page.getByText('Solver', { exact: true }).click(),
    figure: (place, name) => place.locator(`dt:text-is("${name}") + dd`).textContent(),
    press: settled((name) => button(name).click()),
    choose: settled((label, value) => page.getByRole('combobox', { name: label }).selectOption(value)),
    upload: settled(async (content, name = 'mine.json') => {
      const buffer = Buffer.from(content.id ? JSON.stringify(content) : content);
      await page.locator('[type=file]').setInputFiles({ name, mimeType: 'application/json', buffer });
      await page.locator('option:checked, [role=alert]').filter({ hasText: name }).waitFor({ state: 'attached' });
    }),
    /** Drags from the middle of an element, by so many pixels, or to the top of the window. */
    drag: settled(async (element, dx, dy) => {
      const { x, y, width, height } = await element.boundingBox();
      await element.hover();
      await page.mouse.down();
      await page.mouse.move(x + width / 2 + dx, Math.max(0, y + height / 2 + dy), { steps: 10 });
      await page.mouse.up();
    }),
    reload: settled(() => page.reload()),
    download: (name) => downloadAfter(page, () => button(name).click()),
  };
}

/** The nodes as they are on the screen. */
const nodesIn = (pane) =>
  pane.locator('.react-flow__node').evaluateAll((nodes) =>
    nodes.map((node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      const { layer } = node.querySelector('svg').dataset;
      return { id: node.ariaLabel, x, y, width, height, layer: layer && Number(layer) };
    }),
  );

const layersIn = async (pane) => Object.fromEntries((await nodesIn(pane)).map(({ id, layer }) => [id, layer]));
const depthOf = async (pane) => Math.max(...Object.values(await layersIn(pane))) + 1;

async function expectSolvedLayers(pane, direction = 'RIGHT') {
  const nodes = await nodesIn(pane);
  const room = await pane.locator('.canvas').boundingBox();
  const isOutside = ({ x, y, width, height }) =>
    x < room.x || y < room.y || x + width > room.x + room.width || y + height > room.y + room.height;
  expect(nodes.length).toBeGreaterThan(0);
  expect(nodes.filter((node) => node.layer === undefined || isOutside(node))).toEqual([]);
  // Each edge points as its layers say. The rows of a fold are otherwise free of each other.
  const edges = await pane.locator('.react-flow__edge').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  const ends = edges.map((name) => nodes.filter(({ id }) => name.split(' to ').includes(id)));
  expect(ends.flatMap((pair) => misplaced(pair, direction, ({ layer }) => layer))).toEqual([]);
}

it('draws the solved layers larger than stock ELK, and exports what it shows', async () => {
  const { page, ours, stock, figure, download } = await openEditor();
  await expectSolvedLayers(ours);
  const [[large], [small]] = [await nodesIn(ours), await nodesIn(stock)];
  expect(large.width).toBeGreaterThan(1.5 * small.width);
  expect(Number.parseInt(await figure(ours, 'Zoom'), 10)).toBeCloseTo((100 * large.height) / 36, -0.5);
  expect(await figure(stock, 'Backward edges')).toBe('0 of 25');

  const json = await download('Export JSON');
  const { children, compact } = JSON.parse(json);
  const { reversedEdges } = compact.containers[0];
  expect(Object.fromEntries(children.map((node) => [node.id, layerOf(node)]))).toEqual(await layersIn(ours));
  expect(await figure(ours, 'Backward edges')).toBe(`${reversedEdges.length} of 25`);

  const counts = await page.evaluate(
    (text) => {
      const picture = new DOMParser().parseFromString(text, 'image/svg+xml');
      return ['parsererror', '.body', '.wire', '.backward'].map((query) => picture.querySelectorAll(query).length);
    },
    await download('Export SVG'),
  );
  expect(counts).toEqual([0, children.length, 25, reversedEdges.length]);
});

it('follows each setting, and the shape of the window', async () => {
  const { page, ours, settle, choose, openSolver, upload, figure, download } = await openEditor();
  await upload(diagram(chain(20)));
  const depth = await depthOf(ours);
  await choose('Fold', 'Never');
  expect(await depthOf(ours)).toBe(20);
  await choose('Fold', 'If it helps');
  await choose('Pane', 'Scrolls sideways');
  expect([await depthOf(ours), await figure(ours, 'Zoom')]).toEqual([20, '100%']);
  await choose('Pane', 'Shows it all');
  await page.setViewportSize({ width: 420, height: 1800 });
  await expect.poll(() => depthOf(ours)).toBeLessThan(depth);
  await settle();
  await expectSolvedLayers(ours);

  await upload(diagram(chain(10)));
  await openSolver();
  await choose('Objective', 'Maximum scale');
  await choose('Direction', 'Up');
  await choose('Formulation', 'CGL');
  await choose('Effort', 'Exact');
  await expectSolvedLayers(ours, 'UP');
  await expect.poll(() => figure(page, 'Layering')).toBe('Optimal');
  const [report] = JSON.parse(await download('Export JSON')).compact.containers;
  expect(report).toMatchObject({ goal: 'MAX_SCALE', formulation: 'CGL' });
});

it('lays out again after each edit, undoes and redoes, and keeps the diagram over a reload', async () => {
  const { page, ours, stock, item, press, upload, settle } = await openEditor();
  await upload(diagram(chain(10)));
  await item('n9').click();
  await press('Add node');
  await expect.poll(() => item('n9 to Node 1').count()).toBe(1);
  // The new node's label has the focus, and typing replaces it.
  await page.keyboard.type('last');
  await page.keyboard.press('Enter');
  await settle();

  await item('n3').locator('.source').hover();
  await page.mouse.down();
  await item('last').locator('.target').hover();
  await page.mouse.up();
  await stock.getByLabel('n3 to last').waitFor({ state: 'attached' });
  await settle();
  await expectSolvedLayers(ours);

  await item('last').click();
  await press('Delete');
  await expect.poll(() => ours.locator('.wire').count()).toBe(9);
  await press('Undo');
  await expect.poll(() => ours.locator('.wire').count()).toBe(11);
  await page.keyboard.press('Control+Shift+Z');
  await expect.poll(() => ours.locator('.wire').count()).toBe(9);
  await press('Undo');

  await page.reload();
  await expect.poll(() => ours.locator('.wire').count()).toBe(11);
  expect(await item('n3 to last').count()).toBe(1);
});

it("drags a node and not the view, keeps the layers and the user's view under an edit, and lets the nodes glide", async () => {
  const { page, ours, item, press, settle } = await openEditor();
  const view = () => ours.locator('.react-flow__viewport').getAttribute('style');
  const [before, fitted, start] = [await layersIn(ours), await view(), await item('Train').boundingBox()];
  await item('Train').hover();
  await page.mouse.down();
  await page.mouse.move(start.x + 60, start.y + 120, { steps: 4 });
  await page.mouse.up();
  await settle();
  expect((await item('Train').boundingBox()).y).toBeGreaterThan(start.y + 50);
  expect(await view()).toBe(fitted);

  for (const _ of [1, 2]) await ours.getByRole('button', { name: /zoom in/i }).click();
  await expect.poll(view).not.toBe(fitted);
  const zoomed = await view();
  await press('Add node');
  expect(await layersIn(ours)).toMatchObject(before);
  expect(await view()).toBe(zoomed);
  await press('Rearrange');
  await expectSolvedLayers(ours);

  // Firefox's driver cannot change this preference.
  if (IS_FIREFOX) return;
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await item('Alert').evaluate((node) => node.addEventListener('transitionrun', () => (window.hasGlided = true)));
  await page.getByLabel('Direction').selectOption('Down');
  await expect.poll(() => page.evaluate(() => window.hasGlided)).toBe(true);
});

it("pins a node, and keeps an edge's direction", async () => {
  const { page, ours, item, upload, settle } = await openEditor();
  await upload(diagram(chain(16)));
  const edge = ours.locator('.react-flow__edge.backward').first();
  const [source, target] = (await edge.getAttribute('aria-label')).split(' to ');
  await edge.press('Enter');
  await page.getByLabel('Keep direction').check();
  await settle();
  const layers = await layersIn(ours);
  expect(layers[source]).toBeLessThan(layers[target]);

  await item('n0').click();
  await page.getByLabel('to layer').fill(String(layers.n0 + 2));
  await page.keyboard.press('Enter');
  await settle();
  expect((await layersIn(ours)).n0).toBe(layers.n0 + 2);
  expect(await page.getByLabel('Pin', { exact: true }).isChecked()).toBe(true);
  await expectSolvedLayers(ours);
});

it('answers clicks during an exact solve, cancels it, lays out again, and collapses a group', async () => {
  const { page, ours, item, button, choose, openSolver, press, figure } = await openEditor();
  await openSolver();
  await choose('Effort', 'Fast');
  await choose('Diagram', 'Tangle (60 nodes)');
  await page.getByLabel('Effort').selectOption('Exact');
  await ours.getByText(/gap \d/).waitFor();
  await item('17').click();
  expect(await page.getByLabel('Node label').inputValue()).toBe('17');
  expect(await ours.getAttribute('aria-busy')).toBe('true');

  await press('Cancel');
  expect(await ours.getByRole('status').textContent()).toMatch(/^Cancelled/);
  expect(await button('Cancel').count()).toBe(0);
  await expectSolvedLayers(ours);

  await page.getByLabel('Effort').selectOption('Balanced');
  await choose('Diagram', 'Compiler (nested)');
  expect(await item('Optimiser').count()).toBe(1);
  expect(await figure(ours, 'Backward edges')).toMatch(/ of 24$/);

  await item('Optimiser').press('Enter');
  await page.getByLabel('Collapse').check();
  await expect.poll(() => figure(ours, 'Backward edges')).toMatch(/ of 17$/);
  expect([await item('Inline').count(), await item('Optimiser (6) to Select').count()]).toEqual([0, 1]);
});

it('goes on by search under a policy that forbids WebAssembly, and says so', async () => {
  const { page, ours, choose, openSolver, upload, figure } = await openEditor(NO_WASM);
  // Too tangled for a proof without HiGHS.
  await upload({ ...asDiagram(randomDag(24, 72, 1)), layoutOptions: { 'compact.timeLimit': 8000 } });
  await openSolver();
  await choose('Objective', 'Maximum scale');
  // The default would try elimination first, which may find the proof or use up the time.
  await choose('Formulation', 'CGL');
  await choose('Effort', 'Exact');
  expect(await ours.getByRole('note').textContent()).toMatch(/search alone.*wasm-unsafe-eval/s);
  expect(await figure(page, 'Layering')).toBe('Not proven');
  await expectSolvedLayers(ours);
});

it('clips nothing at the width of a phone', async () => {
  const { page, item, openSolver, upload } = await openEditor();
  await upload(diagram('a>b'), 'a file with a long name, as people give them.json');
  await item('a').click();
  await openSolver();
  await page.setViewportSize({ width: 340, height: 700 });
  const clipped = await page
    .locator(':is(header, footer) :is(h1, h2, dd, button, select, input):visible')
    .evaluateAll((all) =>
      all
        .filter((element) => {
          const { left, right, bottom } = element.getBoundingClientRect();
          return left < 0 || right > innerWidth || bottom > innerHeight;
        })
        .map(({ outerHTML }) => outerHTML),
    );
  expect(clipped).toEqual([]);
});

it('shows mistakes in the page, and recovers', async () => {
  const { page, ours, upload, press, settle } = await openEditor();
  const alert = page.getByRole('alert');
  await upload('{\n  "id": "root",\n  children: [}', 'broken.json');
  expect(await alert.textContent()).toMatch(/broken\.json could not be opened.*3:14/);
  await upload('{ "id": "root", "children": [null] }', 'odd.json');
  expect(await alert.textContent()).toMatch(/is an object/);
  await press('Close');

  await upload({ ...diagram('a>b'), edges: [{ id: 'stray', sources: ['a'], targets: ['nowhere'] }] });
  expect(await ours.getByRole('note').textContent()).toMatch(/nowhere/);
  await upload({ ...diagram('a>b'), layoutOptions: { 'compact.maxLayers': 'many' } }, 'wrong.json');
  expect(await alert.textContent()).toMatch(/maxLayers is "many"/);
  await alert.getByRole('button', { name: 'Undo' }).click();
  await alert.waitFor({ state: 'detached' });
  await settle();
  await expectSolvedLayers(ours);

  await upload({ id: 'root', children: [] }, 'empty.json');
  await press('Add node');
  expect((await nodesIn(ours)).map(({ id }) => id)).toEqual(['Node 1']);
});

it('opens files as people save them, and keeps ids and labels as text', async () => {
  const { page, ours, upload, download } = await openEditor();
  const markup = '<img src=x onerror=console.error(1)>';
  const text = `\ufeff// Saved on Windows\r
    { id: 'root', properties: { direction: 'DOWN' },
      children: [{ id: 1 }, { id: '__proto__', ports: [{ id: 'in' }] }, { id: '${markup}' }, { id: 'x', labels: [{ text: '</text>&é\\u0001' }] }],
      edges: [{ id: 'a', source: 1, target: '__proto__', targetPort: 'in' }, { id: 'b', sources: [1], targets: ['${markup}'] }, { id: 'c', source: 1, target: 'x' }], }`;
  await upload(Buffer.from(text, 'utf16le'));
  expect(await ours.locator('text').allTextContents()).toEqual(['1', '__proto__', markup, '</text>&é\u0001']);
  await expect.poll(() => ours.locator('.wire').count()).toBe(3);
  expect(await page.getByLabel('Direction').inputValue()).toBe('Down');

  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text, parsererror')].map(
        (e) => e.textContent,
      ),
    await download('Export SVG'),
  );
  expect(texts).toEqual(['1', '__proto__', markup, '</text>&é ']);
});

/** Where the nodes and edges are in the flow, whatever the view. */
const pictureIn = (pane) =>
  pane
    .locator('.react-flow__node, .react-flow__edge')
    .evaluateAll((all) =>
      Object.fromEntries(
        all.map((item) => [item.ariaLabel, item.style.transform || item.querySelector('path').getAttribute('d')]),
      ),
    );

it('keeps a drag over edits and reloads, inside its group and below the title, and undoes it', async () => {
  const { ours, item, choose, drag, press, reload, download } = await openEditor();
  await choose('Diagram', 'Compiler (nested)');
  const before = await pictureIn(ours);
  await drag(item('Lint'), -500, -400);
  const [lint, group, title] = await Promise.all(
    [item('Lint'), item('Front end'), item('Front end').locator('text')].map((part) => part.boundingBox()),
  );
  expect(lint.x).toBeGreaterThan(group.x);
  expect(lint.y).toBeGreaterThan(title.y + title.height);
  await press('Undo');
  await expect.poll(() => pictureIn(ours)).toEqual(before);

  await drag(item('Source'), -20, -45);
  // An export waits for the new routes.
  await download('Export SVG');
  const dragged = await pictureIn(ours);
  expect(dragged.Source).not.toBe(before.Source);
  await press('Add node');
  expect((await pictureIn(ours)).Source).toBe(dragged.Source);
  await press('Undo');
  await expect.poll(() => pictureIn(ours)).toEqual(dragged);
  await reload();
  await expect.poll(() => pictureIn(ours)).toEqual(dragged);
});

it('exports collapsed members, a label just typed and dragged places, and opens the same picture', async () => {
  const { page, ours, item, choose, drag, settle, download, reload, upload } = await openEditor();
  await choose('Diagram', 'Compiler (nested)');
  await item('Optimiser').press('Enter');
  await page.getByLabel('Collapse').check();
  await settle();
  await drag(item('Program'), 10, 50);
  await page.getByLabel('Node label').fill('Binary');
  const json = await download('Export JSON');
  const [picture, svg] = [await pictureIn(ours), await download('Export SVG')];
  expect(picture).toHaveProperty('Binary');

  await choose('Diagram', 'Order states');
  await page.setViewportSize({ width: 1100, height: 900 });
  await reload();
  await upload(json, 'Compiler (nested).json');
  await expect.poll(() => pictureIn(ours)).toEqual(picture);
  expect((await download('Export SVG')).split('><')).toEqual(svg.replace('(nested)', '(nested).json').split('><'));
  await item('Optimiser (6)').press('Enter');
  await page.getByLabel('Collapse').uncheck();
  await expect.poll(() => ours.locator('.wire').count()).toBe(24);
  expect((await pictureIn(ours)).Binary).toBe(picture.Binary);

  // What another program has changed in the ELK JSON counts, and that JSON has the members too.
  await upload(json.replace('"text": "Inline"', '"text": "Expand calls"'), 'changed.json');
  await expect.poll(() => ours.locator('.wire').count()).toBe(24);
  expect(await item('Expand calls to Fold').count()).toBe(1);

  await item('Source').click();
  await page.getByLabel('Node label').fill('Text');
  await reload();
  expect(await item('Text').count()).toBe(1);
});

it('loses nothing to a second tab, or to a file that is no graph', async () => {
  const first = await openEditor();
  const [tab] = await Promise.all([
    first.page.waitForEvent('popup'),
    first.page.evaluate(() => void window.open(location.href)),
  ]);
  const second = await editorOn(tab);
  const added = ({ ours }) => ours.getByLabel(/^Node \d$/).count();
  await first.press('Add node');
  await expect.poll(() => added(second)).toBe(1);
  await second.press('Add node');
  await expect.poll(() => added(first)).toBe(2);

  await second.choose('Diagram', 'Order states');
  await second.press('Add node');
  await first.upload('{ "name": "a package", "version": "1.0.0" }', 'package.json');
  expect(await first.page.getByRole('alert').textContent()).toMatch(/It is no graph/);
  await first.reload();
  expect([await added(first), await first.item('Train').count()]).toEqual([2, 1]);
  await tab.close();
  await first.choose('Diagram', { label: 'Edited: Order states, 17 nodes' });
  expect([await added(first), await first.item('Cart').count()]).toEqual([1, 1]);

  first.page.once('dialog', (dialog) => dialog.accept());
  await first.choose('Diagram', 'Delete the other edited ones…');
  await first.reload();
  expect([await added(first), await first.page.getByText(/^Edited:/).count()]).toEqual([1, 0]);
});

it("holds the view while a connection is drawn at the border, and connects to a node's body", async () => {
  const { page, ours, item, upload, settle } = await openEditor();
  await upload({ id: 'root', children: ['a', 'b'].map((id) => ({ id, width: 220, height: 140 })) });
  const view = () => ours.locator('.react-flow__viewport').getAttribute('style');
  const [fitted, room] = [await view(), await ours.locator('.canvas').boundingBox()];
  await item('a').locator('.source').hover();
  await page.mouse.down();
  await page.mouse.move(room.x + room.width - 3, room.y + 3, { steps: 5 });
  await settle();
  expect(await view()).toBe(fitted);
  await item('b').hover();
  await page.mouse.up();
  await expect.poll(() => item('a to b').count()).toBe(1);
});

it('opens what version 0.1 of the editor stored and exported', async () => {
  const { stored, exported } = JSON.parse(await readFile(new URL('editor-0.1.json', import.meta.url), 'utf8'));
  const { page, ours, reload, upload, choose } = await openEditor();
  await page.evaluate((text) => {
    for (const storage of [localStorage, sessionStorage]) storage.clear();
    localStorage.setItem('elkjs-compact-editor/1', text);
  }, JSON.stringify(stored));
  await reload();
  const names = async () => Object.keys(await pictureIn(ours)).sort();
  await expect.poll(names).toEqual(['a', 'a to g (3)', 'g (3)']);
  await upload(exported);
  await expect.poll(names).toEqual(['Node 1', 'a', 'a to b', 'b', 'b to c', 'c', 'c to Node 1', 'g']);
  await choose('Diagram', { label: 'Edited: old.json, 5 nodes' });
  await expect.poll(names).toEqual(['a', 'a to g (3)', 'g (3)']);
});
