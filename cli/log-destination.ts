import type { Writable } from 'node:stream';

export const LOG_LEVELS: readonly string[] = ['silent', 'error', 'warn', 'info', 'debug'];

/** How much may wait for a reader that is slow. */
const MAX_WAITING_BYTES = 1024 * 1024;
const WARN_LEVEL = 40;

/** Where the RTI's log goes. A line that cannot be written is dropped, since the federations matter more than their log. */
export class LogDestination {
  dropped = 0;
  /** How many of those the log itself has yet to own up to. */
  #untold = 0;

  constructor(private readonly stream: Writable) {
    // Each write's callback hears of its failure.
    stream.on('error', () => {});
  }

  write(line: string): void {
    const untold = this.#untold;
    this.#untold = 0;
    const drop = (): void => {
      this.dropped++;
      this.#untold += untold + 1;
    };
    if (this.stream.writableLength > MAX_WAITING_BYTES) {
      drop();
      return;
    }
    const notice = { level: WARN_LEVEL, time: Date.now(), dropped: untold, msg: 'log lines were dropped' };
    this.stream.write(untold > 0 ? `${JSON.stringify(notice)}\n${line}` : line, (error) => error && drop());
  }
}
