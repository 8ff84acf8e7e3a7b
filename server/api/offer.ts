import { z } from "zod";
import { withSettings, type Setting } from "../core/machines/edit";
import { fileSchema, type MachineFileJson } from "./machine-files";

/** A change that is proposed, and is made only if an admin saves it. */
export const offerSchema = fileSchema
  .extend({ change: z.string().describe("The keys that differ, as YAML") })
  .meta({ id: "Offer", description: "The machine's file with a change in it. To accept, PUT its text and version" });

type Offer = z.output<typeof offerSchema>;

export function offerOf(file: MachineFileJson, settings: Setting[]): Offer {
  return { ...file, text: withSettings(file.text, settings), change: withSettings("", settings) };
}
