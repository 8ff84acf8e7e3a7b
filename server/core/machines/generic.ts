import { z } from "zod";
import { InputError } from "../../lib/errors";
import type { MachineKind } from "./kind";
import { rulesKey } from "./rules/schema";
import { sharedKeys } from "./shared-keys";
import { sharedThresholds } from "./thresholds";

const genericSchema = z.strictObject({
  ...sharedKeys,
  kind: z.literal("generic"),
  maxSpeed: sharedKeys.maxSpeed.optional(),
  rules: rulesKey([]),
  thresholds: z.strictObject(sharedThresholds).prefault({}),
});

/** A machine with no model. It is trended, and watched for silence. */
export const generic: MachineKind<typeof genericSchema> = {
  schema: genericSchema,
  rules: [],
  inputs: () => ({}),
  watch: () => ({ rules: [] }),
  analyze: refuse,
  map: refuse,
  study: refuse,
};

function refuse({ id }: { id: string }): never {
  throw new InputError(`${id} is a generic machine, which has no model to analyze`);
}
