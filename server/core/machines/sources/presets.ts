import type { Layout } from "../../decoders/decoder";
import type { Format } from "../../decoders/decoders";

export interface Preset {
  format: Format;
  layout: Layout;
  /** Fields that the gateway always writes in one way. This serves a mapping that gives neither unit nor scale. */
  fields?: ReadonlyMap<string, { unit: string; scale: number }>;
}

const GATEWAYS = {
  kepware: {
    format: "tags",
    layout: { rows: "values", name: "id", value: "v", time: "t", quality: "q", sentAt: "timestamp" },
  },
  // Its code 1, uncertain, is not good enough to clear an alarm on.
  "siemens-edge": {
    format: "tags",
    layout: { rows: "vals", name: "id", value: "val", time: "ts", quality: "qc", good: ["2", "3"] },
  },
  wago: { format: "json", layout: { rows: "TagData", values: "Values", time: "Time" } },
  thingsboard: { format: "json", layout: { values: "values", time: "ts" } },
  telegraf: { format: "json", layout: { values: "fields", time: "timestamp" } },
  umh: { format: "value", layout: { value: "value", time: "timestamp_ms" } },
  advantech: {
    format: "json",
    layout: { time: "Accelerometer.Time" },
    fields: new Map([["TempHumi.SenVal", { unit: "degC", scale: 0.001 }]]),
  },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof GATEWAYS;
export const PRESETS: Record<PresetName, Preset> = GATEWAYS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
