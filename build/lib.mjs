// Fills `lib` with the files of elkjs that users load by path or URL, and that must therefore import nothing.
import { cpSync, writeFileSync } from 'node:fs';

const FROM_ELKJS = {
  'elk-worker.js': 'lib/elk-worker.min.js',
  'elk-worker.min.js': 'lib/elk-worker.min.js',
  'elk-api.d.ts': 'lib/elk-api.d.ts',
  'LICENSE.md': 'LICENSE.md',
};

export function buildLib() {
  for (const [name, source] of Object.entries(FROM_ELKJS)) cpSync(`node_modules/elkjs/${source}`, `lib/${name}`);
  cpSync('src/hosts/lib/elk-worker.d.cts', 'lib/elk-worker.d.ts');
  writeFileSync('lib/package.json', '{ "type": "commonjs" }\n');
}
