import { z } from "zod";

export const messageSchema = z
  .object({
    code: z.string(),
    values: z
      .record(z.string(), z.unknown())
      .describe("Numbers are SI, with speeds in rpm and vibration in mm/s. A value may be another message"),
  })
  .meta({ id: "Message", description: "A sentence as a code and its values" });

/** The `coded` field of an object: under the name of each of its sentences, what that was worded from. */
export const codedSchema = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> =>
  z.object(shape).describe("The sentences of the same names, as codes and values");

export const codedExplanationSchema = codedSchema({ message: messageSchema, advice: messageSchema });
