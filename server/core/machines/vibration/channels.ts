import { PART_NAMES } from "../../../shared/messages/english/vibration";
import { PARTS, type Part } from "../../physics/drive/bearing";
import type { Channel } from "../channels";
import type { Bearing } from "./schema";

const FEATURES = {
  accelerationRms: { label: "RMS acceleration", unit: "m/s²", dimension: "acceleration" },
  accelerationPeak: { label: "Peak acceleration", unit: "m/s²", dimension: "acceleration" },
  accelerationCrest: { label: "Crest factor", unit: "" },
  accelerationKurtosis: { label: "Kurtosis", unit: "" },
  accelerationRate: { label: "Sample rate", unit: "Hz" },
} satisfies Record<string, Channel>;

export type Feature = keyof typeof FEATURES;

/** What every window of a waveform gives, besides `vibration`. */
export const FEATURE_CHANNELS: ReadonlyMap<string, Channel> = new Map(
  Object.entries(FEATURES).map(([name, channel]) => [name, { ...channel, isDetail: true }]),
);

/** Such as `bearing1InnerRace`, by the bearing's place in the file. It holds the depth of that part's line, in %. */
export const defectChannel = (bearing: number, part: Part): string =>
  `bearing${bearing + 1}${part.charAt(0).toUpperCase()}${part.slice(1)}`;

export function defectChannelsOf(bearings: Bearing[]): [string, Channel][] {
  return bearings.flatMap(({ name }, index) =>
    PARTS.map((part): [string, Channel] => [
      defectChannel(index, part),
      { label: `${name}: ${PART_NAMES[part]}`, unit: "%", isDetail: true },
    ]),
  );
}
