import { Duration } from "luxon";
import type { Alarm } from "../alarms/alarm";
import { alarmJson } from "../alarms/json";
import type { Sample } from "../machines/channels";
import { counted, displayOf, showDuration, showNumber } from "../machines/display";
import { channelsOf, type Machine } from "../machines/kinds";
import { alarmsOn } from "../monitor/offline";
import { at } from "../physics/sequence";
import { secondsOf, type Recording } from "../recordings/recording";
import { MILLISECOND, SECOND, toIso, type Micros } from "../time";
import type { Flags } from "./program";
import { openRecording } from "./recording";
import { aligned, printJson, printWarning } from "./text";

interface Range {
  count: number;
  min: number;
  max: number;
}

/** A recording with no dates counts its time from zero. */
const LONGEST_UNDATED: Micros = 366 * 86_400 * SECOND;

export async function check(path: string, flags: Flags): Promise<void> {
  const { machine, recording } = await openRecording(path, flags);
  const { samples, rows, rejected, origins, unread, warnings } = recording;
  const alarms = alarmsOn(samples, machine, (notice) => {
    warnings.push(notice);
    printWarning(notice);
  });
  if (flags.json) {
    const channels = Object.fromEntries(rangesOf(samples, machine));
    return printJson({ rows, rejected, channels, alarms: alarms.map(alarmJson), origins, unread, warnings });
  }
  const alarmLines = alarms.toReversed().map(describeAlarm);
  console.log([describeRecording(recording, machine), counted(alarms.length, "alarm"), ...alarmLines].join("\n\n"));
}

function rangesOf(samples: Sample[], machine: Machine): Map<string, Range> {
  const ranges = new Map<string, Range>();
  for (const { values } of samples) {
    for (const [channel, value] of Object.entries(values)) {
      const { count = 0, min = value, max = value } = ranges.get(channel) ?? {};
      ranges.set(channel, { count: count + 1, min: Math.min(min, value), max: Math.max(max, value) });
    }
  }
  const order = [...channelsOf(machine).keys()];
  return new Map([...ranges].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b)));
}

function describeRecording(recording: Recording, machine: Machine): string {
  const { samples, rows, rejected, origins, unread } = recording;
  const channels = channelsOf(machine);
  const table = [...rangesOf(samples, machine)].map(([channel, { count, min, max }]) => {
    const unit = channels.get(channel)?.unit ?? "";
    return [
      channel,
      String(count),
      showNumber(min, unit),
      showNumber(max, unit),
      displayOf(unit).unit,
      origins[channel] ?? "",
    ];
  });
  return [
    `${counted(rows, "row")} read and ${rejected} skipped: ${showDuration(secondsOf(recording))} from ${showTime(at(samples, 0).time)}`,
    `Time: ${origins.time}\n`,
    aligned([["channel", "values", "min", "max", "unit", "from"], ...table]),
    ...(unread.length > 0 ? [`\nNot read (see --column): ${unread.join("; ")}`] : []),
  ].join("\n");
}

function describeAlarm({ raisedAt, clearedAt, peakPriority, rule, message, advice }: Alarm): string {
  const length = clearedAt === null ? "until the end" : `for ${showDuration((clearedAt - raisedAt) / SECOND)}`;
  return `  ${showTime(raisedAt)}  ${peakPriority} ${rule}, ${length}\n  ${message}\n  ${advice}`;
}

function showTime(time: Micros): string {
  if (time < LONGEST_UNDATED) return Duration.fromMillis(time / MILLISECOND).toFormat("hh:mm:ss");
  return `${toIso(time).slice(0, 19).replace("T", " ")} UTC`;
}
