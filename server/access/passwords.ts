import { hash, verify } from "@node-rs/argon2";
import { z } from "zod";
import { takingTurns } from "../lib/in-turn";

export const LONGEST_PASSWORD = 256;

export const newPassword = z
  .string("must be text")
  .min(12, "must have at least 12 characters")
  .max(LONGEST_PASSWORD, `must have at most ${LONGEST_PASSWORD} characters`);

/** With the library's Argon2id. A hash names its own cost, so raising this breaks none. */
const COST = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };

/** Hashing shares Node's few threads with the journal's syncs, so it gets one of them. */
const inTurn = takingTurns();

// Two keyboards may spell one accented letter differently.
const normalized = (password: string): string => password.normalize("NFKC");

export function hashPassword(password: string): Promise<string> {
  return inTurn(() => hash(normalized(password), COST));
}

/** Takes as long with no hash, so that the delay does not tell which names exist. */
export async function isPassword(password: string, passwordHash: string | undefined): Promise<boolean> {
  if (passwordHash !== undefined) return inTurn(() => verify(passwordHash, normalized(password)));
  await hashPassword(password);
  return false;
}
