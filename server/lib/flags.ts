import type { z } from "zod";
import { InputError } from "./errors";

const flagOf = (key: PropertyKey): string =>
  `--${String(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Checks flags as they were typed, and names each one that is wrong. */
export function readFlags<Shape extends z.ZodObject>(schema: Shape, flags: object): z.output<Shape> {
  const result = schema.safeParse(flags);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map(({ path: [key = ""], message }) => `${flagOf(key)}: ${message}`).join("\n"),
  );
}

/** The same, for the flags that one kind of machine takes. Another kind's flag is refused, not ignored. */
export function readKindFlags<Shape extends z.ZodObject>(schema: Shape, flags: object, kind: string): z.output<Shape> {
  const foreign = Object.keys(flags).find((key) => !(key in schema.shape));
  if (foreign === undefined) return readFlags(schema, flags);
  const own = Object.keys(schema.shape).map(flagOf).join(", ");
  throw new InputError(`${flagOf(foreign)} does not apply to a ${kind}, which takes ${own}`);
}
