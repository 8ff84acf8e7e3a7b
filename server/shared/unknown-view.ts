import type { MachineView } from "./api/types";
import { sentences } from "./messages/catalogue";
import type { Message } from "./messages/message";
import { withText } from "./messages/wording";

/** Whoever has lost sight of a machine must not go on saying that all is well. The dashboard imports this. */
export function unknownNow(view: MachineView, message: Message): MachineView {
  const channels = Object.entries(view.channels).map(([name, channel]) => [name, { ...channel, stale: true }] as const);
  return {
    ...view,
    state: "no-data",
    conditions: [{ rule: "no-data", ...withText({ message, advice: sentences() }) }],
    advice: null,
    coded: { ...view.coded, advice: null },
    channels: Object.fromEntries(channels),
  };
}
