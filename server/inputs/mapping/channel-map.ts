import type { Field, Row } from "../../core/decoders/decoder";
import { MOST_UNITS } from "../../core/decoders/formats/senml";
import { quoted } from "../../core/decoders/text";
import type { Channel } from "../../core/machines/channels";
import { calibrationOf, needsUnit, wrongUnit } from "../../core/machines/sources/calibration";
import type { Mapping, Source } from "../../core/machines/sources/schema";
import type { Conversion } from "../../core/machines/units";
import type { Micros } from "../../lib/time";
import type { DecodeContext } from "./context";
import { readTime, readValue } from "./fields";

/** What a source said of one instant. Null is a value that its sender had not, or that was rejected. */
export interface Report {
  time: Micros;
  values: Record<string, number | null>;
}

interface Target {
  channel: string;
  read: (field: Field, context: DecodeContext) => number | undefined;
}

/** A source's mappings, compiled: rows of fields in, the channels' values out. */
export class ChannelMap {
  /** The mapped fields that no payload has held yet. One that stays here is probably misspelt. */
  readonly unseen: Set<string>;
  private readonly targets = new Map<string, Target[]>();

  constructor(
    private readonly source: Source,
    channels: ReadonlyMap<string, Channel>,
  ) {
    for (const [name, mapping] of Object.entries(source.channels)) {
      const channel = channels.get(name);
      if (!channel) continue;
      const target = { channel: name, read: readerOf(name, mapping, channel) };
      this.targets.set(mapping.from, [...(this.targets.get(mapping.from) ?? []), target]);
    }
    this.unseen = new Set(this.targets.keys());
  }

  get fields(): string[] {
    return [...this.targets.keys()];
  }

  takes(field: string): boolean {
    return this.targets.has(field);
  }

  /** Oldest first. Rows of one time make one report, so that a list of tags is judged together. */
  reportsOf(rows: Row[], context: DecodeContext): Report[] {
    const byTime = new Map<Micros, Report>();
    const byWrittenTime = new Map<unknown, Report>();
    for (const row of rows) {
      const values = this.valuesOf(row, context);
      const channels = Object.keys(values);
      // To a source that sends on change, any row says that the other values still held at its time.
      if (channels.length === 0 && !(this.source.onChange && row.time !== undefined)) continue;

      let report = byWrittenTime.get(row.time);
      // A second value with no time of its own needs a time of arrival of its own.
      if (!report || channels.some((channel) => report?.values[channel] !== undefined)) {
        const time = readTime(row.time, context);
        if (time === undefined) continue;
        report = byTime.get(time) ?? { time, values: {} };
        byTime.set(time, report);
        byWrittenTime.set(row.time, report);
      }
      Object.assign(report.values, values);
    }
    return [...byTime.values()].sort((a, b) => a.time - b.time);
  }

  private valuesOf({ fields }: Row, context: DecodeContext): Report["values"] {
    const values: Report["values"] = {};
    for (const field of fields) {
      const targets = this.targets.get(field.name);
      if (!targets) continue;
      if (this.unseen.size > 0) this.unseen.delete(field.name);
      for (const { channel, read } of targets) values[channel] = read(field, context) ?? null;
    }
    return values;
  }
}

function readerOf(name: string, mapping: Mapping, channel: Channel): Target["read"] {
  const mapped = calibrationOf(mapping, channel);
  const byUnit = new Map<string, Conversion | undefined>();
  // The mapping's unit overrules the payload's.
  function calibrationFor(unit: string | undefined): Conversion | undefined {
    if (mapping.unit !== undefined || channel.unit === "") return mapped;
    if (!unit) return needsUnit(channel) ? undefined : mapped;
    if (byUnit.size > 2 * MOST_UNITS) byUnit.clear();
    if (!byUnit.has(unit)) byUnit.set(unit, calibrationOf(mapping, channel, unit));
    return byUnit.get(unit);
  }

  return ({ value, unit }, context) => {
    const calibrated = calibrationFor(unit);
    const isSwitch = typeof value === "boolean" && !channel.dimension;
    if (calibrated) return readValue(name, isSwitch ? Number(value) : value, context, calibrated);
    const fault = unit ? wrongUnit(channel, unit) : `${quoted(value)} has no unit; give its mapping one`;
    context.reject("bad-value", `${name}: ${fault}`);
    return undefined;
  };
}
