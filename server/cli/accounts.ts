import { access, mkdir } from "node:fs/promises";
import type { z } from "zod";
import { accountsIn, type Accounts } from "../access/accounts";
import { causeOf, InputError } from "../lib/errors";
import { readFlags } from "../lib/flags";
import { systemClock } from "../lib/time";
import { settingsSchema } from "../runtime/settings";
import { openRecords, recordsPath } from "../storage/records/database";
import type { Flags } from "./setting";

/** With a space, which no user's name has. */
export const COMMAND_LINE = "command line";

/** Opens only the records, which a running server shares, and not the rest of its data folder. */
export async function withAccounts(
  flags: Flags,
  use: (accounts: Accounts) => Promise<void>,
  { mayCreate = false } = {},
): Promise<void> {
  const place = readFlags(settingsSchema.pick({ data: true, database: true }), flags);
  const { data } = place;
  if (place.database === undefined) {
    await (mayCreate ? mkdir(data, { recursive: true }) : access(recordsPath(data))).catch((error: unknown) => {
      throw new InputError(`--data: cannot open the records in ${data}: ${causeOf(error)}`);
    });
  }
  const database = await openRecords(place);
  try {
    await use(accountsIn(database, systemClock));
  } finally {
    await database.$disconnect();
  }
}

export function auditCommand({ audit }: Accounts, action: string, command: string, note?: string): Promise<void> {
  const target = `whirlwatch ${command}`;
  return audit.record({ actor: COMMAND_LINE, address: null, action, target, note: note ?? null, outcome: "done" });
}

export function readArgument<Value>(name: string, schema: z.ZodType<Value>, given: unknown): Value {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  throw new InputError(`${name}: ${result.error.issues[0]?.message ?? "is wrong"}`);
}
