/** A job that is over by then needs no word. */
const QUIET_MS = 3000;

/** Shows on stderr how far a long job has come: in place on a terminal, and a line for each tenth in a log. */
export class ProgressLine {
  private readonly quietUntil = performance.now() + QUIET_MS;
  private shown: string | undefined;

  show(stage: string, share: number): void {
    if (performance.now() < this.quietUntil) return;
    const step = process.stderr.isTTY ? 1 : 10;
    const text = `${stage}: ${Math.floor((share * 100) / step) * step} %`;
    if (text === this.shown) return;
    process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${text}` : `${text}\n`);
    this.shown = text;
  }

  /** Before anything else is printed. */
  clear(): void {
    if (this.shown !== undefined && process.stderr.isTTY) process.stderr.write("\r\x1b[K");
    this.shown = undefined;
  }
}
