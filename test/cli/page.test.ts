import fs, { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import markdownIt from 'markdown-it';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { MAX_DIAGRAMS } from '../../src/cli/jobs/page.ts';
import { flow, folderWith, refusal, run, sink } from './run.ts';

const PIE = 'pie\n"Tea": 3';
const fenced = (text = PIE, fence = '```') => `${fence}mermaid\n${text}\n${fence}\n`;
const within = (first, rest, text = fenced()) => first + text.trimEnd().replaceAll('\n', `\n${rest}`);
const link = (number = 1) => `![diagram](./out-${number}.svg)`;
const html = (markdown) => markdownIt({ html: true }).render(markdown);

async function draw(page, { name = 'page.md', output = 'out.md', streams = {} } = {}) {
  const path = folderWith({ [name]: page });
  const { code, stdout, stderr } = await run([path(name), '-o', path(output)], '', streams);
  expect({ code, stdout }, stderr).toEqual({ code: 0, stdout: '' });
  const read = (file) => readFileSync(path(file), 'utf8');
  const bytes = readFileSync(path(output));
  return { text: read(output), bytes, read, files: readdirSync(path()).sort(), stderr: stderr.replaceAll(path(), '') };
}

describe('a Markdown page', () => {
  it('gets a picture and a link for each block, and ends with their zooms', async () => {
    const { text, read, files, stderr } = await draw(`# Plan\n\n${fenced(flow(10))}\nThen  *tea*.\n\n${fenced()}`);
    expect(text).toBe(`# Plan\n\n${link(1)}\n\nThen  *tea*.\n\n${link(2)}\n`);
    expect(files).toEqual(['out-1.svg', 'out-2.svg', 'out.md', 'page.md']);
    expect(read('out-1.svg')).toBe((await run([folderWith({ 'a.mmd': flow(10) })('a.mmd')])).stdout);
    expect(read('out-2.svg')).toContain('>Tea<');
    expect(stderr).toMatch(
      /^.out-1\.svg \(line 4\): .* zoom [34]\d % before and ([6-9]\d|100) % after.*\n.out-2\.svg \(line 11\): .* 100 % before.*\n$/,
    );
  });

  it.each([
    ['tildes', fenced(PIE, '~~~'), `${link()}\n`],
    ['a longer fence', fenced(`${PIE}\n%% \`\`\``, '`````'), `${link()}\n`],
    ['more words after the fence', `\`\`\` Mermaid title="a"\n${PIE}\n\`\`\``, link()],
    ['no closing fence', `\`\`\`mermaid\n${PIE}\n`, `${link()}\n`],
    ['a list', `1. One\n\n${within('   ', '   ')}\n2. Two\n`, `1. One\n\n   ${link()}\n2. Two\n`],
    ['the first line of an item', `${within('- ', '  ')}\n- Two`, `- ${link()}\n- Two`],
    ['a tab', `- One\n${within('\t', '\t')}\n`, `- One\n\t${link()}\n`],
    ['a list in a quote', `${within('> - ', '>   ')}\n>\n> End`, `> - ${link()}\n>\n> End`],
    ['details', `<details>\n\n${fenced()}\n</details>`, `<details>\n\n${link()}\n\n</details>`],
    ['text right around it', `See:\n${fenced()}Done.`, `See:\n${link()}\nDone.`],
  ])('has its block found with %s', async (_name, page, expected) => {
    const { text, read } = await draw(page);
    expect(text).toBe(expected);
    expect(read('out-1.svg')).toContain('>Tea<');
  });

  it.each([
    ['an example in a longer fence', `\`\`\`\`md\n${fenced()}\`\`\`\`\n`],
    ['indented code', within('    ', '    ')],
    ['a comment', `<!--\n${fenced()}-->\n`],
    ['front matter', `---\nsample: |\n${within('  ', '  ')}\n---\n`],
    ['another language', '```mermaid-example\npie\n```\n'],
  ])('is copied, with a warning, if it has only %s', async (_name, page) => {
    expect(await draw(page)).toMatchObject({
      text: page,
      files: ['out.md', 'page.md'],
      stderr: expect.stringContaining('has no mermaid block'),
    });
  });

  it.each([
    ['a rule after it', `${fenced()}---\n`],
    ['a rule in its quote', `${within('> ', '> ')}\n> ---\n`],
    ['text after its quote', `${within('> ', '> ')}\nOutside`],
    ['a numbered item after it', `${fenced()}2. Two`],
    ['a definition after it', `${fenced()}[home]: /\n\n[home]`],
    ['a table before it', `| a |\n| - |\n| 1 |\n${fenced()}`],
    ['a list before it', `- One\n${fenced()}`],
  ])('keeps its structure with %s', async (_name, page) => {
    const expected = html(page).replace(/<pre>.*<\/pre>/s, '<p><img src="./out-1.svg" alt="diagram"></p>');
    expect(html((await draw(page)).text)).toBe(expected);
  });

  it('has links whose words stay text', async () => {
    const [title, description] = ['A "plan" <b>&amp;</b> \\', 'x](y) *z* `c` <img src=x> {a}'];
    const page = fenced(`flowchart LR\naccTitle: ${title}\naccDescr: ${description}\na --> b`);
    const { text, files } = await draw(page, { output: 'my (new) #1.md' });
    const [image, ...others] = markdownIt({ html: true }).parseInline(text.trim(), {})[0].children;
    expect(others).toEqual([]);
    expect(image.attrGet('title')).toBe(title);
    expect(image.children.map(({ content }) => content).join('')).toBe(description);
    expect(files).toContain(decodeURIComponent(image.attrGet('src')).slice(2));
  });

  it('may come from standard input', async () => {
    const file = folderWith()('out.md');
    expect((await run(['-o', file], fenced())).code).toBe(0);
    expect(readFileSync(file, 'utf8')).toBe(`${link()}\n`);
  });
});

describe('a page as people save it', () => {
  const pageWith = (block) => `${block}\nGröße \t\r\n\nEnd`;
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  it.each([
    ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
    ['CRLF', (text) => Buffer.from(text.replace(/\r?\n/g, '\r\n'))],
    ['CR', (text) => Buffer.from(text.replace(/\r?\n/g, '\r'))],
  ])('keeps its bytes, and gives the same picture: %s', async (_name, save) => {
    const { bytes, read } = await draw(save(pageWith(fenced())), { name: 'PAGE.MD' });
    expect(bytes).toEqual(save(pageWith(`${link()}\n`)));
    expect(read('out-1.svg')).toBe((await draw(fenced())).read('out-1.svg'));
  });
});

describe('messages about a page', () => {
  it("give a warning's line in the page", async () => {
    const { stderr } = await draw(`# Plan\n\n${within('> ', '> ', fenced('flowchart LR\na --> b\nstyle c fill:red'))}`);
    expect(stderr).toMatch(/^warning: .page\.md:6: Style applied to unknown node "c"/);
  });

  it('show progress in a log', async () => {
    const { stderr } = await draw(fenced().repeat(21));
    expect(stderr).toMatch(/^10 of 21 diagrams drawn\n20 of 21 diagrams drawn\n.out-1\.svg/);
  });

  it('show progress on a terminal, in one line that is erased', async () => {
    vi.stubEnv('TERM', 'xterm');
    onTestFinished(() => void vi.unstubAllEnvs());
    const stderr = Object.assign(sink(), { isTTY: true });
    await draw(fenced().repeat(2), { streams: { stderr } });
    const drawn = stderr.text.split('\r\x1b[K');
    expect(drawn.at(-2)).toContain('diagram 2 of 2');
    expect(drawn.at(-1)).toMatch(/^.*out-1\.svg.*\n.*out-2\.svg.*\n$/);
  });
});

describe('nothing is written or changed', () => {
  const OLD = { 'out.md': 'old', 'out-1.svg': 'old' };

  function expectOld(path, ...others) {
    expect(readdirSync(path()).sort()).toEqual([...Object.keys(OLD), 'page.md', ...others].sort());
    for (const name of Object.keys(OLD)) expect(readFileSync(path(name), 'utf8')).toBe('old');
  }

  it('if blocks are bad, and each is named', async () => {
    const bad = fenced('flowchart LR\na --> [[');
    const path = folderWith({ ...OLD, 'page.md': `${fenced()}\n${within('- ', '  ', bad)}\n\n${fenced('flow')}` });
    const { code, stderr } = await run([path('page.md'), '-o', path('out.md')]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^elkjs-compact: .*page\.md:8: Expected a node id.*\n.*page\.md:12: No diagram type.*\n$/);
    expectOld(path);
  });

  it('if there are too many diagrams', async () => {
    const path = folderWith({ ...OLD, 'page.md': fenced().repeat(MAX_DIAGRAMS + 1) });
    expect(await refusal([path('page.md'), '-o', path('out.md')])).toContain('the limit is 1000');
    expectOld(path);
  });

  it("if a folder has a picture's name", async () => {
    const path = folderWith({ ...OLD, 'page.md': fenced().repeat(2) });
    mkdirSync(path('out-2.svg'));
    expect(await refusal([path('page.md'), '-o', path('out.md')])).toContain('out-2.svg cannot be written');
    expectOld(path, 'out-2.svg');
  });

  it('if the disk fills up at the second picture', async () => {
    const path = folderWith({ ...OLD, 'page.md': fenced().repeat(2) });
    const { writeFileSync } = fs;
    const write = vi.spyOn(fs, 'writeFileSync').mockImplementationOnce(writeFileSync);
    write.mockImplementationOnce(() => {
      throw new Error('no space left');
    });
    syncBuiltinESMExports();
    onTestFinished(() => {
      write.mockRestore();
      syncBuiltinESMExports();
    });
    expect(await refusal([path('page.md'), '-o', path('out.md')])).toContain('out-2.svg cannot be written');
    expectOld(path);
  });

  it.each([
    ['page.md', 'is the input'],
    ['out-1.svg', '-o out.md'],
    [undefined, '-o out.md'],
  ])('if the output is %s', async (name, message) => {
    const path = folderWith({ ...OLD, 'page.md': fenced() });
    expect(await refusal([path('page.md'), '-o', name ? path(name) : '-'], '', { code: 2 })).toContain(message);
    expect(readFileSync(path('page.md'), 'utf8')).toBe(fenced());
    expectOld(path);
  });
});
