import { existsSync } from "node:fs";
import { refuseUnguarded, siteOf } from "../../access/access";
import { causeOf, newerFormat } from "../../lib/errors";
import { counted } from "../../shared/display";
import { recordsPath } from "../../storage/records/database";
import { migrationNames } from "../../storage/records/migrations";
import { encodingProblem, inspectPostgresql, placeOf } from "../../storage/records/postgresql";
import { countRows, recordsFormat } from "../../storage/records/sqlite-file";
import { compareClock } from "./clock";
import { fault, ok, warning, type Finding, type Patient } from "./finding";
import { inTime } from "./patience";

const ADMINS = `"User" WHERE role = 'admin'`;
const DEVICES = `"Device"`;

interface Inspection {
  place: string;
  format: number;
  /** Of a table, perhaps with a condition. 0 if the table is not there yet. */
  counts: number[];
}

/** Reads them as they are, since opening them would upgrade them. */
export async function* checkRecords({ settings, clock }: Patient): AsyncGenerator<Finding> {
  const { database: url, data } = settings;
  let inspection: Inspection;
  if (url === undefined) inspection = await inspectSqlite(recordsPath(data));
  else {
    try {
      const { time, encoding, ...found } = await inTime(inspectPostgresql(url, [ADMINS, DEVICES]));
      yield compareClock("PostgreSQL", time, clock);
      const problem = encodingProblem(url, encoding);
      if (problem) yield warning(problem.text, problem.remedy);
      inspection = { place: placeOf(url), ...found };
    } catch (error) {
      yield fault(
        `${placeOf(url)}: ${causeOf(error)}`,
        "Check that it runs and has this database, and check --database.",
      );
      return;
    }
  }

  const {
    place,
    format,
    counts: [admins = 0, devices = 0],
  } = inspection;
  const known = (await migrationNames()).length;
  if (format > known) throw newerFormat(place, format, known);
  if (format === 0) yield ok(`${place} will be set up at the first start`);
  else
    yield ok(
      `${place} has ${counted(admins, "admin")}${format < known ? ", and will be upgraded at the next start" : ""}`,
    );
  // Flags that give no site are reported with the settings.
  const site = await siteOf(settings).catch(() => undefined);
  if (site) refuseUnguarded({ admins, devices }, site, settings);
}

async function inspectSqlite(place: string): Promise<Inspection> {
  if (!existsSync(place)) return { place, format: 0, counts: [] };
  const format = await recordsFormat(place).catch((error: unknown) => {
    throw new Error(`cannot read ${place}: ${causeOf(error)}. Restore it from a backup.`);
  });
  return { place, format, counts: [await countRows(place, ADMINS), await countRows(place, DEVICES)] };
}
