import { styleText } from 'node:util';
import type { Paint } from '../reports/terminal.ts';

const CLEAR_LINE = '\r\u001b[2K';

/** Standard output, with colour and a status line if it is a terminal. */
export class Screen {
  private readonly isLive = process.stdout.isTTY === true && process.env.TERM !== 'dumb';
  private readonly hasColors = this.isLive && process.stdout.hasColors();

  readonly paint: Paint = (style, text) => (this.hasColors ? styleText(style, text) : text);

  line(text: string): void {
    this.write(`${text}\n`);
  }

  write(text: string): void {
    process.stdout.write(this.isLive ? CLEAR_LINE + text : text);
  }

  /** Shown until the next output replaces it. */
  status(text: string): void {
    if (this.isLive) this.write(this.paint('dim', text.slice(0, (process.stdout.columns || 80) - 1)));
  }
}
