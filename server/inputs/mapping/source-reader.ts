import type { Decoded, Decoder, RowReader } from "../../core/decoders/decoder";
import { decoderOf } from "../../core/decoders/decoders";
import type { Channel, Sample } from "../../core/machines/channels";
import type { Source } from "../../core/machines/sources/schema";
import { SECOND, type Micros } from "../../lib/time";
import type { DecodeContext } from "./context";
import { readTime } from "./fields";
import { Traffic } from "./traffic";
import { ChannelMap, type Report } from "./channel-map";
import { localTimeIn, type LocalTime } from "./local-time";
import { SteadyValues, type Samples } from "./steady-values";
import { subtopicUnder } from "./subtopic";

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
    return !this.decoder.fieldOn || this.map.takes(this.decoder.fieldOn(subtopic));
  }

  /** Undefined if the message is another machine's. */
  decode(parsed: unknown, subtopic: string, now: Micros, reject: DecodeContext["reject"]): Decoded | undefined {
    return this.rowsOf(parsed, { subtopic, now: now / SECOND, reject });
  }

  samplesOf({ rows, sentAt }: Decoded, context: DecodeContext, now: Micros): Samples {
    const historical = rows.filter((row) => row.isHistorical);
    const current = historical.length === 0 ? rows : rows.filter((row) => !row.isHistorical);
    const past = historical.length === 0 ? [] : measured(this.map.reportsOf(historical, context));
    const reports = this.map.reportsOf(current, context);
    if (!this.steady) return { live: measured(reports), past };
    const samples = this.steady.samplesOf(reports, sentAt === undefined ? undefined : readTime(sentAt, context), now);
    return { live: samples.live, past: [...past, ...samples.past] };
  }

  /** The source is alive, and says nothing new. */
  repeat(now: Micros): Samples {
    return this.steady?.samplesOf([], undefined, now) ?? NO_SAMPLES;
  }

  /** It can no longer vouch for its steady values. */
  release(): void {
    this.steady?.release();
  }
}

function measured(reports: Report[]): Sample[] {
  return reports.flatMap(({ time, values }) => {
    const known = Object.entries(values).filter((entry): entry is [string, number] => entry[1] !== null);
    return known.length === 0 ? [] : [{ time, values: Object.fromEntries(known) }];
  });
}
