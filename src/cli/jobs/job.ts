import type { CompactElk } from '../../stage/wrap.ts';
import type { Input } from '../input.ts';
import type { Output } from '../output.ts';
import type { Terminal } from '../progress.ts';
import type { Settings } from '../settings.ts';

/** One run of the command, once its arguments are checked and its input is read. */
export interface Job {
  input: Input;
  output: Output;
  layoutOptions: Settings;
  elk: CompactElk;
  terminal: Terminal;
  /** Writes a line to standard error. */
  say(line: string): void;
}
