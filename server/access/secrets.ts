import { createHash, randomBytes } from "node:crypto";

/** In hex, which survives any gateway's settings page and any shell. */
export const newSecret = (bytes: number): string => randomBytes(bytes).toString("hex");

/** A secret that we drew at random cannot be guessed, so it needs no slow hash. */
export const digestOf = (secret: string | Buffer): string => createHash("sha256").update(secret).digest("hex");
