// The snippets and promises of docs/mermaid.md, with the real Mermaid 12.
import * as vite from 'vite';
import { describe, expect, it } from 'vitest';
import { buildWithWebpack } from '../hosts/bundle.mjs';
import { serve, visit } from './browser.mjs';
import { blocksOf, createSite, example, expectReadable, HEAD, pre, SOLVED } from './mermaid-site.mjs';
import { chain, OTHER_KINDS, UNCHANGED, withConfig } from './mermaid-texts.mjs';
import { pageFor, visitBothWays } from './vite.mjs';

const { project, open } = createSite('mermaid');

const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

describe('the layout', () => {
  it('makes a wide flowchart, state, class and ER diagram readable in the column', async () => {
    const { draw, page } = await open();
    for (const name of ['release', 'order', 'shapes', 'library']) {
      const [stock, ours] = [await draw(example(name), 'elk'), await draw(example(name), 'compact')];
      expect(800 / stock.width, name).toBeLessThan(0.55);
      expect(800 / ours.width, name).toBeGreaterThan(0.7);
      expect([Object.keys(ours.nodes), ours.edges], name).toEqual([Object.keys(stock.nodes), stock.edges]);
      const boxes = Object.values(ours.nodes);
      expect(
        boxes.filter((a) => boxes.some((b) => overlap(a, b))),
        name,
      ).toEqual([]);
    }
    expect(page.logs).toEqual([]);
  });

  it('gives the SVG of `layout: elk` for a diagram that gains nothing', async () => {
    const icons = { prefix: 'own', icons: { box: { body: '<path d="M1 1h9v9z"/>' } } };
    const { draw, page } = await open(`mermaid.registerIconPacks([{ name: 'own', icons: ${JSON.stringify(icons)} }]);`);
    for (const [name, text] of Object.entries(UNCHANGED)) {
      expect((await draw(text, 'compact')).svg, name).toBe((await draw(text, 'elk')).svg);
    }
    expect(page.logs).toEqual([]);
  });

  it('is chosen by front matter, and loads with the first diagram that asks for it', async () => {
    const { draw, requests } = await open();
    const isLoaded = () => requests.includes('/assets/compact/mermaid/render.js');
    const stock = await draw(blocksOf('text')[0].replace('compact', 'elk'), 'elk');
    expect(isLoaded()).toBe(false);
    expect((await draw(blocksOf('text')[0], 'elk')).width).toBeLessThan(0.7 * stock.width);
    expect(isLoaded()).toBe(true);
  });

  it('gives the SVG of `layout: elk` for a diagram that is only just readable', async () => {
    const { draw } = await open();
    const stock = await draw(chain('LR', 7), 'elk');
    const inPane = (zoom) => draw(chain('LR', 7), 'compact', { compact: { width: zoom * stock.width } });
    expect((await inPane(0.605)).svg).toBe(stock.svg);
    expect((await inPane(0.45)).width).toBeLessThan(0.75 * stock.width);
  });

  it('draws other kinds of diagram as without it', async () => {
    // Mermaid writes a page's first diagram of a kind a little differently, so each layout gets a page.
    const [stock, ours] = [await open(), await open()];
    for (const [name, text] of Object.entries(OTHER_KINDS)) {
      expect.soft((await ours.draw(text, 'compact')).svg, name).toBe((await stock.draw(text)).svg);
    }
    expect(ours.page.logs).toEqual([]);
  });

  it('takes the section `compact` from the configuration, and a pane from front matter by its name', async () => {
    const { draw } = await open("await import('/slides.js');");
    const zoomOf = ({ width, height }) => Math.min(1280 / width, 720 / height);
    const compact = { width: 1280, height: 720 };
    const stock = await draw(chain('TB', 20), 'elk');
    expect(zoomOf(stock)).toBeLessThan(0.5);
    expect(zoomOf(await draw(chain('TB', 20), 'compact', { compact }))).toBeGreaterThan(0.8);
    expect(zoomOf(await draw(chain('TB', 20, { layout: 'slide' }), 'compact'))).toBeGreaterThan(0.8);
    // As the manual says, Mermaid 12 deletes the section from front matter.
    expect((await draw(chain('TB', 20, { compact }), 'compact')).svg).toBe(stock.svg);
    expect((await draw(chain('TB', 20), 'compact', { compact: { ...compact, minZoom: 0.2 } })).svg).toBe(stock.svg);
  });
});

describe('a warning', () => {
  const release = (elk) => withConfig({ elk }, example('release'));

  it('says that the layers are left to a strategy that the diagram names', async () => {
    const { draw, page } = await open();
    for (const text of [example('release'), example('shapes')]) {
      const named = withConfig({ elk: { layeringStrategy: 'LONGEST_PATH' } }, text);
      expect((await draw(named, 'compact')).svg).toBe((await draw(named, 'elk')).svg);
      expect(page.logs.splice(0)).toEqual([expect.stringMatching(/^elkjs-compact: .*the diagram .*LONGEST_PATH/)]);
    }
  });

  it("goes to Mermaid's log, where a site has set its level", async () => {
    const { draw, page } = await open();
    const compact = { width: 'wide' };
    await draw(example('release'), 'compact', { compact, logLevel: 'error' });
    expect(page.logs).toEqual([]);
    await draw(example('release'), 'compact', { compact, logLevel: 'warn' });
    expect(page.logs).toEqual([expect.stringMatching(/WARN.*elkjs-compact: compact.width is "wide"/)]);
  });

  it('names a strategy only if the author wrote it', async () => {
    const { draw, page } = await open(
      "mermaid.registerLayoutLoaders(createLayouts({ layoutOptions: { 'compact.objective': 'MAX_SCALE' } }));",
    );
    for (const elk of [{}, { preset: 'modelOrder' }]) await draw(release(elk), 'compact');
    expect(page.logs).toEqual([]);
    await draw(release({ cycleBreakingStrategy: 'DEPTH_FIRST' }), 'compact');
    expect(page.logs).toEqual([expect.stringMatching(/DEPTH_FIRST on the diagram has no effect under MAX_SCALE/)]);
  });
});

describe('inheritance', () => {
  const names = Array.from({ length: 12 }, (_, i) => `Generation${i}`);
  const line = (arrow) =>
    ['classDiagram', 'direction LR', ...names.slice(1).map((name, i) => `${names[i]} ${arrow} ${name}`)].join('\n');
  const KEPT = { compact: { direction: 'keep' } };
  const turned = ({ nodes }) => names.slice(1).filter((name, i) => nodes[name].left < nodes[names[i]].right);

  it('is not folded, where an association is', async () => {
    const { draw } = await open();
    expect(turned(await draw(line('-->'), 'compact', KEPT))).not.toEqual([]);
    for (const arrow of ['<|--', '--|>', '<|..'])
      expect(turned(await draw(line(arrow), 'compact', KEPT)), arrow).toEqual([]);
  });

  it.each([
    ['in a cycle', 'class Child\nChild --> Parent\nParent <|-- Child'],
    [
      'between namespaces',
      'namespace B {\nclass Child\n}\nnamespace A {\nclass Parent\n}\nChild --> Parent\nParent <|-- Child',
    ],
  ])('is kept %s, where `layout: elk` turns it', async (_, text) => {
    const { draw } = await open();
    const isKept = async (layout) => {
      const { nodes } = await draw(`classDiagram\n${text}`, layout);
      return nodes.Parent.bottom < nodes.Child.top;
    };
    expect([await isKept('elk'), await isKept('compact')]).toEqual([false, true]);
  });
});

describe("Mermaid's contract", () => {
  const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
  const steps = (count) => lines(count, (i) => `Step${i} --> Step${i + 1}`);
  const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

  /** Draws a diagram that is too wide for the column. Its `routes` hold the points of each edge. */
  async function rearranged(draw, text) {
    const drawn = await draw(text, 'compact');
    expect(800 / drawn.width).toBeGreaterThanOrEqual(0.6);
    const routes = [...drawn.svg.matchAll(/data-points="([^"]*)"/g)].map(([, points]) => JSON.parse(atob(points)));
    return { ...drawn, routes };
  }

  it('gives each marker a point of its own and a straight piece, and shares no trunk between styles', async () => {
    const { draw } = await open();
    const hub = async (header, line) => (await rearranged(draw, `${header}\n${lines(8, line)}`)).routes;
    const pointsAt = (routes, end) =>
      new Set(routes.map((route) => [route.at(end).x, route.at(end).y].map(Math.round).join()));
    const leaf = (i) => `VehicleOfTheKindNumber${i}`;

    const classes = await hub('classDiagram', (i) => `Garage ${'o*'[i % 2]}-- ${leaf(i)}`);
    expect(pointsAt(classes, 0).size).toBe(8);
    const entities = await hub('erDiagram', (i) => `Garage ${['||--o{', '}o--||'][i % 2]} ${leaf(i)} : has`);
    expect(pointsAt(entities, 0).size).toBe(8);
    const crowsFeet = entities.map((route, i) => (i % 2 ? route : route.toReversed()));
    for (const [end, bend] of crowsFeet) expect(distance(end, bend)).toBeGreaterThan(36);
    const heads = await hub('flowchart TB', (i) => `${leaf(i)} ${['-->', '--x'][i % 2]} Garage`);
    expect(pointsAt(heads, -1).size).toBe(8);

    const styled = await hub('flowchart TB', (i) => `Garage ${['-->', '-.->'][i % 2]} ${leaf(i)}`);
    const [solid, dotted] = [0, 1].map((kind) =>
      pointsAt(
        styled.filter((_, i) => i % 2 === kind),
        0,
      ),
    );
    expect([...solid].filter((point) => dotted.has(point))).toEqual([]);
  });

  it('keeps a bar across the flow, and concurrent regions in their order', async () => {
    const { draw } = await open();
    const fork = `stateDiagram-v2\ndirection LR\nstate split <<fork>>\n${steps(9)}\nStep9 --> split\nsplit --> A\nsplit --> B`;
    const { Step0, Step1 } = (await rearranged(draw, fork)).nodes;
    expect(Step0.right).toBeLessThan(Step1.left);

    const { nodes } = await rearranged(
      draw,
      `stateDiagram-v2\nstate Both {\ndirection LR\n${steps(10)}\n--\nDark --> Lit\n}`,
    );
    expect(nodes.Step0.right < nodes.Dark.left || nodes.Step0.bottom < nodes.Dark.top).toBe(true);
  });
});

describe('createLayouts', () => {
  it('takes a name, a pane and options', async () => {
    const { draw } = await open(
      "await import('/slides.js'); mermaid.registerLayoutLoaders(createLayouts({ name: 'elk' }));",
    );
    const release = (layout) => draw(example('release'), layout, { compact: { direction: 'keep' } });
    const [column, slide] = [await release('compact'), await release('slide')];
    expect(Math.min(1280 / slide.width, 720 / slide.height)).toBeGreaterThan(0.8);
    expect(slide.width).toBeGreaterThan(column.width);
    expect((await release('unfolded')).width).toBeGreaterThan(2000);
    expect((await release('elk')).svg).toBe(column.svg);
  });

  it('under the name `elk` leaves other kinds as they are, also one that asks for ELK', async () => {
    const [stock, ours] = [await open(), await open("mermaid.registerLayoutLoaders(createLayouts({ name: 'elk' }));")];
    for (const text of [OTHER_KINDS.swimlanes, OTHER_KINDS['use cases']]) {
      expect((await ours.draw(text, 'elk')).svg).toBe((await stock.draw(text, 'elk')).svg);
    }
  });

  it('refuses a mistake at once', async () => {
    const lines = await project.evaluate(`
      import { createLayouts } from 'elkjs-compact/mermaid';
      for (const settings of [{ widht: 600 }, { width: '60em' }, { layoutOptions: { 'compact.efort': 'FAST' } }]) {
        try { createLayouts(settings); } catch (error) { console.log(String(error)); }
      }`);
    expect(lines).toEqual([/"widht"/, /"60em"/, /"compact.efort"/].map((word) => expect.stringMatching(word)));
  });
});

describe('a page', () => {
  project.write('solved.js', SOLVED);
  project.write('bundled.html', pageFor('/solved.js') + pre(example('release')));

  it('of a static site draws with it', async () => {
    await expectReadable(await visit(`${(await serve(project.folder)).url}site.html`));
  });

  it('that Vite serves or builds draws with it', async () => {
    await visitBothWays(vite, project, 'bundled.html', expectReadable);
  });

  it('that webpack builds draws with it', async () => {
    await buildWithWebpack(project, 'solved.js', 'by-webpack');
    project.write('by-webpack/index.html', `${HEAD}${pre(example('release'))}<script src="main.js"></script>`);
    const { url, requests } = await serve(project.path('by-webpack'));
    await expectReadable(await visit(url));
    expect(requests.filter((path) => path.endsWith('.wasm'))).toHaveLength(1);
  });
});
