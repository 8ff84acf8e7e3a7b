import type { MachineView } from "../../server/shared/api/types";
import { showDuration } from "../../server/shared/display";
import { sentenceOf } from "../../server/shared/messages/wording";
import type { Units } from "../../server/shared/unit-systems";
import { secondsBetween } from "../frame/time";

export const machinePath = (id: string): string => `/machine/?id=${encodeURIComponent(id)}`;

/** One sentence on how the machine stands at `now`. */
export function situationOf(machine: MachineView, now: string, units: Units): string {
  const { state, conditions, channels, time, kind } = machine;
  const message = conditions[0] && sentenceOf(conditions[0], "message", units);
  if (state !== "no-data") {
    if (message !== undefined) return message;
    if (state === "stopped") return "At rest.";
    if (state === "ok") return kind === "generic" ? "Sending data. It has no model, so no limits." : calmWords(machine);
    return "Back within its limits. The alarm clears if it stays there.";
  }
  if (time === null) return message ?? "Nothing has arrived since the server started.";
  const stale = Object.values(channels).filter((channel) => channel.stale);
  if (stale.length < Object.keys(channels).length) {
    return `${message ?? ""} Something that the limits need is missing, so they are not all watched.`.trim();
  }
  return message ?? `Nothing has arrived for ${showDuration(secondsBetween(time, now) - machine.behindSeconds)}.`;
}

/** A machine can be in a zone with no alarm, and must not then be called clear. */
function calmWords({ activity, zones, channels, rules }: MachineView): string {
  if (activity === "off-bottom") return "The zones do not apply until the bit is on bottom.";
  const rpm = Math.abs(channels.speed?.value ?? 0);
  if (zones.some(({ fromRpm, toRpm }) => rpm > fromRpm && rpm < toRpm)) return "In a zone that raises no alarm now.";
  return rules.some(({ mode }) => mode === "off") ? "Clear of every zone that is watched." : "Clear of every zone.";
}
