import type { ReactNode } from "react";
import { Table } from "../controls/table";

interface Props {
  title: string;
  /** What it counts. */
  meaning: string;
  headings: string[];
  rows: ReactNode[];
}

export function TableSection({ title, meaning, headings, rows }: Props): ReactNode {
  return (
    <section aria-label={title} className="panel min-w-0 break-inside-avoid">
      <div className="px-4 pt-3">
        <h2 className="font-semibold">{title}</h2>
        <p className="text-sm text-muted">{meaning}</p>
      </div>
      {rows.length === 0 ? (
        <p className="px-4 py-3">None.</p>
      ) : (
        <Table label={title} headings={headings}>
          {rows}
        </Table>
      )}
    </section>
  );
}
