import { InputError } from "../../lib/errors";
import type { Faults } from "./faults";
import { holdsData, isData, unitCount } from "./layout";
import type { Plan } from "./plan";
import { textOf, type Row } from "./table";

/** More lines of words than this are no footer. */
const LONGEST_FOOTER = 200;

/** The rows that have no time: a header that comes again, a remark, a footer, or data that is damaged. */
export class NonDataRows {
  private readonly above: Set<string>;
  /** Rows of words since the last row of data. Only the end of the file shows whether they are a footer. */
  private trailing: Row[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly faults: Faults,
  ) {
    this.above = new Set(plan.layout.above.map(({ cells }) => cells.join()));
  }

  add(row: Row): void {
    // Files that were joined have a header each.
    if (this.above.has(row.cells.join())) return;
    this.trailing.push(row);
    const first = row.cells.find((cell) => cell !== "");
    const isWords = !row.flaw && first !== undefined && !isData(first) && !/^\d/.test(textOf(first));
    // A table of totals may follow the first words of a footer.
    if ((!isWords && this.trailing.length === 1) || this.trailing.length > LONGEST_FOOTER) this.skipTrailing();
  }

  /** Under another header, the columns would no longer mean what they did. */
  dataCame(): void {
    if (this.trailing.length === 0) return;
    const header = this.trailing.find(
      (row) => !holdsData(row) && (row.cells.map(textOf).filter(this.plan.isKnown).length > 1 || unitCount(row) > 1),
    );
    if (header) throw new InputError(`line ${header.line}: a table with other columns begins. Split the file there.`);
    this.skipTrailing();
  }

  /** For the user, at the end of the file. */
  get footer(): string[] {
    const [first, last] = [this.trailing[0], this.trailing.at(-1)];
    if (!first || !last) return [];
    return [first === last ? `a footer on line ${first.line}` : `a footer on lines ${first.line} to ${last.line}`];
  }

  private skipTrailing(): void {
    for (const { line, flaw } of this.trailing) this.faults.skip(line, flaw ?? "has no time that can be read");
    this.trailing = [];
  }
}
