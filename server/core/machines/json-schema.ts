import { z } from "zod";
import { machineSchema } from "./kinds";

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** A value of each plain type, to find out which of them a key takes as a short form. */
const PLAIN_VALUES = { string: "a", number: 1, boolean: true, null: null };

/** Machine files as an editor needs them: keys, types, choices and defaults. Units and ranges are left to the parser. */
export function machineJsonSchema(): JsonSchema {
  return {
    title: "whirlwatch machine",
    ...z.toJSONSchema(machineSchema, {
      // The draft that editors know best.
      target: "draft-7",
      io: "input",
      override({ zodSchema, jsonSchema }) {
        if (jsonSchema.type === "string") delete jsonSchema.anyOf;
        // zod leaves out the default of a key that is converted, even where the key states it as it is written.
        const written = z.globalRegistry.get(zodSchema)?.default;
        if (written !== undefined) jsonSchema.default = written;
        if (zodSchema instanceof z.ZodPipe && zodSchema.in instanceof z.ZodTransform)
          addShortForms(zodSchema, jsonSchema);
      },
    }),
  };
}

/** zod describes only the long form of a key that is preprocessed, such as `id: 7` or `speed: RotarySpeed`. */
function addShortForms(key: z.ZodType, jsonSchema: JsonSchema): void {
  const taken = Object.entries(PLAIN_VALUES).filter(([, value]) => key.safeParse(value).success);
  Object.assign(jsonSchema, { type: [...new Set([jsonSchema.type, ...taken.map(([type]) => type)])] });
}
