import type { Micros } from "../../lib/time";
import type { Dimension } from "./units";

export interface Channel {
  label: string;
  /** The unit on the wire, in the store and in the API. */
  unit: string;
  /** Absent for a count, and for a channel that a machine declares. */
  dimension?: Dimension;
  /** A formula gives it, so the machine may not send it. */
  isDerived?: boolean;
  /** It is 1 or 0, and may be sent as true or false. */
  isFlag?: boolean;
  /** What its values stand for, from 0 up. Only the monitor gives such a channel. */
  states?: string[];
  /** One of the many figures of a waveform, which are shown on a page of their own. */
  isDetail?: boolean;
}

/** Evenly spaced accelerations in m/s². NaN is a missing value. */
export interface Waveform {
  /** Values a second. */
  rate: number;
  /** One to three, of one length. */
  axes: Float32Array[];
}

/** What one machine reported for one instant. A channel that it did not report is absent. */
export interface Sample {
  time: Micros;
  values: Record<string, number>;
  /** A block of acceleration that starts at this instant. */
  waveform?: Waveform;
}

export interface MachineSample extends Sample {
  machine: string;
}

export const STANDARD_CHANNELS: ReadonlyMap<string, Channel> = new Map<string, Channel>([
  ["speed", { label: "Speed", unit: "rpm", dimension: "speed" }],
  ["bitSpeed", { label: "Bit speed", unit: "rpm", dimension: "speed" }],
  ["feed", { label: "Feed", unit: "N", dimension: "force" }],
  ["torque", { label: "Torque", unit: "N·m", dimension: "torque" }],
  ["depth", { label: "Depth", unit: "m", dimension: "length" }],
  ["rods", { label: "Rods", unit: "" }],
  ["hammerRate", { label: "Hammer rate", unit: "Hz", dimension: "frequency" }],
  ["power", { label: "Power", unit: "W", dimension: "power" }],
  ["vibration", { label: "Vibration", unit: "mm/s", dimension: "velocity" }],
  ["acceleration", { label: "Acceleration", unit: "m/s²", dimension: "acceleration" }],
  ["rimTemperature", { label: "Rim temperature", unit: "°C", dimension: "temperature" }],
  ["airTemperature", { label: "Air temperature", unit: "°C", dimension: "temperature" }],
]);

export const MOST_CHANNELS = 256;
export const MOST_RODS = 2000;

/** The drilling industry's "no value". */
export const NULL_VALUE = -999.25;
export { flagIn, NULL_TEXT } from "../decoders/text";
/** Far past any measurement, and low enough that sums stay finite. */
const LARGEST_VALUE = 1e15;

/** Why a value cannot be a reading of this channel, if it cannot. */
export function impossibility(channel: string, value: number): string | undefined {
  if (channel === "rods" && (value < 0 || value > MOST_RODS)) return `is outside 0 to ${MOST_RODS} rods`;
  return Math.abs(value) < LARGEST_VALUE ? undefined : "is too large to be a measurement";
}

/** Each mode's critical speed is stored beside the measurements, so that a trend shows the limit as it was. */
export const criticalSpeedChannel = (mode: number): string => (CRITICAL_SPEEDS[mode] ??= `criticalSpeed${mode}`);
const CRITICAL_SPEEDS: string[] = [];
export const STICK_SLIP_CHANNEL = "stickSlip";
export const RIM_RISE_CHANNEL = "rimRise";
/** The rods that the limits went by, whether they were sent, counted from the depth or taken from the file. */
export const COUNTED_RODS_CHANNEL = "countedRods";

/** These have a dot, which no channel's name can. The second is the depth that a rig with a deck was judged at. */
export const USUAL_VIBRATION_SERIES = "vibration.usual";
export const JUDGED_DEPTH_SERIES = "depth.judged";

/** The unit of a series that the monitor works out, and undefined for any other name. */
export function computedUnitOf(name: string): string | undefined {
  if (name === STICK_SLIP_CHANNEL || name === COUNTED_RODS_CHANNEL) return "";
  if (name === RIM_RISE_CHANNEL) return "K";
  if (name === USUAL_VIBRATION_SERIES) return "mm/s";
  if (name === JUDGED_DEPTH_SERIES) return "m";
  return /^criticalSpeed[1-9]\d?$/.test(name) ? "rpm" : undefined;
}

export const isComputedChannel = (name: string): boolean => computedUnitOf(name) !== undefined;
