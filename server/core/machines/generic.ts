import { z } from "zod";
import { InputError } from "../../lib/errors";
import type { MachineKind } from "./kind";
import { rulesKey } from "./rules/schema";
import { sharedKeys } from "./shared-keys";
import { sharedThresholds } from "./thresholds";

export const genericSchema = z.strictObject({
  ...sharedKeys,
  kind: z.literal("generic"),
  maxSpeed: sharedKeys.maxSpeed.optional(),
  rules: rulesKey("generic"),
  thresholds: z.strictObject(sharedThresholds).prefault({}),
});

/** A machine with no model. It is trended, and watched for silence. */
export const generic: MachineKind<z.output<typeof genericSchema>> = {
  inputs: () => ({}),
  watch: () => ({ rules: [] }),
  analyze: refuse,
  map: refuse,
  study: refuse,
};

function refuse({ id }: { id: string }): never {
  throw new InputError(`${id} is a generic machine, which has no model to analyze`);
}
