import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path in this environment variable, or else the first of these programs on the `PATH`. */
export function findProgram(variable, names) {
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env[variable] ?? paths.find(existsSync);
  if (!found) throw new Error(`There is no ${names[0]} on the PATH. Install it, or set ${variable} to its path.`);
  return found;
}
