import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createFolder, ROOT } from '../hosts/project.mjs';

/** A project with the package as `npm pack` makes it of the build, and with these packages of the checkout. */
export function createPackedProject(packages) {
  const project = createFolder();
  const run = (command, ...args) => execFileSync(command, args, { cwd: ROOT, encoding: 'utf8', stdio: 'pipe' });
  const [{ filename }] = JSON.parse(
    run('npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', project.folder),
  );
  const home = project.path('node_modules/elkjs-compact');
  mkdirSync(home, { recursive: true });
  run('tar', '-xzf', project.path(filename), '-C', home, '--strip-components=1');
  for (const name of packages)
    symlinkSync(join(ROOT, 'node_modules', name), project.path(`node_modules/${name}`), 'junction');
  return project;
}
