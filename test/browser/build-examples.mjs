// Installs the named examples afresh, so that they get the package as it is now, and builds them.
import { execSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';

for (const name of process.argv.slice(2)) {
  const cwd = new URL(`../../examples/${name}/`, import.meta.url);
  const npm = (command) => execSync(`npm ${command}`, { cwd, stdio: 'inherit' });
  rmSync(new URL('node_modules/elkjs-compact', cwd), { recursive: true, force: true });
  npm(`${existsSync(new URL('package-lock.json', cwd)) ? 'ci' : 'install'} --ignore-scripts --no-audit --no-fund`);
  npm('run build');
}
