import { InputError } from "../errors";
import type { Channel } from "../machines/channels";
import { suggest } from "../machines/suggest";
import { conversion, usualUnits, type Conversion } from "../machines/units";
import { readingsOf } from "./heading";
import { nameOf, type Column } from "./layout";
import { keyOf, vocabularyOf, type Meaning } from "./vocabulary";

/** A column that is read as a channel. */
export interface Source {
  channel: string;
  column: Column;
  unit: string;
  toWire: Conversion;
}

interface Candidate extends Meaning {
  column: Column;
  unit: string;
}

/** Tells which column is which channel of one machine. */
export class ColumnReader {
  private readonly vocabulary: Map<string, Meaning>;

  constructor(private readonly channels: ReadonlyMap<string, Channel>) {
    this.vocabulary = vocabularyOf(channels);
  }

  isKnown(heading: string): boolean {
    return this.candidate({ index: 0, heading, unit: "" }) !== undefined;
  }

  /** What each column's heading says that it is. */
  candidatesAmong(columns: Column[]): Candidate[] {
    return columns.flatMap((column) => this.candidate(column) ?? []);
  }

  /** The column that a heading marks as this channel, if any does. Throws where that is not clear. */
  recognise(channel: string, among: Candidate[]): Source | undefined {
    const candidates = among.filter((candidate) => candidate.channel === channel);
    const [best, ...rivals] = candidates.filter(({ rank }) => candidates.every((other) => rank <= other.rank));
    if (!best) return undefined;
    if (rivals.length === 0) return this.source(channel, best.column, best.unit);
    const all = [best, ...rivals].map(({ column }) => `${column.index + 1} (${column.heading})`).join(" and ");
    throw new InputError(
      `columns ${all} could each be ${channel}. Choose with --column ${channel}=${best.column.index + 1}.`,
    );
  }

  /** A column that the user chose. Without `unit`, its heading has to give one. */
  chosen(channel: string, column: Column, unit: string | undefined): Source {
    if (!this.channels.has(channel)) {
      throw new InputError(
        `--column: there is no channel ${channel}; ${suggest(channel, ["time", ...this.channels.keys()])}`,
      );
    }
    const readings = readingsOf(column.heading);
    const written = [column.unit, ...readings.map((reading) => reading.unit)];
    const apart = readings.find(({ isSetApart }) => isSetApart)?.unit;
    return this.source(
      channel,
      column,
      unit ?? written.find((text) => text && this.toWire(channel, text)) ?? (column.unit || (apart ?? "")),
    );
  }

  private candidate(column: Column): Candidate | undefined {
    const candidates = readingsOf(column.heading).flatMap(({ key, unit, isSetApart }) => {
      const meaning = this.vocabulary.get(key);
      const fits = meaning && (unit === "" || isSetApart || this.toWire(meaning.channel, unit));
      return fits ? [{ ...meaning, column, unit: unit || column.unit }] : [];
    });
    return candidates.find(({ channel, unit }) => unit && this.toWire(channel, unit)) ?? candidates[0];
  }

  private source(channel: string, column: Column, written: string): Source {
    const { dimension, unit: wireUnit = "" } = this.channels.get(channel) ?? {};
    // Nobody logs a rotary speed in anything else without saying so.
    const unit = written === "" && (dimension === "speed" || !dimension) ? wireUnit : written;
    const toWire = this.toWire(channel, unit);
    if (toWire) return { channel, column, unit, toWire };

    const usual = dimension ? usualUnits(dimension) : [wireUnit];
    const fault = unit === "" ? "has no unit" : `is in ${unit}, which is not a unit of ${dimension ?? channel}`;
    const flag = `--column '${channel}=${nameOf(column)}:${usual[0]}'`;
    throw new InputError(
      `the column ${nameOf(column)} ${fault}. Add ${flag}, with its true unit (${usual.join(", ")}).`,
    );
  }

  private toWire(channel: string, unit: string): Conversion | undefined {
    const { dimension, unit: wireUnit = "" } = this.channels.get(channel) ?? {};
    if (dimension) return conversion(dimension, unit, wireUnit);
    return wireUnit === "" || keyOf(unit) === keyOf(wireUnit) ? (value) => value : undefined;
  }
}
