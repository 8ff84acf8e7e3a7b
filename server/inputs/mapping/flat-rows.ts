import { impossibility, MOST_CHANNELS, NULL_VALUE } from "../../core/machines/channels";
import type { Conversion } from "../../core/machines/units";
import { fromEpoch, YEAR_2000, type Micros } from "../../lib/time";
import type { Inlet } from "../inlet";
import { FURTHEST_AHEAD } from "./fields";
import { JsonScanner } from "./json-scanner";
import type { Traffic } from "./traffic";

/** A longer message is read in steps. */
const LARGEST_PAYLOAD = 32 * 1024;
const MOST_KEYS = 2 * MOST_CHANNELS;
const [OPENING_BRACKET, CLOSING_BRACKET, OPENING_BRACE, CLOSING_BRACE] = [0x5b, 0x5d, 0x7b, 0x7d];
const [COMMA, COLON] = [0x2c, 0x3a];

export interface FlatChannel {
  channel: string;
  calibrated?: Conversion;
}

/** What the keys of one topic's rows mean. */
export interface FlatLayout {
  /** Undefined for a key that only the general reader understands. */
  meaningOf: (key: string) => FlatChannel | "time" | "ignored" | undefined;
  /** The key that a payload of one bare number stands for. */
  bareKey?: string;
}

const [TIME, IGNORED] = [-1, -2];

interface Key {
  /** As it is written, with its quotes. */
  bytes: Buffer;
  /** In the batch, or else `TIME` or `IGNORED`. */
  column: number;
  channel: string;
  calibrated: Conversion | undefined;
  /** The key that came after it last time. A sender keeps to one order. */
  next: Key | undefined;
}

const scanner = new JsonScanner();
const senderClock = { newest: NaN, isWrong: false };

/**
 * Reads the usual message from its bytes into a machine's batch: a number, `{"time": 1766300000120, "speed": 92.4}`,
 * or a list of such rows, oldest first. It only ever accepts. Whatever would need a rejection, a warning or a sort is
 * left untouched for the general reader, which is several times slower and defines what a message means.
 */
export class FlatRowReader {
  private readonly keys = new Map<string, Key>();
  private firstKey: Key | undefined;

  constructor(
    private readonly inlet: Inlet,
    private readonly layout: FlatLayout,
    private readonly traffic: Traffic,
  ) {}

  /** False if the message is not of that kind, and then nothing has been delivered or counted. */
  deliver(payload: Buffer, now: Micros): boolean {
    const { inlet, traffic } = this;
    const { batch } = inlet;
    if (payload.length > LARGEST_PAYLOAD) return false;
    batch.clear();
    scanner.start(payload);
    if (!this.readRows() || !scanner.isAtEnd()) return false;

    if (batch.length === 1 && Number.isNaN(batch.times[0])) {
      batch.times[0] = inlet.arrivalAt(now);
      traffic.count(now);
    } else if (this.convertTimes(now)) {
      senderClock.newest = batch.times[batch.length - 1] ?? NaN;
      traffic.count(now, senderClock);
    } else return false;
    inlet.deliverBatch(now, traffic.hasWrongClock);
    return true;
  }

  private readRows(): boolean {
    const { bareKey } = this.layout;
    if (bareKey !== undefined) {
      const key = this.keyNamed(bareKey);
      return (
        key !== undefined && key.column >= 0 && this.readValue(key, this.inlet.batch.addRow(NaN)) && this.hasValue(0)
      );
    }
    if (!scanner.skip(OPENING_BRACKET)) return this.readRow();
    do if (!this.readRow()) return false;
    while (scanner.skip(COMMA));
    return scanner.skip(CLOSING_BRACKET);
  }

  private readRow(): boolean {
    if (!scanner.skip(OPENING_BRACE)) return false;
    const row = this.inlet.batch.addRow(NaN);
    let key: Key | undefined;
    do {
      key = this.readKey(key);
      if (!key || !scanner.skip(COLON)) return false;
      if (!(key.column === IGNORED ? scanner.skipScalar() : this.readValue(key, row))) return false;
    } while (scanner.skip(COMMA));
    return scanner.skip(CLOSING_BRACE) && this.hasValue(row);
  }

  private readKey(previous: Key | undefined): Key | undefined {
    const expected = previous ? previous.next : this.firstKey;
    if (expected && scanner.skipBytes(expected.bytes)) return expected;
    const name = scanner.readPlainString();
    const key = name === undefined ? undefined : this.keyNamed(name);
    if (previous) previous.next = key;
    else this.firstKey = key;
    return key;
  }

  private keyNamed(name: string): Key | undefined {
    const known = this.keys.get(name);
    if (known || this.keys.size >= MOST_KEYS) return known;
    const meaning = this.layout.meaningOf(name);
    if (meaning === undefined) return undefined;
    const { channel, calibrated } = typeof meaning === "string" ? { channel: "", calibrated: undefined } : meaning;
    const column = meaning === "time" ? TIME : meaning === "ignored" ? IGNORED : this.inlet.batch.columnOf(channel);
    const key = { bytes: Buffer.from(`"${name}"`), column, channel, calibrated, next: undefined };
    this.keys.set(name, key);
    return key;
  }

  private readValue({ column, channel, calibrated }: Key, row: number): boolean {
    const { batch } = this.inlet;
    const values = column === TIME ? batch.times : batch.columns[column];
    if (!values || !scanner.readNumberOrNull()) return false;
    const raw = scanner.number;
    if (column === TIME) values[row] = raw;
    else if (raw === NULL_VALUE || Number.isNaN(raw)) values[row] = NaN;
    else {
      const value = calibrated ? calibrated(raw) : raw;
      if (impossibility(channel, value) !== undefined) return false;
      values[row] = value;
    }
    return true;
  }

  private hasValue(row: number): boolean {
    for (const values of this.inlet.batch.columns) if (!Number.isNaN(values[row])) return true;
    return false;
  }

  /** From epoch times as they were written. False unless each is later than the one before, and can be true. */
  private convertTimes(now: Micros): boolean {
    const { times, length } = this.inlet.batch;
    let previous = YEAR_2000;
    for (let row = 0; row < length; row++) {
      const time = (times[row] = fromEpoch(times[row] ?? NaN));
      if (!(time > previous)) return false;
      previous = time;
    }
    return previous <= now + FURTHEST_AHEAD;
  }
}
