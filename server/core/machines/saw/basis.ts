import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { isSplined } from "../../physics/saw/blade";
import { toRpmAsWritten } from "../../physics/si";
import type { Saw } from "./schema";

/** What a blade's limits rest on, and what they leave out. */
export function bladeBasis({ blade }: Saw): Message[] {
  const { tensionedFor, assumedRimRise, tapTest } = blade;
  const basis = isSplined(blade) ? [messageOf("saw.splined")] : [];
  if (tensionedFor === undefined) return basis;
  const isTapped = Object.keys(tapTest).length > 0;
  return [
    ...basis,
    messageOf("saw.stated-tension", { rpm: toRpmAsWritten(tensionedFor), rimRise: assumedRimRise, isTapped }),
  ];
}
