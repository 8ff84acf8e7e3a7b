import type { MachineView } from "../../server/shared/api/types";

/** The two that matter most after the speed. For a machine with no model, those that its checks watch. */
export function mainReadings({ kind, channels, limits }: MachineView): MachineView["channels"][string][] {
  const { feed, rimTemperature, vibration } = channels;
  if (kind !== "generic")
    return [rimTemperature ? { ...rimTemperature, label: "Rim" } : feed, vibration].filter(
      (channel) => channel !== undefined,
    );
  const others = Object.keys(channels).filter((name) => !channels[name]?.isDetail);
  return [...new Set([...limits.map(({ channel }) => channel), "vibration", ...others])]
    .flatMap((name) => (name === "speed" ? [] : (channels[name] ?? [])))
    .slice(0, 2);
}
