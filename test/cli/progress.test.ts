import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ProgressLine } from '../../src/cli/progress.ts';

const NEWS = { id: 'root', layers: 4, width: 3, objective: 120, bound: 80, elapsed: 0 };
const ERASE = '\r\x1b[K';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

/** What is written during a solve of that length, and for a second after it. */
function writtenOn(terminal, milliseconds) {
  const written = [];
  const line = new ProgressLine({ ...terminal, write: (text) => written.push(text) });
  line.update(NEWS);
  vi.advanceTimersByTime(milliseconds);
  line.clear();
  vi.advanceTimersByTime(1000);
  return written;
}

it('follows a long solve on a terminal, and erases itself', () => {
  const last = [`${ERASE}2.0 s  "root": 4 layers, objective 120, bound 80`, ERASE];
  expect(writtenOn({ isTTY: true }, 2000).slice(-2)).toEqual(last);
});

it('stays within a narrow terminal', () => {
  expect(writtenOn({ isTTY: true, columns: 20 }, 2000)[0]).toHaveLength(ERASE.length + 19);
});

it('writes nothing for a short solve, or to a pipe', () => {
  expect(writtenOn({ isTTY: true }, 300)).toEqual([]);
  expect(writtenOn({ isTTY: false }, 2000)).toEqual([]);
});
