import type { Channel } from "../../core/machines/channels";
import { suggest } from "../../core/machines/suggest";
import { conversion, type Conversion } from "../../core/machines/units";
import { InputError } from "../../lib/errors";
import { AmbiguityError } from "./ambiguity";
import { whichColumn, whichUnit } from "./column-ambiguities";
import { readingsOf } from "./heading";
import type { Column, Heading } from "./table";
import { keyOf, QUALIFIER, vocabularyOf, type Meaning } from "./vocabulary";

/** A column that is read as a channel. */
export interface Source {
  channel: string;
  column: Column;
  unit: string;
  toWire: Conversion;
  isFlag: boolean;
}

interface Candidate extends Meaning {
  unit: string;
}

/** As in `1000 lbf`, or in `0.8 kN/bar` for a pressure that stands for a force. */
const SCALED_UNIT = /^([+-]?\d*\.?\d+(?:e[+-]?\d+)?)\s*([^\d/\s].*)$/i;
/** More than any list of the vocabulary has. */
const ALIAS_RANK = 10;

/** Tells which column is which channel of one machine. */
export class ColumnReader {
  private readonly vocabulary: Map<string, Meaning>;

  constructor(private readonly channels: ReadonlyMap<string, Channel>) {
    this.vocabulary = vocabularyOf(channels);
  }

  /** The channel that a column's heading names. */
  channelOf(column: Heading): string | undefined {
    return this.candidate(column)?.channel;
  }

  isFlag(channel: string = ""): boolean {
    return this.channels.get(channel)?.isFlag === true;
  }

  /** The column that a heading marks as this channel, if any does. Throws where that is not clear. */
  recognise(channel: string, among: Column[]): Source | undefined {
    const candidates = among.flatMap((column) => {
      const candidate = this.candidate(column);
      return candidate?.channel === channel ? [{ ...candidate, column }] : [];
    });
    const [best, ...rivals] = candidates.filter(({ rank }) => candidates.every((other) => rank <= other.rank));
    if (!best) return undefined;
    if (rivals.length === 0) return this.source(channel, best.column, best.unit);
    throw new AmbiguityError([
      whichColumn(
        channel,
        [best, ...rivals].map(({ column }) => column),
      ),
    ]);
  }

  /** Those that could be this channel, going by their units or by one word of their headings. */
  likelyAmong(channel: string, among: Column[]): Column[] {
    const hasWord = ({ heading }: Column): boolean =>
      heading.split(/[^\p{L}]+/u).some((word) => this.vocabulary.get(keyOf(word))?.channel === channel);
    const hasUnit = (column: Column): boolean =>
      !!this.channels.get(channel)?.dimension && !!this.unitFor(channel, column);
    return among.filter(
      (column) => !this.channelOf(column) && (hasUnit(column) || (!writtenUnitOf(column) && hasWord(column))),
    );
  }

  /** A column that the user chose. Without `unit`, its heading has to give one. */
  chosen(channel: string, column: Column, unit: string | undefined): Source {
    this.mustKnow(channel);
    return this.source(channel, column, unit ?? this.unitFor(channel, column) ?? writtenUnitOf(column));
  }

  mustKnow(channel: string): void {
    if (this.channels.has(channel)) return;
    const hint = suggest(channel, ["time", ...this.channels.keys()]);
    throw new InputError(`--column: there is no channel ${channel} to read; ${hint}`);
  }

  private unitFor(channel: string, column: Column): string | undefined {
    const written = [column.unit, ...readingsOf(column.heading).map(({ unit }) => unit)];
    return written.find((unit) => unit && this.toWire(channel, unit));
  }

  private candidate(column: Heading): Candidate | undefined {
    const byHeading = this.candidateCalled(column.heading, column.unit);
    if (byHeading || !column.alias) return byHeading;
    const byAlias = this.candidateCalled(column.alias, column.unit);
    return byAlias && { ...byAlias, rank: byAlias.rank + ALIAS_RANK };
  }

  private candidateCalled(name: string, unitApart: string): Candidate | undefined {
    const candidates = readingsOf(name).flatMap(({ key, unit, isSetApart }) => {
      const meaning = this.vocabulary.get(key);
      if (!meaning) return [];
      const fits = (text: string): boolean => this.toWire(meaning.channel, text) !== undefined;
      if (unit !== "" && !fits(unit) && (!isSetApart || (QUALIFIER.test(unit) && !unit.includes("/")))) return [];
      const written = [unit, unitApart].find((text) => text && fits(text));
      // Of two columns with equally good names, the one in a fitting unit is meant.
      const isAmiss = !written && (unit || unitApart) !== "";
      return [{ ...meaning, rank: meaning.rank + (isAmiss ? 0.5 : 0), unit: written ?? (unit || unitApart), written }];
    });
    return candidates.find(({ written }) => written) ?? candidates[0];
  }

  private source(channel: string, column: Column, written: string): Source {
    const { dimension, unit: wireUnit = "" } = this.channels.get(channel) ?? {};
    // Nobody logs a rotary speed in anything else without saying so.
    const unit = written === "" && (dimension === "speed" || !dimension) ? wireUnit : written;
    const toWire = this.toWire(channel, unit) ?? this.toWire(channel, withoutPer(unit, writtenUnitOf(column)));
    if (toWire) return { channel, column, unit, toWire, isFlag: this.isFlag(channel) };

    throw new AmbiguityError([whichUnit(channel, column, unit, { dimension, unit: wireUnit })]);
  }

  private toWire(channel: string, unit: string): Conversion | undefined {
    const { dimension, unit: wireUnit = "" } = this.channels.get(channel) ?? {};
    const [, factor, rest] = SCALED_UNIT.exec(unit) ?? [];
    if (rest !== undefined) {
      const scaled = this.toWire(channel, rest);
      return scaled && ((value) => scaled(value * Number(factor)));
    }
    if (dimension) return conversion(dimension, unit, wireUnit);
    return wireUnit === "" || spelling(unit) === spelling(wireUnit) ? (value) => value : undefined;
  }
}

/** A heading has been through NFKC, which turns `m³` into `m3`. */
const spelling = (unit: string): string => keyOf(unit.normalize("NFKC")) || unit;

function writtenUnitOf({ heading, unit }: Column): string {
  return unit || (readingsOf(heading).find(({ isSetApart }) => isSetApart)?.unit ?? "");
}

function withoutPer(unit: string, own: string): string {
  const slash = unit.lastIndexOf("/");
  const isPerOwn = slash > 0 && (own === "" || spelling(unit.slice(slash + 1)) === spelling(own));
  return isPerOwn && SCALED_UNIT.test(unit) ? unit.slice(0, slash) : unit;
}
