import type { Row, Table } from "./table";

/** Evidence on something that the first rows of a file may not show, such as which number of a date is the day. */
export interface Evidence {
  /** It may be shown a row twice. */
  see: (row: Row) => void;
  isEnough: () => boolean;
}

/** Reads only as far into the file as it takes. */
export async function survey(layout: { firstRows: Row[]; rows: Table["rows"] }, sought: Evidence[]): Promise<void> {
  let open = sought;
  const isDoneAfter = (rows: Row[]): boolean => {
    for (const evidence of open) for (const row of rows) evidence.see(row);
    open = open.filter((evidence) => !evidence.isEnough());
    return open.length === 0;
  };
  if (isDoneAfter(layout.firstRows)) return;
  for await (const rows of layout.rows()) if (isDoneAfter(rows)) return;
}
