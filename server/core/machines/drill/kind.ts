import { DRILL_RULES } from "../../../shared/rule-names";
import type { MachineKind } from "../kind";
import { analyzeDrill } from "./analysis";
import { mapDrill } from "./map";
import { drillSchema } from "./schema";
import { studyDrill } from "./study";
import { drillInputs, watchDrill } from "./watch";

export const drill: MachineKind<typeof drillSchema> = {
  schema: drillSchema,
  rules: DRILL_RULES,
  inputs: drillInputs,
  watch: watchDrill,
  analyze: analyzeDrill,
  map: mapDrill,
  study: studyDrill,
};
