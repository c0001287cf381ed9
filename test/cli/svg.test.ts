import StockELK from 'elkjs/lib/elk.bundled.js';
import { describe, expect, it } from 'vitest';
import { renderSvg, sceneOf } from '../../src/cli/svg.ts';
import { diagram } from '../support/diagrams.ts';
import { BOILER, layOut } from './run.ts';

const DIRECTIONS = ['RIGHT', 'DOWN', 'LEFT', 'UP'];

const count = (svg, text) => svg.split(text).length - 1;
const textsOf = (svg, name) => [...svg.matchAll(new RegExp(`<${name}\\b[^>]*>([^<]*)<`, 'g'))].map(([, text]) => text);
const drawnByStock = async (graph, layoutOptions = {}) =>
  sceneOf(await new StockELK().layout(graph, { layoutOptions }), layoutOptions);

const distance = ({ x, y }, box) =>
  Math.hypot(Math.max(box.x - x, 0, x - box.x - box.width), Math.max(box.y - y, 0, y - box.y - box.height));

describe('the scene', () => {
  it.each([
    ...DIRECTIONS.map((direction) => ({ 'elk.direction': direction })),
    { 'elk.edgeRouting': 'SPLINES' },
    { 'elk.json.shapeCoords': 'ROOT', 'elk.json.edgeCoords': 'ROOT' },
    { 'elk.json.edgeCoords': 'PARENT' },
  ])('joins each edge to its ends across levels: %j', async (options) => {
    const graph = JSON.parse(BOILER);
    Object.assign(graph.layoutOptions, options);
    const { nodes, ports, edges } = await drawnByStock(graph);
    const shapes = new Map([...nodes, ...ports].map((shape) => [shape.id, shape]));
    const wires = [...graph.edges, ...graph.children[1].edges];
    expect(edges).toHaveLength(wires.length);
    for (const { id, sources, targets } of wires) {
      const [{ points }] = edges.find((edge) => edge.id === id).routes;
      expect(distance(points[0], shapes.get(sources[0])), id).toBeLessThan(1);
      expect(distance(points.at(-1), shapes.get(targets[0])), id).toBeLessThan(1);
    }
    expect(distance(shapes.get('pid'), shapes.get('controller'))).toBe(0);
  });

  it.each(DIRECTIONS)('marks the reversed edges as backward, going %s', async (direction) => {
    const root = { 'elk.direction': direction, 'compact.objective': 'MAX_SCALE' };
    const graph = await layOut(diagram('a>b>c>d>a c>c d>e>f>g', { root }));
    const backward = sceneOf(graph).edges.flatMap(({ id, isBackward }) => (isBackward ? id : []));
    expect(backward).not.toEqual([]);
    expect(backward.sort()).toEqual(graph.compact.containers[0].reversedEdges.sort());
  });
});

describe('the picture', () => {
  it('has every node, port, label and arrowhead', async () => {
    const svg = renderSvg(sceneOf(await layOut(BOILER)));
    const counts = ['parent', 'node', 'port', 'arrow'].map((kind) => count(svg, `class="${kind}"`));
    expect(counts).toEqual([1, 6, 2, 7]);
    expect(textsOf(svg, 'text').sort()).toEqual(
      ['Fühler °C', 'out', 'Controller', 'filter', 'PID', 'loop', 'limit', 'Gas valve', 'tank', '4–20 mA'].sort(),
    );
    expect(count(svg, 'class="edge backward"')).toBeGreaterThan(0);
    expect(count(svg, 'stroke-dasharray')).toBe(count(svg, 'class="edge backward"'));
  });

  it('draws curves for splines only', async () => {
    const curves = async (routing) =>
      /d="M[^"]*C/.test(renderSvg(await drawnByStock(diagram('a>b>c a>c'), { 'elk.edgeRouting': routing })));
    expect([await curves('SPLINES'), await curves('ORTHOGONAL')]).toEqual([true, false]);
  });

  it('keeps ids and labels as text', async () => {
    const children = [
      { id: '<b>"A" & B</b>', width: 80, height: 30 },
      { id: '__proto__', width: 80, height: 30, labels: [{ text: '</text>&amp;\u0007' }] },
      { id: 1, width: 80, height: 30 },
      { id: '1', width: 80, height: 30 },
    ];
    const edges = [{ id: ']]>', sources: [1], targets: ['__proto__'] }];
    const svg = renderSvg(sceneOf(await layOut({ id: 'root', children, edges })));
    const escaped = '&lt;b&gt;&quot;A&quot; &amp; B&lt;/b&gt;';
    expect(textsOf(svg, 'title')).toEqual([escaped, '__proto__', '1', '1', ']]&gt;']);
    expect(textsOf(svg, 'text')).toEqual([escaped, '&lt;/text&gt;&amp;amp;␇', '1', '1']);
  });

  it.each([
    [{ id: 'root' }],
    [{ id: 'root', children: [{ id: 'a' }], edges: [{ id: 'e', source: 'a', target: 'a' }] }],
  ])('has finite numbers where sizes are missing: %j', async (graph) => {
    expect(renderSvg(sceneOf(await layOut(graph)))).not.toMatch(/NaN|undefined|Infinity/);
  });
});
