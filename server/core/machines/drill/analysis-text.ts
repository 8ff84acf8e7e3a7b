import { modeWords } from "../../../shared/display";
import type { Units } from "../../../shared/unit-systems";
import { toRpm, type Newtons, type RadiansPerSecond } from "../../physics/si";
import type { Table } from "../kind";
import type { CriticalZone, ParametricZone, Zone } from "../limits-view";
import { zoneAt } from "../zones";
import { feedPriority } from "./limits";

export interface Span {
  lengthM: number;
  criticalRpm: number | null;
  bucklingFeedN: Newtons;
}

export const spanWords = ({ lengthM, criticalRpm, bucklingFeedN }: Span, { show }: Units): string =>
  `${show(lengthM, "m")}; by itself ${criticalRpm === null ? "bowed" : `critical at ${show(criticalRpm, "rpm")}`}, buckling at ${show(bucklingFeedN, "N")}`;

export function modeTable(
  modes: (Pick<Zone, "mode" | "place"> & { frequencyHz: number | null; criticalRpm: number | null })[],
): Table {
  return {
    title: "Bending modes",
    columns: ["mode", "frequency (Hz)", "critical speed (rpm)", ...(modes[0]?.place ? ["moves most"] : [])],
    rows: modes.map(({ mode, frequencyHz, criticalRpm, place }) => [
      String(mode),
      frequencyHz?.toFixed(3) ?? "buckled",
      criticalRpm?.toFixed(1) ?? "none",
      ...(place ? [place === "in-hole" ? "in the hole" : "above the deck"] : []),
    ]),
  };
}

export function zoneTable(zones: Zone[]): Table {
  return {
    title: "Speeds to avoid",
    columns: ["from (rpm)", "to (rpm)", "why"],
    rows: zones.map((zone) => [
      zone.fromRpm.toFixed(1),
      zone.toRpm.toFixed(1),
      zone.kind === "parametric"
        ? `parametric resonance of ${modeWords(zone)}, region ${zone.region}, at ${zone.order} blows a turn`
        : `critical speed of ${modeWords(zone)}, ${zone.priority} alarm`,
    ]),
  };
}

export function verdict(...faults: (string | undefined)[]): string {
  return faults.filter(Boolean).join(", and ") || "clear of every zone";
}

export function feedVerdict(feed: Newtons, bucklingFeed: Newtons): string | undefined {
  const priority = feedPriority(feed, bucklingFeed);
  return priority ? { medium: "close to buckling", high: "bowed" }[priority] : undefined;
}

export function speedVerdict(
  speed: RadiansPerSecond,
  critical: CriticalZone[],
  parametric: ParametricZone[],
): string | undefined {
  const rpm = toRpm(speed);
  const zone = zoneAt(critical, rpm);
  if (zone) return `in the ${zone.priority} zone of ${modeWords(zone)}`;
  const region = parametric.find(({ fromRpm, toRpm }) => rpm >= fromRpm && rpm <= toRpm);
  return region && `in parametric region ${region.region} of ${modeWords(region)}`;
}
