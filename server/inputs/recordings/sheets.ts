import { suggest } from "../../core/machines/suggest";
import { InputError } from "../../lib/errors";
import { ambiguity, AmbiguityError } from "./ambiguity";
import { layoutOf, type IsKnown, type Layout } from "./layout";
import type { Table } from "./table";

/** Of a workbook's sheets or a file's logs: the one that was asked for, or the only one that looks like a recording. */
export async function chosenLayout(tables: Table[], isKnown: IsKnown, sheet: string | undefined): Promise<Layout> {
  const nameOf = (table: Table): string => table.name ?? String(tables.indexOf(table) + 1);
  const named =
    tables.find((table) => nameOf(table).toLowerCase() === sheet?.toLowerCase()) ?? tables[Number(sheet) - 1];
  if (sheet !== undefined && !named)
    throw new InputError(`--sheet: there is no sheet ${sheet}; ${suggest(sheet, tables.map(nameOf))}`);

  const layouts: Layout[] = [];
  for (const table of named ? [named] : tables)
    layouts.push(...[await layoutOf(table, isKnown)].filter((found) => !!found));
  const likely = layouts.filter(({ columns }) => columns.filter(({ heading }) => isKnown(heading)).length > 1);
  const [first, ...rivals] = likely.length > 0 ? likely : layouts;
  if (!first) throw new InputError("there are no rows of data in it");
  if (rivals.length === 0) return first;

  const names = [first, ...rivals].map(({ table }) => nameOf(table));
  // Two logs may have one name.
  const values = [first, ...rivals].map(({ table }, index) =>
    new Set(names).size === names.length ? (names[index] ?? "") : String(tables.indexOf(table) + 1),
  );
  throw new AmbiguityError([
    ambiguity({
      subject: "sheet",
      question: `it holds more than one table: ${names.join(", ")}`,
      remedy: `Choose with ${values.map((value) => `--sheet '${value}'`).join(" or ")}.`,
      answers: values.map((value, index) => ({ label: names[index] ?? value, option: "sheet", value })),
    }),
  ]);
}
