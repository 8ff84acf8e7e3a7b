import type { MachineView } from "../core/monitor/view";

/** Whoever has lost sight of a machine must not go on saying that all is well. The dashboard imports this. */
export function unknownNow(view: MachineView, message: string): MachineView {
  const channels = Object.entries(view.channels).map(([name, channel]) => [name, { ...channel, stale: true }] as const);
  return {
    ...view,
    state: "no-data",
    conditions: [{ rule: "no-data", message, advice: "" }],
    advice: null,
    channels: Object.fromEntries(channels),
  };
}
