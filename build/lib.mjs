// Fills `lib` with the files of elkjs that users load by path or URL, and that must therefore import nothing.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';

const FROM_ELKJS = {
  'elk-worker.js': 'lib/elk-worker.min.js',
  'elk-worker.min.js': 'lib/elk-worker.min.js',
  'elk-api.d.ts': 'lib/elk-api.d.ts',
  'LICENSE.md': 'LICENSE.md',
};

const noticeFor = (
  version,
) => `elk-worker.js, elk-worker.min.js and elk-api.d.ts are unchanged files of elkjs ${version}.
They are under the Eclipse Public License 2.0, whose text is in LICENSE.md.
Their source is available under that licence at https://github.com/kieler/elkjs and https://github.com/eclipse-elk/elk.
`;

export function buildLib() {
  for (const [name, source] of Object.entries(FROM_ELKJS)) cpSync(`node_modules/elkjs/${source}`, `lib/${name}`);
  cpSync('src/hosts/lib/elk-worker.d.cts', 'lib/elk-worker.d.ts');
  writeFileSync(
    'lib/NOTICE.md',
    noticeFor(JSON.parse(readFileSync('node_modules/elkjs/package.json', 'utf8')).version),
  );
  writeFileSync('lib/package.json', '{ "type": "commonjs" }\n');
}
