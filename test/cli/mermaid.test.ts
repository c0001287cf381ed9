import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { createMermaid } from 'mermaid-13';
import { describe, expect, it } from 'vitest';
import { MAX_TEXT_BYTES } from '../../src/cli/input.ts';
import { findMermaid } from '../../src/cli/mermaid/find.ts';
import { DIAGRAM_LIMITS } from '../../src/cli/mermaid/source.ts';
import { flow, folderWith, refusal, run } from './run.ts';

const LONG = flow(10);
const withConfig = (config, text = LONG) => `---\nconfig:\n  ${config}\n---\n${text}`;
const utf16 = (text) => Buffer.from(text, 'utf16le');
const contentOf = (svg) => svg.slice(svg.indexOf('>')).trim();

async function draw(text, argv = [], name = 'flow.mmd') {
  const { code, stdout: svg, stderr } = await run([folderWith({ [name]: text })(name), ...argv]);
  expect(code, stderr).toBe(0);
  const root = svg.slice(0, svg.indexOf('>'));
  const [, , width, height] = /viewBox="(.*?)"/.exec(root)[1].split(' ').map(Number);
  return { svg, root, width, height, stderr };
}

const failure = (text) => refusal([folderWith({ 'flow.mmd': text })('flow.mmd')]);

describe('a Mermaid diagram', () => {
  it('is fitted to a column of 800 pixels, and the summary has both zooms', async () => {
    const { width, height, stderr } = await draw(LONG);
    const [, before, after] = /zoom (\d+) % before and (\d+) % after, in a pane 800 wide\n$/.exec(stderr).map(Number);
    expect(stderr).toMatch(new RegExp(`^${Math.round(width)} x ${Math.round(height)} px`));
    expect(before).toBeLessThan(45);
    expect(after).toBe(Math.floor(100 * Math.min(1, 800 / width)));
    expect(after).toBeGreaterThanOrEqual(60);
  });

  it.each([
    ['--width 500', '', 'a pane 500 wide'],
    ['--height 300', '', 'a pane 300 high'],
    ['--width 500 --height 900', 'width: 700', 'a pane of 700 x 900'],
    ['--set compact.viewportWidth=500', 'height: 600', 'a pane of 500 x 600'],
    ['--set compact.effort=FAST', 'height: 600', 'a pane of 800 x 600'],
  ])('takes its pane from %s, and key by key from {%s}', async (flags, section, pane) => {
    const { stderr } = await draw(withConfig(`compact: {${section}}`, flow(2)), flags.split(' '));
    expect(stderr).toContain(`after, in ${pane}\n`);
  });

  it('is laid out for the pane of its front matter, not that of the flag', async () => {
    const { svg } = await draw(withConfig('compact: { width: 400 }'), ['--width', '3000']);
    expect(svg).toBe((await draw(LONG, ['--width', '400'])).svg);
    expect((await draw(LONG, ['--width', '3000'])).width).toBeGreaterThan(1800);
  });

  it("gets our layout if it names elk, and Mermaid's if it names that", async () => {
    expect(await draw(withConfig('layout: elk'))).toEqual(await draw(LONG));
    expect((await draw(withConfig('layout: layered'))).stderr).toMatch(/zoom (\d+) % before and \1 % after/);
  });

  it('is read from standard input if the output is an SVG file', async () => {
    const file = folderWith()('out.svg');
    expect((await run(['-o', file], '---\ntitle: Tea\n---\nsequenceDiagram\nAda->>Bob: Tea?')).code).toBe(0);
    expect(readFileSync(file, 'utf8')).toContain('>Tea?<');
    expect(await refusal([], LONG)).toContain('-o flow.svg');
  });

  it.each(['a.json', 'a.md'])('is not written to %s', async (name) => {
    const path = folderWith({ 'flow.mmd': LONG });
    expect(await refusal([path('flow.mmd'), '-o', path(name)], '', { code: 2 })).toContain('.svg');
  });

  it.each([
    'sequenceDiagram\nAda->>Bob: Hello',
    'pie\n"Tea": 3\n"Coffee": 5',
    'mindmap\n  root((Trip))\n    Pack\n      Boots\n    Book',
  ])('of another kind is drawn as Mermaid draws it: %j', async (text) => {
    const config = { deterministic: true, output: { cssVariables: false } };
    const { svg } = await createMermaid().render('diagram', text, { config });
    expect(contentOf((await draw(text)).svg)).toBe(contentOf(svg));
  });
});

describe('its SVG', () => {
  it('has its own size, which shrinks only to a pane that was given', async () => {
    const { root, width, height } = await draw(flow(2));
    expect(root).toContain(` width="${width}" height="${height}"`);
    expect(root).not.toMatch(/100%|max-width/);
    expect((await draw('pie\n"Tea": 3', ['--width', '200'])).root).toContain(' width="200"');
  });

  it.each([
    ['theme: default', '#ffffff'],
    ['theme: dark', '#1f2020'],
    ['themeVariables: { background: "#fafad2" }', '#fafad2'],
    ['themeVariables: { background: "url(x.png)" }', '#ffffff'],
  ])('has the background of %s', async (config, colour) => {
    expect((await draw(withConfig(config, flow(2)))).root).toContain(`style="background-color:${colour}"`);
  });

  it('keeps labels as text', async () => {
    const { svg } = await draw(
      'flowchart LR\na["<script>go()</script>"] -->|"<img src=x>"| b\nclick a "javascript:go()"',
    );
    expect(svg).toContain('&lt;script&gt;');
    expect(svg).not.toMatch(/<script|<img|<foreignObject|javascript:/);
  });
});

describe('a diagram as people save it', () => {
  const text = `---\ntitle: Größe\n---\n${flow(3)}`;

  it.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16LE', utf16(`\ufeff${text}`)],
    ['UTF-16BE without a mark', utf16(text).swap16()],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['blank lines and comments first', `\n \n%% Reviewed in May\n\n${text.replace('flowchart', '\n%% v2\nflowchart')}`],
    ['an extension in capitals', text, 'FLOW.MMD'],
    ['the extension .mermaid', text, 'flow.mermaid'],
  ])('gives the same picture: %s', async (_name, saved, name = undefined) => {
    expect((await draw(saved, [], name)).svg).toBe((await draw(text)).svg);
  });
});

describe('messages', () => {
  it("give a warning's file and line", async () => {
    const { stderr } = await draw(withConfig('compact: { width: wide }', 'flowchart LR\na --> b\nstyle c fill:red'));
    expect(stderr).toMatch(/^warning: .*flow\.mmd:7: Style applied to unknown node "c"/m);
    expect(stderr).toMatch(/^warning: .*flow\.mmd:1: compact\.width is "wide"/m);
  });

  it("give a mistake's file and line, and leave the output alone", async () => {
    const path = folderWith({ 'flow.mmd': '\r\n%% draft\r\nflowchart LR\r\na --> [[\r\n', 'flow.svg': 'old' });
    expect(await refusal([path('flow.mmd'), '-o', path('flow.svg')])).toMatch(/flow\.mmd:4: Expected a node id/);
    expect(readdirSync(path()).sort()).toEqual(['flow.mmd', 'flow.svg']);
    expect(readFileSync(path('flow.svg'), 'utf8')).toBe('old');
  });

  const many = (prefix) => Array.from({ length: 50 }, (_, i) => prefix + i).join(' & ');
  it.each([
    ['no text', '\n', 'is empty'],
    ['no header', 'a --> b', 'No diagram type'],
    ['a fence', '```mermaid\npie\n```', 'Remove the fence'],
    ['too long a text', `pie\n%%${'x'.repeat(DIAGRAM_LIMITS.maxSourceLength)}`, 'the limit is 100000'],
    ['too many edges', `flowchart LR\n${many('a')} --> ${many('b')}`, /flow\.mmd:2: .*2,?000.* Split the diagram/],
  ])('name %s', async (_name, text, message) => {
    expect(await failure(text)).toMatch(message);
  });

  it.each(['big.mmd', 'big.md'])('refuse %s by its size', async (name) => {
    const path = folderWith({ [name]: '' });
    truncateSync(path(name), MAX_TEXT_BYTES + 1);
    const output = path(name.endsWith('.md') ? 'out.md' : 'out.svg');
    expect(await refusal([path(name), '-o', output])).toContain('larger than 5 MB');
  });
});

describe('Mermaid itself', () => {
  /** A file in a project that has these packages, each of which exports its version. */
  function projectWith(versions) {
    const path = folderWith();
    for (const [name, version] of Object.entries(versions)) {
      mkdirSync(path(`node_modules/${name}`), { recursive: true });
      writeFileSync(path(`node_modules/${name}/package.json`), JSON.stringify({ version, main: 'index.mjs' }));
      writeFileSync(path(`node_modules/${name}/index.mjs`), `export const version = '${version}';`);
    }
    return path('package.json');
  }

  it('is found in the second place, or under its alias', async () => {
    expect(await findMermaid([projectWith({}), projectWith({ mermaid: '13.1.0' })])).toMatchObject({
      version: '13.1.0',
    });
    const both = projectWith({ mermaid: '12.4.1', 'mermaid-13': '13.2.0' });
    expect(await findMermaid([both])).toMatchObject({ version: '13.2.0' });
  });

  it.each([
    [{}, 'is not installed. Run: npm install mermaid@13'],
    [{ mermaid: '12.4.1' }, '12.4.1 is installed. Run: npm install mermaid@13'],
  ])('is asked for where there is %j', async (versions, message) => {
    await expect(findMermaid([projectWith(versions)])).rejects.toThrow(message);
  });
});
