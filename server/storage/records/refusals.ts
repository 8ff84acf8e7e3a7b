import { z } from "zod";
import { causeOf, codeOf } from "../../lib/errors";

/** Prisma's codes for a value that is too long, of the wrong kind, out of range, or against a constraint. */
const PRISMA_REFUSALS = /^P20(00|02|03|04|05|06|07|11|20|33)$/;
/** PostgreSQL's classes for bad data, a broken constraint and a limit on size, and SQLite's names for those. */
const DATABASE_REFUSALS = /^((22|23|54)\w{3}$|SQLITE_(CONSTRAINT|MISMATCH|TOOBIG))/;

const driverError = z.object({ cause: z.object({ originalCode: z.string() }) });
const wrappedError = z.object({ meta: z.object({ driverAdapterError: driverError }) });

/** Whether a database refused a write for what is in it, so that trying again is of no use. */
export function isRefusedContent(error: unknown): boolean {
  if (error instanceof Error && error.name === "PrismaClientValidationError") return true;
  const driver = wrappedError.safeParse(error).data?.meta.driverAdapterError ?? driverError.safeParse(error).data;
  return PRISMA_REFUSALS.test(codeOf(error) ?? "") || DATABASE_REFUSALS.test(driver?.cause.originalCode ?? "");
}

/** Prisma's message quotes the call, and gives the database's reason last. */
export const lastLineOf = (error: unknown): string => causeOf(error).trim().split("\n").at(-1) ?? "";
