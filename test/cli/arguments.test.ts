import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { chain, diagram, fan, layersOf } from '../support/diagrams.ts';
import { layOut, refusal, run } from './run.ts';

describe('the command line', () => {
  it('prints help and the version', async () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(await run(['-h'])).toEqual({ code: 0, stdout: expect.stringMatching(/^Usage: /), stderr: '' });
    expect(await run(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
  });

  it.each([
    ['--fast', 'Unknown flag --fast'],
    ['-o', 'needs a file name'],
    ['-o --set a=b', 'needs a file name'],
    ['-o a.svg -o b.svg', 'twice'],
    ['-o graph.png', '.json or .svg'],
    ['a.json b.json', 'one input file'],
    ['--width', 'needs a number of pixels'],
    ['--width 0', '--width is "0". Give a number of pixels from 1'],
    ['--height 50%', '--height is "50%"'],
    ['--set elk.direction', 'KEY=VALUE'],
    ['--set elk.direktion=DOWN', 'no option'],
    ['--set elk.direction=SIDEWAYS', 'RIGHT, DOWN, LEFT, UP'],
    ['--set elk.aspectRatio=1,6', 'a number'],
    ['--set strategy=SIMPLE', 'elk.layered.layering.strategy'],
    ['--set compact.effort=HUGE', 'FAST, BALANCED, EXACT'],
    ['--set compact.maxLayers=1e9', 'from 1 to'],
  ])('refuses %s', async (line, message) => {
    expect(await refusal(line.split(' '), diagram('a>b'), { code: 2 })).toContain(message);
  });

  it('does not wait for a graph to be typed', async () => {
    const stdin = Object.assign(new Readable({ read() {} }), { isTTY: true });
    expect(await refusal([], '', { code: 2, stdin })).toContain('Name an ELK JSON file');
  });
});

describe('the pane', () => {
  it.each([
    ['--width 400', { 'compact.viewportWidth': 400 }],
    ['--height=90px --width 500', { 'compact.viewportWidth': 500, 'compact.viewportHeight': 90 }],
  ])("of %s wins over the file's", async (line, root) => {
    const inFile = { 'compact.viewportWidth': 5000 };
    const { children, width } = await layOut(diagram(chain(12), { root: inFile }), line.split(' '));
    expect(width).toBeLessThan(1000);
    expect(children).toEqual((await layOut(diagram(chain(12), { root }))).children);
  });
});

describe('--set', () => {
  it.each(['direction', 'elk.direction', 'org.eclipse.elk.direction'])("wins over the root's %s", async (key) => {
    const root = { [key]: 'RIGHT' };
    const { children, layoutOptions } = await layOut(diagram('a>b', { root }), ['--set', 'elk.direction=up']);
    expect(children[1].y + children[1].height).toBeLessThan(children[0].y);
    expect(layoutOptions).toEqual(root);
  });

  it("wins over the root's compact options", async () => {
    const graph = diagram(fan(6), { root: { 'compact.maxNodesPerLayer': 6 } });
    const layers = Object.values(layersOf(await layOut(graph, ['--set', 'compact.maxNodesPerLayer=1'])));
    expect(new Set(layers).size).toBe(7);
  });

  it('gives an edge option to every edge', async () => {
    const argv = ['--set', 'compact.minLength=2', '--set', 'compact.keepDirection=true'];
    const { a, b, c } = layersOf(await layOut(diagram('a>b>c'), argv));
    expect(Math.min(b - a, c - b)).toBeGreaterThanOrEqual(2);
  });

  it('takes our layering strategies', async () => {
    const argv = ['--set', 'layering.strategy=cgl', '--set', 'compact.objective=min_length'];
    const { compact } = await layOut(diagram('a>b>c>a'), argv);
    expect(compact.containers).toMatchObject([{ formulation: 'CGL', goal: 'MIN_LENGTH' }]);
  });
});
