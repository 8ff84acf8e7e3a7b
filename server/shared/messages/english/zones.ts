import type { Priority } from "../../alarm-standing";
import { counted, modeWords, type Mode } from "../../display";
import type { Message, Entries } from "../message";

const SOURCE_NAMES = { torsion: "torsion", hammer: "the hammer", line: "the feed" };

/** What pulses a rig's feed at a rate that does not follow the speed. */
export type PulseSource = keyof typeof SOURCE_NAMES;

/** The names of zones, and of what no change of speed gets out of. */
export const ZONES = {
  "zone.critical-speed": (mode: Mode) => `Critical speed, ${modeWords(mode)}`,
  "zone.open-ended": "Critical speed",
  "zone.first-critical": "First critical speed",
  "zone.second-critical": "Second critical speed",
  "zone.parametric": ({ region = 1, source, ...mode }: Mode & { region?: number; source?: PulseSource }) =>
    `Parametric${source ? ` from ${SOURCE_NAMES[source]}` : ""}, ${modeWords(mode)}${region > 1 ? `, region ${region}` : ""}`,
  "zone.buckling": "Buckling",
  "zone.buckled-by-heat": "Buckled by heat",
  "zone.slow-hammer": "Hammer too slow",
  "zone.on-rods": ({ name, rods }: { name: Message; rods: number }, { word }) =>
    `${word(name)}, on ${counted(rods, "rod")}`,
  "zone.hazard": ({ priority, name }: { priority: Priority; name: Message }, { word }) =>
    `a ${priority === "high" ? "danger" : "warning"} zone (${word(name).toLowerCase()})`,
  "zone.is-notice": "This zone is a notice for as long as it is not felt.",
  "zone.felt-again": ({ name }: { name: string }) =>
    `${name}: this zone was made a notice, and has been felt since, so it alarms again.`,
} satisfies Entries;
