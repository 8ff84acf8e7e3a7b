import type { Saw } from "../../server/core/machines/saw/schema";
import type { Simulator } from "../simulator";
import { dutyOf } from "./duty";
import { sawModel } from "./model";
import { SAW_SCENARIOS } from "./scenarios";

export const sawSimulator: Simulator<Saw> = {
  scenarios: Object.keys(SAW_SCENARIOS),
  needs: (scenario) =>
    `a speed at which the warm blade is clear of every zone${scenario === "overheating" ? ", and heat that ends that" : ""}`,

  async prepare(saw, scenario, { surfaces, noise }, simulate) {
    const surface = await surfaces("saw", { blade: saw.blade, maxSpeed: saw.maxSpeed });
    const duty = dutyOf(saw, surface);
    const script = duty && (await SAW_SCENARIOS[scenario]?.(duty, noise));
    // A blade that is already turning has been cutting, and is warm.
    return script && simulate(sawModel(saw, surface, script.start.rpm > 0 ? duty.rise : 0, noise), script);
  },
};
