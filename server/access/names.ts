import { z } from "zod";
import { LOCAL } from "./roles";

const error = "must be up to 64 letters, digits, dots, dashes, underscores or @, and start with a letter or digit";

/** Of a token or a device. With no space or colon, it cannot pass for another kind of actor. */
export const plainName = z.string(error).regex(/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.@-]{0,63}$/u, error);

/** A tablet capitalises the first letter, so case does not count. */
export const foldName = (name: string): string => name.trim().normalize("NFKC").toLowerCase();

export const userName = z
  .string(error)
  .overwrite(foldName)
  .pipe(plainName)
  .refine((name) => ![LOCAL.name, "whirlwatch"].includes(name), "is a name that whirlwatch already uses");
