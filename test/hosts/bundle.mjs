import { promisify } from 'node:util';
import webpack from 'webpack';

/** Builds one entry of a project into a folder of it, on webpack's defaults. Any error or warning fails. */
export async function buildWithWebpack(project, entry, out, config = {}) {
  const stats = await promisify(webpack)({
    // Minifying elkjs is slow, and its size earns a warning.
    mode: 'production',
    optimization: { minimize: false },
    performance: false,
    context: project.folder,
    entry: `./${entry}`,
    ...config,
    output: { path: project.path(out), ...config.output },
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString('errors-warnings'));
}
