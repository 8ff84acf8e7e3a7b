import type { Activity } from "./activity";
import type { Health, MachineView, Tile } from "./api/types";

/** What the fleet page's tile shows of a machine. It has no times, so a steady machine's does not change. */
export interface Summary {
  state: MachineView["state"];
  /** Null where the data is too old to tell. */
  activity: Activity | null;
  /** The speed, or else the machine's main reading. Null until one has arrived. */
  value: number | null;
  unit: string;
  stale: boolean;
  health: Health;
  /** The data comes notably behind the clock. */
  isBehind: boolean;
}

/** By machine, the fields that have changed. A machine's first entry has them all. */
export type SummaryChanges = Record<string, Partial<Summary>>;

/** What decides a machine's main readings: its kind, and the channels that its checks watch. */
export interface Watched {
  kind: MachineView["kind"];
  checks: { channel: string }[];
}

type Channels = MachineView["channels"];

/** Less than this is the ordinary delay of a network. */
const NOTABLE_LAG_SECONDS = 5;

export const isBehind = ({ behindSeconds }: Tile): boolean => behindSeconds >= NOTABLE_LAG_SECONDS;

/** Null where the data is too old to tell. */
export const activityOf = ({ activity, channels }: Tile): Activity | null =>
  channels.speed?.stale === false ? activity : null;

/** The two that matter most after the speed. For a machine with no model, those that its checks watch. */
export function mainReadings(channels: Channels, { kind, checks }: Watched): Channels[string][] {
  const { feed, rimTemperature, vibration } = channels;
  if (kind !== "generic")
    return [rimTemperature ? { ...rimTemperature, label: "Rim" } : feed, vibration].filter(
      (channel) => channel !== undefined,
    );
  const others = Object.keys(channels).filter((name) => !channels[name]?.isDetail);
  return [...new Set([...checks.map(({ channel }) => channel), "vibration", ...others])]
    .flatMap((name) => (name === "speed" ? [] : (channels[name] ?? [])))
    .slice(0, 2);
}

export function summaryOf(tile: Tile, watched: Watched): Summary {
  const reading = tile.channels.speed ?? mainReadings(tile.channels, watched)[0];
  return {
    state: tile.state,
    activity: activityOf(tile),
    value: reading ? asShown(reading.value, reading.unit) : null,
    unit: reading?.unit ?? "",
    stale: reading?.stale ?? false,
    health: reading?.health ?? "good",
    isBehind: isBehind(tile),
  };
}

/** Noise in the figures that no screen shows is not a change. */
const asShown = (value: number, unit: string): number =>
  unit === "rpm" && Math.abs(value) >= 10 ? Math.round(value) : Number(value.toPrecision(7));
