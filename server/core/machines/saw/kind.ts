import { SAW_RULES } from "../../../shared/rule-names";
import type { MachineKind } from "../kind";
import { analyzeSaw } from "./analysis";
import { mapSaw } from "./map";
import { sawSchema } from "./schema";
import { studySaw } from "./study";
import { sawInputs, watchSaw } from "./watch";

export const saw: MachineKind<typeof sawSchema> = {
  schema: sawSchema,
  rules: SAW_RULES,
  inputs: sawInputs,
  watch: watchSaw,
  analyze: analyzeSaw,
  map: mapSaw,
  study: studySaw,
};
