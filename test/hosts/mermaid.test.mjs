// The promises of docs/mermaid.md, with the real Mermaid 13 in Node.
import { readFileSync } from 'node:fs';
import { boxCrossings, titleCrossings, validateLayout } from '@mermaid-js/core/layout';
import { createMermaid } from 'mermaid-13';
import { describe, expect, it } from 'vitest';
import * as entry from '../../src/mermaid.ts';
import { chain, OTHER_KINDS, UNCHANGED, withConfig } from '../browser/mermaid-texts.mjs';

const example = (name) => readFileSync(new URL(`../../examples/mermaid/${name}.mmd`, import.meta.url), 'utf8');
const zoomIn = ({ width = Infinity, height = Infinity }, size) => Math.min(1, width / size.width, height / size.height);
const COLUMN = { width: 800 };
const SLIDE = { width: 1280, height: 720 };

/** Renders with a Mermaid of its own. If our engine is called, the result has the `graph` and the `model`. */
async function draw(text, config = {}, layouts = entry.default, options = {}) {
  const mermaid = createMermaid();
  let seen;
  const watched = (engine) => (graph, context) => {
    seen = { graph, model: engine(graph, context) };
    return seen.model;
  };
  mermaid.registerLayoutLoaders(
    layouts.map((layout) => ({ ...layout, loader: async () => watched((await layout.loader()).layout) })),
  );
  mermaid.initialize({ startOnLoad: false, ...config });
  const { svg, warnings } = await mermaid.render('diagram', text, options);
  const [, , width, height] = /viewBox="([^"]+)"/.exec(svg)[1].split(' ').map(Number);
  return { svg, warnings, width, height, ...seen };
}

const compact = (text, config, layouts) => draw(text, { layout: 'compact', ...config }, layouts);

const textsOf = (svg) =>
  svg
    .replace(/<style.*?<\/style>/gs, '')
    .match(/(?<=>)[^<]+/g)
    .sort();
const markersOf = (svg) => svg.match(/ marker-(start|end)="[^"]*"/g)?.sort();

/** Draws a diagram that is too wide for the column, and expects it readable and whole. */
async function rearranged(text) {
  const [own, ours] = [await draw(text), await compact(text)];
  const { graph, model } = ours;
  expect(zoomIn(COLUMN, own)).toBeLessThan(0.6);
  expect(zoomIn(COLUMN, ours)).toBeGreaterThanOrEqual(0.6);
  expect(validateLayout(graph, model)).toEqual([]);
  const nodes = graph.nodes.map(({ id }) => id);
  expect(boxCrossings(graph, model).filter((hit) => nodes.includes(hit.split(' x ').at(-1)))).toEqual([]);
  expect(titleCrossings(graph, model)).toEqual([]);
  expect(textsOf(ours.svg)).toEqual(textsOf(own.svg));
  expect(markersOf(ours.svg)).toEqual(markersOf(own.svg));
  expect(ours.warnings).toEqual(own.warnings);
  return ours;
}

/** How far a point lies outside a box that is given by its centre. It is negative inside. */
const outside = (box, { x, y }) => Math.max(Math.abs(x - box.x) - box.width / 2, Math.abs(y - box.y) - box.height / 2);

const distanceTo = ({ points }, point) =>
  Math.min(
    ...points.slice(1).map((b, i) => {
      const a = points[i];
      const [width, height] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
      return outside({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, width, height }, point);
    }),
  );

describe('the entry point', () => {
  it('has the exports of Mermaid 12, and registers by the same line', async () => {
    expect(Object.keys(entry).sort()).toEqual(['createLayouts', 'default', 'setWasmUrl']);
    const mermaid = createMermaid();
    mermaid.registerLayoutLoaders(entry.default);
    const { svg } = await mermaid.render('diagram', withConfig({ layout: 'compact' }, example('release')));
    expect(Number(/viewBox="\S+ \S+ (\S+)/.exec(svg)[1])).toBeLessThan(800 / 0.6);
  });
});

describe('a diagram', () => {
  it.each(['release', 'order', 'library'])('that is too wide becomes readable: %s', async (name) => {
    await rearranged(example(name));
  });

  it("that is readable is Mermaid's own", async () => {
    for (const [name, text] of Object.entries(UNCHANGED)) {
      expect((await compact(text)).svg, name).toBe((await draw(text)).svg);
    }
  });

  it("that is only just readable is Mermaid's own", async () => {
    const own = await draw(chain('LR', 8));
    const inPane = (zoom) => compact(chain('LR', 8, { compact: { width: zoom * own.width } }));
    expect((await inPane(0.605)).svg).toBe(own.svg);
    expect((await inPane(0.45)).width).toBeLessThan(0.75 * own.width);
  });

  it.each(Object.entries(OTHER_KINDS))('of another kind is drawn as without the layout: %s', async (_, text) => {
    const [own, ours] = [await draw(text), await compact(text)];
    expect([ours.svg, ours.warnings]).toEqual([own.svg, own.warnings]);
  });
});

describe('a rearranged diagram keeps', () => {
  const flowchart = (lines, settings) => `${chain('LR', 14, settings)}\n${lines}`;
  const between = ({ graph, model }, source, target) =>
    model.edges.get(graph.edges.find((edge) => edge.source === source && edge.target === target).id);

  it('each label by its edge, and each marker', async () => {
    const drawn = await rearranged(
      flowchart('Station2 o-- spare --o Store\nStation5 x-. "is late" .-x Yard\nStation9 <== both ==> Dock'),
    );
    const labelled = drawn.graph.edges.filter(({ label }) => label);
    expect(labelled).toHaveLength(3);
    for (const { id, label } of labelled) {
      const edge = drawn.model.edges.get(id);
      expect(distanceTo(edge, edge.label)).toBeLessThan(Math.max(label.width, label.height));
    }
  });

  it('the texts at the ends of an edge, each by its own end', async () => {
    const arrows = ['*--', 'o--', '-->', '..>'];
    const lines = Array.from({ length: 12 }, (_, i) => `Part${i} "1" ${arrows[i % 4]} "many" Part${i + 1}`);
    const { graph, model } = await rearranged(`classDiagram\ndirection LR\n${lines.join('\n')}`);
    expect(graph.edges).toHaveLength(12);
    for (const { id, source, target } of graph.edges) {
      const { startLabel, endLabel } = model.edges.get(id);
      for (const gap of [outside(model.nodes.get(source), startLabel), outside(model.nodes.get(target), endLabel)]) {
        expect(gap).toBeGreaterThan(0);
        expect(gap).toBeLessThan(60);
      }
    }
  });

  it('the length of a long arrow', async () => {
    const drawn = await rearranged(flowchart('Station0 --> Near\nStation0 -----> Far'));
    const [near, far] = ['Near', 'Far'].map((id) =>
      outside(drawn.model.nodes.get('Station0'), drawn.model.nodes.get(id)),
    );
    expect(far).toBeGreaterThan(2 * near);
  });

  it('a self-loop', async () => {
    const drawn = await rearranged(flowchart('Station4 -- again --> Station4'));
    const { points, label } = between(drawn, 'Station4', 'Station4');
    const gaps = points.map((point) => outside(drawn.model.nodes.get('Station4'), point));
    expect(Math.max(Math.abs(gaps[0]), Math.abs(gaps.at(-1)))).toBeLessThan(1);
    expect(Math.max(...gaps)).toBeGreaterThan(10);
    expect(outside(drawn.model.nodes.get('Station4'), label)).toBeGreaterThan(0);
  });

  it('edges to and from a group', async () => {
    const drawn = await rearranged(flowchart('subgraph depot\nwash --> dry\nend\nStation13 --> depot\ndepot --> Exit'));
    const ends = [between(drawn, 'Station13', 'depot').points.at(-1), between(drawn, 'depot', 'Exit').points[0]];
    for (const end of ends) expect(Math.abs(outside(drawn.model.groups.get('depot'), end))).toBeLessThan(1);
  });

  it.each([
    ['top-left', -1, -1],
    ['top-center', 0, -1],
    ['bottom-right', 1, 1],
  ])('a title at the %s', async (position, right, down) => {
    const lines = 'subgraph depot [D]\nwash[Wash the carriages] --> dry\nend\nStation13 --> depot';
    const { graph, model } = await rearranged(flowchart(lines, { flowchart: { groupTitlePosition: position } }));
    expect(graph.groups[0].titlePosition).toBe(position);
    const group = model.groups.get('depot');
    const side = (axis) => Math.sign(Math.round(group.title[axis] - group[axis])) || 0;
    expect([side('x'), side('y')]).toEqual([right, down]);
    expect(outside(group, group.title)).toBeLessThan(0);
  });
});

describe('the section `compact`', () => {
  it('gives the pane of one diagram in its front matter', async () => {
    expect(zoomIn(SLIDE, await compact(chain('TB', 20)))).toBeLessThan(0.5);
    const slide = await compact(chain('TB', 20, { compact: SLIDE }));
    expect(zoomIn(SLIDE, slide)).toBeGreaterThanOrEqual(0.8);
    expect(slide.warnings).toEqual([]);
  });

  it("wins over `createLayouts`, and in front matter over the site's", async () => {
    const [wide, { svg }] = [{ width: 5000 }, await draw(chain('LR', 14))];
    expect((await compact(chain('LR', 14), {}, entry.createLayouts(wide))).svg).toBe(svg);
    expect((await compact(chain('LR', 14), { compact: wide }, entry.createLayouts(COLUMN))).svg).toBe(svg);
    const narrow = await compact(chain('LR', 14, { compact: COLUMN }), { compact: wide });
    expect(zoomIn(COLUMN, narrow)).toBeGreaterThanOrEqual(0.6);
  });

  it.each(['keep', 'written'])('holds the direction under `direction: %s`', async (direction) => {
    const { model } = await rearranged(chain('LR', 14, { compact: { direction } }));
    expect(model.direction).toBe('LR');
  });

  it('sets the zoom that counts as readable', async () => {
    expect((await compact(chain('LR', 14, { compact: { minZoom: 0.2 } }))).svg).toBe((await draw(chain('LR', 14))).svg);
  });
});

describe('compact.settle = ALWAYS', () => {
  const layouts = entry.createLayouts({ layoutOptions: { 'compact.settle': 'ALWAYS' } });

  it('settles a readable diagram, and does not rearrange it', async () => {
    const text = 'flowchart LR\n a --> b & c & d\n b --> e\n a --> e';
    const [own, { graph, model, warnings }] = [await compact(text), await compact(text, {}, layouts)];
    expect(model.nodes).not.toEqual(own.model.nodes);
    expect([model.direction, validateLayout(graph, model), warnings]).toEqual(['LR', [], []]);
    for (const { source, target } of graph.edges)
      expect(model.nodes.get(source).x).toBeLessThan(model.nodes.get(target).x);
  });

  it('keeps every text and marker', async () => {
    for (const [name, text] of Object.entries(UNCHANGED)) {
      const [own, ours] = [await draw(text), await compact(text, {}, layouts)];
      expect(markersOf(ours.svg), name).toEqual(markersOf(own.svg));
      if (name !== 'no nodes') expect(textsOf(ours.svg), name).toEqual(textsOf(own.svg));
      expect(ours.warnings, name).toEqual(own.warnings);
    }
  });
});

describe('a warning', () => {
  it('names a bad value, which is then ignored', async () => {
    const { svg, warnings } = await compact(chain('LR', 14, { compact: { width: 'wide', fold: 'zigzag' } }));
    expect(warnings).toMatchObject(
      [/^compact.width is "wide".*number/, /^compact.fold is "zigzag".*SNAKE/i].map((pattern) => ({
        code: 'COMPACT_LAYOUT',
        message: expect.stringMatching(pattern),
      })),
    );
    expect(svg).toBe((await compact(chain('LR', 14))).svg);
  });

  it('names a strategy only if the author wrote it', async () => {
    const warningsWith = async (options) => {
      const layouts = entry.createLayouts({ layoutOptions: { 'compact.objective': 'MAX_SCALE', ...options } });
      return (await compact(chain('LR', 14), {}, layouts)).warnings.map(({ message }) => message);
    };
    expect(await warningsWith({})).toEqual([]);
    expect(await warningsWith({ 'elk.layered.cycleBreaking.strategy': 'GREEDY' })).toEqual([
      expect.stringMatching(/GREEDY.*no effect under MAX_SCALE/),
    ]);
  });
});

describe('subgraphs', () => {
  const steps = (name, count) =>
    Array.from({ length: count }, (_, i) => `${name}${i}[${name} step ${i}]`).join(' --> ');
  const stages = (header, count, inner = '', title = (name) => name) =>
    [
      header,
      ...['Wash', 'Dry'].flatMap((name) => [`subgraph ${name}Stage[${title(name)}]`, inner, steps(name, count), 'end']),
      `Wash${count - 1} --> Dry0`,
    ].join('\n');
  const placesIn = ({ model }, name, count) => {
    const group = model.groups.get(`${name}Stage`);
    const nodes = Array.from({ length: count }, (_, i) => model.nodes.get(name + i));
    return nodes.map(({ x, y }) => [x - group.x, y - group.y].map((at) => Math.sign(Math.round(at / 20))));
  };

  it('that are alike are arranged alike', async () => {
    const ours = await rearranged(stages('flowchart LR', 6));
    expect(placesIn(ours, 'Wash', 6)).toEqual(placesIn(ours, 'Dry', 6));
  });

  it('move a title aside for an edge that would pass through it', async () => {
    const { model } = await rearranged(stages('flowchart LR', 6, '', (name) => name[0]));
    const { title, x } = model.groups.get('DryStage');
    expect([title.x < x, model.edges.get('L_Wash5_Dry0_0').points.length]).toEqual([true, 2]);
  });

  it('keep their written direction if asked to, although an edge joins them', async () => {
    const { model } = await compact(stages('flowchart TB', 3, 'direction LR'), { compact: { direction: 'written' } });
    const [first, last, next] = ['Wash0', 'Wash2', 'Dry0'].map((id) => model.nodes.get(id));
    expect([last.y === first.y, last.x > first.x, next.y > last.y]).toEqual([true, true, true]);
  });
});

describe("Mermaid's contract", () => {
  const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
  const steps = (count) => lines(count, (i) => `Step${i} --> Step${i + 1}`);

  it('gives each marker a point of its own', async () => {
    const { graph, model } = await rearranged(
      `classDiagram\n${lines(10, (i) => `Garage ${i % 2 ? 'o' : '*'}-- VehicleOfKind${i}`)}`,
    );
    const points = graph.edges
      .map(({ id }) => model.edges.get(id).points[0])
      .map(({ x, y }) => [x, y].map(Math.round).join());
    expect(new Set(points).size).toBe(10);
  });

  it('does not turn the flow at a bar, which Mermaid would not turn with it', async () => {
    const { model } = await rearranged(
      `stateDiagram-v2\ndirection LR\nstate split <<fork>>\n${steps(9)}\nStep9 --> split\nsplit --> A\nsplit --> B`,
    );
    expect(model.direction).toBe('LR');
  });

  it('makes concurrent regions readable, side by side in their order', async () => {
    const { model } = await rearranged(`stateDiagram-v2\nstate Both {\ndirection LR\n${steps(6)}\n--\nDark --> Lit\n}`);
    expect(model.nodes.get('Step0').x).toBeLessThan(model.nodes.get('Dark').x);
  });

  it('ends edges at the tips of a choice', async () => {
    const text = `stateDiagram-v2\ndirection LR\nstate pick <<choice>>\n${steps(8)}\nStep2 --> pick\nStep8 --> pick\npick --> A\npick --> B`;
    const { graph, model } = await rearranged(text);
    const { x, y } = model.nodes.get('pick');
    for (const { id, source, target } of graph.edges.filter((edge) => [edge.source, edge.target].includes('pick'))) {
      const end = model.edges.get(id).points.at(source === 'pick' && target !== 'pick' ? 0 : -1);
      expect(Math.min(Math.abs(end.x - x), Math.abs(end.y - y))).toBeLessThan(1.5);
    }
  });

  it('takes availableWidth for the pane, unless the author gives one', async () => {
    const text = `flowchart LR\n${steps(10)}`;
    const within = (availableWidth, config) =>
      draw(text, { layout: 'compact', ...config }, entry.default, { availableWidth });
    expect((await within(3000)).model.direction).toBe('LR');
    expect((await within(3000, { compact: { width: 500 } })).width).toBeLessThan(500 / 0.6);
  });

  it('keeps every line on its route, whatever curve the text names', async () => {
    const { model } = await rearranged(`flowchart LR\n${steps(10)}\nStep0 e@--> Step5\ne@{ curve: basis }`);
    expect(new Set([...model.edges.values()].map(({ curve }) => curve))).toEqual(new Set(['rounded']));
  });
});
