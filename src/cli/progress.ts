import { quote } from '../core/errors.ts';
import type { Progress } from '../elk/types.ts';
import { oneLine, seconds } from './messages.ts';

export interface Terminal {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

/** In milliseconds: how long a solve runs before it is shown, and how often the line is redrawn. */
const QUIET = 500;
const REFRESH = 100;

const ERASE_LINE = '\r\x1b[K';

/** One line that follows a long solve on a terminal. Anywhere else it writes nothing. */
export class ProgressLine {
  private readonly began = performance.now();
  private readonly timer: NodeJS.Timeout | undefined;
  private news = 'laying out';
  private drawnAt: number | undefined;

  constructor(private readonly terminal: Terminal) {
    if (terminal.isTTY && process.env.TERM !== 'dumb') this.timer = setInterval(() => this.draw(), REFRESH).unref();
  }

  readonly update = ({ id, layers, objective, bound }: Progress): void => {
    const short = (value: number) => Number(value.toPrecision(5));
    this.news = `${oneLine(quote(id))}: ${layers} layers, objective ${short(objective)}, bound ${short(bound)}`;
    // The search can hold the thread, and then the timer does not fire.
    if (this.timer) this.draw();
  };

  /** Whether the line is drawn at all. */
  get isShown(): boolean {
    return this.timer !== undefined;
  }

  /** Draws the line at once, ahead of a step that holds the thread. */
  announce(news: string): void {
    this.news = oneLine(news);
    if (this.timer) this.paint(performance.now() - this.began);
  }

  clear(): void {
    clearInterval(this.timer);
    if (this.drawnAt !== undefined) this.terminal.write(ERASE_LINE);
  }

  private draw(): void {
    const elapsed = performance.now() - this.began;
    if (elapsed < (this.drawnAt === undefined ? QUIET : this.drawnAt + REFRESH / 2)) return;
    this.paint(elapsed);
  }

  private paint(elapsed: number): void {
    this.drawnAt = elapsed;
    // A line that wraps cannot be erased.
    this.terminal.write(ERASE_LINE + `${seconds(elapsed)}  ${this.news}`.slice(0, (this.terminal.columns || 80) - 1));
  }
}
