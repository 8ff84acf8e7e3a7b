import type { Field, Row } from "../../core/decoders/decoder";
import { MOST_UNITS } from "../../core/decoders/formats/senml";
import { quoted } from "../../core/decoders/text";
import type { Channel } from "../../core/machines/channels";
import { calibrationOf, needsUnit, wrongUnit } from "../../core/machines/sources/calibration";
import type { Mapping, Source } from "../../core/machines/sources/schema";
import type { Conversion } from "../../core/machines/units";
import { isPauseDue, type Steps } from "../../lib/steps";
import type { Micros } from "../../lib/time";
import type { DecodeContext, Report } from "./context";
import { readTime, readValue } from "./fields";
import type { FlatChannel } from "./flat-rows";

interface Target {
  channel: string;
  /** For the unit that a payload gives, if any. */
  calibrationFor: (unit: string | undefined) => Conversion | undefined;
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
      const target = targetOf(name, mapping, channel);
      this.targets.set(mapping.from, [...(this.targets.get(mapping.from) ?? []), target]);
    }
    this.unseen = new Set(this.targets.keys());
  }

  get fields(): string[] {
    return [...this.targets.keys()];
  }

  maps(field: string): boolean {
    return this.targets.has(field);
  }

  /** Undefined unless a bare number in this field is one channel's value, and the field has been seen. */
  flatChannelOf(field: string): FlatChannel | undefined {
    const [target, ...others] = this.targets.get(field) ?? [];
    if (!target || others.length > 0 || this.unseen.has(field)) return undefined;
    const calibrated = target.calibrationFor(undefined);
    return calibrated ? { channel: target.channel, calibrated } : undefined;
  }

  /** Oldest first. Rows of one time make one report, so that a list of tags is judged together. */
  *reportsOf(rows: Row[], context: DecodeContext): Steps<Report[]> {
    const byTime = new Map<Micros, Report>();
    const byWrittenTime = new Map<unknown, Report>();
    let index = 0;
    for (const row of rows) {
      if (isPauseDue(index++)) yield;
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

function targetOf(name: string, mapping: Mapping, channel: Channel): Target {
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

  const read: Target["read"] = ({ value, unit }, context) => {
    const calibrated = calibrationFor(unit);
    const isSwitch = typeof value === "boolean" && !channel.dimension;
    if (calibrated) return readValue(name, isSwitch ? Number(value) : value, context, calibrated);
    const fault = unit ? wrongUnit(channel, unit) : `${quoted(value)} has no unit; give its mapping one`;
    context.reject("bad-value", `${name}: ${fault}`);
    return undefined;
  };
  return { channel: name, calibrationFor, read };
}
