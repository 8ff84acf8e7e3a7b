import type { Decoded, Decoder, RowReader } from "../../core/decoders/decoder";
import { decoderOf } from "../../core/decoders/decoders";
import type { Channel, Sample } from "../../core/machines/channels";
import type { Source } from "../../core/machines/sources/schema";
import { mapInSteps, type Steps } from "../../lib/steps";
import { SECOND, type Micros } from "../../lib/time";
import { ChannelMap } from "./channel-map";
import type { DecodeContext, Report, Samples } from "./context";
import { readTime } from "./fields";
import type { FlatLayout } from "./flat-rows";
import { localTimeIn, type LocalTime } from "./local-time";
import { SteadyValues } from "./steady-values";
import { subtopicUnder } from "./subtopic";
import { Traffic } from "./traffic";

const NO_SAMPLES: Samples = { live: [], past: [] };

/** One source of one machine, compiled when the machine's file is read. */
export class SourceReader {
  readonly decoder: Decoder;
  readonly map: ChannelMap;
  readonly traffic = new Traffic();
  readonly subtopicOf: (topic: string) => string | undefined;
  readonly localTime: LocalTime | undefined;
  private readonly rowsOf: RowReader<unknown>;
  private readonly steady: SteadyValues | undefined;

  constructor(
    readonly machine: string,
    readonly source: Source,
    channels: ReadonlyMap<string, Channel>,
  ) {
    this.decoder = decoderOf(source.format);
    this.map = new ChannelMap(source, channels);
    this.subtopicOf = subtopicUnder(source.topic);
    this.localTime = source.timeZone === undefined ? undefined : localTimeIn(source.timeZone);
    this.rowsOf = this.decoder.compile(source.layout, this.map.fields);
    this.steady = source.onChange ? new SteadyValues() : undefined;
  }

  /** False if the topic alone shows that a message holds nothing for any channel. */
  mayRead(subtopic: string): boolean {
    return !this.decoder.fieldOn || this.map.maps(this.decoder.fieldOn(subtopic));
  }

  /** Undefined if the message is another machine's. */
  decode(parsed: unknown, subtopic: string, now: Micros, reject: DecodeContext["reject"]): Steps<Decoded | undefined> {
    return this.rowsOf(parsed, { subtopic, now: now / SECOND, reject });
  }

  *samplesOf({ rows, sentAt }: Decoded, context: DecodeContext, now: Micros): Steps<Samples> {
    const historical = rows.filter((row) => row.isHistorical);
    const current = historical.length === 0 ? rows : rows.filter((row) => !row.isHistorical);
    const past =
      historical.length === 0 ? [] : yield* mapInSteps(yield* this.map.reportsOf(historical, context), measured);
    const reports = yield* this.map.reportsOf(current, context);
    if (!this.steady) return { live: yield* mapInSteps(reports, measured), past };
    const samples = yield* this.steady.samplesOf(
      reports,
      sentAt === undefined ? undefined : readTime(sentAt, context),
      now,
    );
    return { live: samples.live, past: past.concat(samples.past) };
  }

  /** Undefined unless its messages on this subtopic can be flat rows: plain keys, with no condition or quality. */
  flatLayout(subtopic: string): FlatLayout | undefined {
    const shape = this.steady ? undefined : this.decoder.flatShape?.(this.source.layout, this.map.fields, subtopic);
    if (!shape) return undefined;
    const { timeKey, bareKey } = shape;
    return {
      meaningOf: (key) => (this.map.maps(key) ? this.map.flatChannelOf(key) : key === timeKey ? "time" : "ignored"),
      bareKey,
    };
  }

  /** The source is alive, and says nothing new. */
  *repeat(now: Micros): Steps<Samples> {
    return this.steady ? yield* this.steady.samplesOf([], undefined, now) : NO_SAMPLES;
  }

  /** It can no longer vouch for its steady values. */
  release(): void {
    this.steady?.release();
  }
}

function measured({ time, values }: Report): Sample | undefined {
  let known: Sample["values"] | undefined;
  for (const channel in values) {
    const value = values[channel];
    if (typeof value === "number") (known ??= {})[channel] = value;
  }
  return known && { time, values: known };
}
