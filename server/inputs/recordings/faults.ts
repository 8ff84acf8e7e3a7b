import { counted } from "../../shared/display";

const FAULTS_LISTED = 10;
const LINES_LISTED = 1000;

/** What could not be read, by line. It counts all, and keeps only the first. */
export class Faults {
  skipped = 0;
  readonly skippedLines: number[] = [];
  private readonly listed: string[] = [];
  private count = 0;

  report(line: number, fault: string): void {
    if (this.count++ < FAULTS_LISTED) this.listed.push(`line ${line}: ${fault}`);
  }

  /** Without a reason where its cells have been reported. */
  skip(line: number, reason?: string): void {
    if (this.skipped++ < LINES_LISTED) this.skippedLines.push(line);
    if (reason !== undefined) this.report(line, `skipped, as it ${reason}`);
  }

  get warnings(): string[] {
    const more = this.count - this.listed.length;
    return more > 0 ? [...this.listed, `and ${counted(more, "more fault")}`] : this.listed;
  }
}
