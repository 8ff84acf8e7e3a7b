import { isSplined } from "../../physics/saw/blade";
import { toRpmAsWritten } from "../../physics/si";
import { show } from "../../../shared/display";
import type { Saw } from "./schema";

/** What a blade's limits rest on, and what they leave out. */
export function bladeBasis({ blade }: Saw): string[] {
  const { tensionedFor, assumedRimRise, tapTest } = blade;
  const basis: string[] = [];
  if (isSplined(blade)) {
    basis.push(
      "A splined blade may run between its critical speeds, so each is a band to stay out of. " +
        "The stiffness of the guides, the water and flutter are left out.",
    );
  }
  if (tensionedFor !== undefined) {
    const word = `it is tensioned for ${show(toRpmAsWritten(tensionedFor), "rpm")} with its rim ${show(assumedRimRise, "K")} above the air`;
    basis.push(
      Object.keys(tapTest).length === 0
        ? `This blade's limit is stated, not measured: it rests on the filer's word that ${word}. A tap test measures it.`
        : `The modes that the tap test did not measure rest on the filer's word that ${word}.`,
    );
  }
  return basis;
}
