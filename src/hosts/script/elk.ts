// Stands for elkjs in the build for script tags.
import { sibling } from './location.ts';

const scope = globalThis as { ELK?: unknown; importScripts?(url: string): void };
if (!scope.ELK) scope.importScripts?.(sibling('elkjs/lib/elk.bundled.js'));

// Taken now, since a page may go on to put our class in its place.
export default scope.ELK;
