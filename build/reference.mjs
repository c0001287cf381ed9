// Writes docs/reference.md from the source. With --check, it fails instead if that page is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import ts from 'typescript';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const OPTIONS = 'src/elk/read/compact-options.ts';
const TYPES = [
  ['src/elk/types.ts', 'LayoutArguments', 'The second argument of `layout` and `assignLayers`, beside those of elkjs.'],
  ['src/elk/types.ts', 'RouteArguments', 'The second argument of `routeEdges`.'],
  [
    'src/elk/types.ts',
    'LayeredReport',
    'An entry of `graph.compact.containers`. One with the status `elk` has only `id`, `direction` and a `reason`.',
  ],
  ['src/solve/request.ts', 'LayeringOptions', 'The second argument of `solveLayering`.'],
  ['src/solve/request.ts', 'LayeringResult', 'What `solveLayering` returns.'],
];

/** The members of the interface or the object of this name, each with its comment and the tags in that. */
function membersOf(path, name) {
  const file = ts.createSourceFile(path, readFileSync(at(path), 'utf8'), ts.ScriptTarget.Latest, true);
  const declarations = file.statements.flatMap((each) => each.declarationList?.declarations ?? [each]);
  const { members, initializer } = declarations.find((each) => each.name?.text === name);
  return (members ?? initializer.properties).map((member) => {
    const comment =
      member.jsDoc?.[0]
        .getText()
        .slice(3, -2)
        .replace(/\s*\n\s*\*?\s*/g, ' ') ?? '';
    const [text, ...tags] = comment.split(' @').map((part) => part.trim());
    const values = Object.fromEntries(tags.map((tag) => /^(\w+) (.*)$/.exec(tag).slice(1)));
    return { name: member.name.text, type: member.type?.getText(), text: text.replace(/\.$/, ''), ...values };
  });
}

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows]
    .map((cells) => `|${cells.map((cell = '') => cell.replaceAll('|', '\\|')).join('|')}|`)
    .join('\n');

const { outputFiles } = await build({ entryPoints: [at(OPTIONS)], bundle: true, format: 'esm', write: false });
const { READERS } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
const valuesOf = (name) => READERS[name].wanted.replace(/^(one of|a number from) /, '').replace(/[A-Z_]{3,}/g, '`$&`');

const options = membersOf(OPTIONS, 'READERS').map(({ name, on, default: usual, text }) => [
  `\`compact.${name}\``,
  on,
  valuesOf(name),
  usual?.replace(/^[A-Z_]+$/, '`$&`'),
  text,
]);
const types = TYPES.map(([path, name, role]) => {
  const fields = membersOf(path, name).filter(({ type }) => type !== 'undefined');
  return `## \`${name}\`\n\n${role}\n\n${table(
    ['Field', 'Type', 'Meaning'],
    fields.map((field) => [`\`${field.name}\``, `\`${field.type}\``, field.text]),
  )}`;
});
const page = `# Reference

\`npm run docs\` writes this page from the source. [Options](options.md) and [API](api.md) explain how it is used.

## Options

${table(['Option', 'On', 'Values', 'Default', 'Meaning'], options)}

${types.join('\n\n')}
`;

if (!process.argv.includes('--check')) writeFileSync(at('docs/reference.md'), page);
else if (readFileSync(at('docs/reference.md'), 'utf8').replaceAll('\r\n', '\n') !== page) {
  console.error('docs/reference.md is out of date. Run `npm run docs`.');
  process.exitCode = 1;
}
