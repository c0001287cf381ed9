import { truncateSync } from 'node:fs';
import { Readable } from 'node:stream';
import { beforeAll, describe, expect, it } from 'vitest';
import { MAX_BYTES } from '../../src/cli/input.ts';
import { MAX_DEPTH } from '../../src/cli/parse.ts';
import { diagram } from '../support/diagrams.ts';
import { BOILER, folderWith, layOut, refusal, run } from './run.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file as people save it', () => {
  let clean = {};
  beforeAll(async () => {
    clean = await layOut(BOILER);
  });

  it.each([
    ['UTF-8 with a mark', `\ufeff${BOILER}`],
    ['UTF-16LE with a mark', utf16(`\ufeff${BOILER}`)],
    ['UTF-16BE with a mark', utf16(`\ufeff${BOILER}`).swap16()],
    ['UTF-16LE without one', utf16(BOILER)],
    ['UTF-16BE without one', utf16(BOILER).swap16()],
    ['CRLF', BOILER.replaceAll('\n', '\r\n')],
    ['CR after a line comment', `// node and edge\n${BOILER}`.replaceAll('\n', '\r')],
    ['comments', `/* digraph { it's */\n${BOILER.replace('"edges"', '// "wires"\n"edges"')}`],
    ['unquoted keys', BOILER.replace(/"(\w+)":/g, '$1:')],
    ['sizes in quotes', BOILER.replace(/: (\d+)/g, ': "$1"')],
    ['single quotes', BOILER.replaceAll('"', "'")],
    ['trailing commas', BOILER.replace(/([}\]])(\s*[}\]])/g, '$1,$2')],
  ])("gives the clean file's drawing: %s", async (_name, input) => {
    expect(await layOut(input)).toEqual(clean);
  });

  it('gets one warning for sizes that are no numbers', async () => {
    const { code, stderr } = await run([], '{id: "root", children: [{id: "a", width: "90px", height: "4,5"}]}');
    expect(code).toBe(0);
    expect(stderr).toMatch(/^warning: The width of node "a" is "90px".* 2 such values\.\n1 node, /);
  });

  it('is laid out with a negative size, and gets a warning', async () => {
    const { code, stderr } = await run([], '{id: "root", children: [{id: "box", width: -1}]}');
    expect(code).toBe(0);
    expect(stderr).toMatch(/^warning: The width of node "box" is -1, so it takes no room/);
  });

  it('may have a label whose text is null', async () => {
    const { children } = await layOut('{id: "root", children: [{id: "a", labels: [{text: null}]}]}');
    expect(children[0].labels).toMatchObject([{ text: '' }]);
  });

  it('is read from a path as from standard input', async () => {
    const path = folderWith({ 'my graph.json': BOILER });
    expect(await layOut('', [path('my graph.json')])).toEqual(clean);
    expect(await layOut(BOILER, ['-'])).toEqual(clean);
  });
});

describe('a file that is not ELK JSON', () => {
  it.each([
    ['Graphviz DOT', '// build\nstrict digraph "G" {\n a -> b\n}'],
    ['Graphviz DOT', 'graph { a -- b }'],
    ['GraphML', '<?xml version="1.0"?>\n<graphml><graph/></graphml>'],
    ['ELK text', '/* licence */\nalgorithm: layered\nnode n1\nnode n2\nedge n1 -> n2'],
    ['Mermaid', 'flowchart LR\n a --> b'],
    ['SVG', '<svg xmlns="http://www.w3.org/2000/svg"/>'],
    ['empty', ' \n'],
    ['a list', '[]'],
    ['a binary file', Buffer.from('89504e470d0a1a0a0000000d', 'hex')],
    ['UTF-32', Buffer.from('fffe00007b0000007d000000', 'hex')],
    ['cut short', utf16('\ufeff{"id": "root"}').subarray(0, 11)],
    ['line 2 looks like Windows-1252', Buffer.from('{\r\n"id": "Fühler"}', 'latin1')],
  ])('is named: %s', async (name, input) => {
    expect(await refusal([], input)).toContain(name);
  });

  it.each([
    ['{\n  "id": "root"\n  "children": []\n}', 'line 3, column 3'],
    ['{\r\n  "id": "root",\r\n  "children": [}', 'line 3, column 16'],
    ['{\n  "id": "root\n}', 'line 2, column 14'],
    ['{"id": "root"', 'end of input at line 1, column 14'],
  ])('has its syntax error located: %j', async (input, place) => {
    expect(await refusal([], input)).toContain(place);
  });

  it('has its missing file or folder named', async () => {
    const path = folderWith();
    expect(await refusal([path('absent.json')])).toMatch(/absent\.json cannot be read: no such file/);
    expect(await refusal([path()])).toContain('it is a folder');
  });
});

describe('a faulty graph', () => {
  const withEdge = (sources, targets) => ({ ...diagram('a b c'), edges: [{ id: 'wire', sources, targets }] });

  it.each([
    ['an edge to a missing node', withEdge(['a'], ['ghost']), /"wire".*"ghost"/],
    ['a hyperedge', withEdge(['a'], ['b', 'c']), /"wire"/],
    ['an endless size', '{"id": "root", "children": [{"id": "box", "height": 1e999}]}', /height of node "box"/],
    ['an unknown option', diagram('a>b', { root: { 'compact.efort': 'FAST' } }), /compact\.efort.*compact\.effort/],
    ['an id with a line end', withEdge(['a'], ['x\n\u001b[2Jy']), /"wire"/],
  ])('gets one line that names the element: %s', async (_name, input, message) => {
    expect(await refusal([], input)).toMatch(message);
  });
});

describe('the limits', () => {
  it('refuse a large file by its size', async () => {
    const path = folderWith({ 'large.json': '' });
    truncateSync(path('large.json'), MAX_BYTES + 1);
    expect(await refusal([path('large.json')])).toContain('larger than 50 MB');
  });

  it('end the reading of endless input', async () => {
    const spaces = Buffer.alloc(1 << 20, ' ');
    const stdin = new Readable({ read: () => stdin.push(spaces) });
    expect(await refusal([], '', { stdin })).toContain('larger than 50 MB');
  });

  it('refuse deep brackets, but not those in strings and comments', async () => {
    const brackets = '['.repeat(MAX_DEPTH + 1);
    expect(await refusal([], `{"id": "root", "data": ${brackets}`)).toContain('deep');
    expect((await layOut(`{/* ${brackets} */ "id": "\\"${brackets}"}`)).id).toBe(`"${brackets}`);
  });
});
