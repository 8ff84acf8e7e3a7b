import { messageOf, quantity } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { isSplined } from "../../physics/saw/blade";
import type { SawCritical } from "../../physics/saw/surface";
import { at } from "../../physics/sequence";
import { toRpm } from "../../physics/si";
import type { SummaryLine } from "../study";
import { SHARE_OF_CRITICAL } from "./limits";
import type { Saw } from "./schema";

/** A blade's limits as labelled lines. `buckled` stands for the critical speed of a blade that has none. */
export function limitSummary({ blade }: Saw, criticals: SawCritical[], buckled: Message): SummaryLine[] {
  const words = ({ speed, nodalDiameters }: SawCritical): Message =>
    speed > 0
      ? messageOf("study.blade-critical", { rpm: toRpm(speed), mode: nodalDiameters })
      : messageOf("study.blade-buckled", { speed: buckled });
  const lowest = at(criticals, 0);
  return [
    ["Critical speed", words(lowest)],
    isSplined(blade)
      ? ["Next critical speed", words(at(criticals, 1))]
      : ["Permitted speed", quantity(SHARE_OF_CRITICAL.medium * toRpm(lowest.speed), "rpm")],
  ];
}
