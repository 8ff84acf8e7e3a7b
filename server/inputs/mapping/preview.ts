import type { Decoded, Field } from "../../core/decoders/decoder";
import { decoderOf } from "../../core/decoders/decoders";
import type { Sample } from "../../core/machines/channels";
import { channelsOf, type Machine } from "../../core/machines/kinds";
import type { Feed, Source } from "../../core/machines/sources/schema";
import { validRangesOf } from "../../core/machines/valid-ranges";
import { finish } from "../../lib/steps";
import { SECOND, type Micros } from "../../lib/time";
import { word } from "../../shared/messages/wording";
import type { LastPayload } from "../mqtt/last-payloads";
import type { DecodeContext } from "./context";
import { SourceReader } from "./source-reader";
import { subtopicUnder } from "./subtopic";

export type Kept = LastPayload & { payload: Buffer };
/** Hears what a user should mend or know. */
type Remark = (text: string) => void;

/** Every field that a source could map in a payload, each with its last value. */
export function fieldsIn(kept: Kept, feed: Feed, remark: Remark): Field[] {
  const decoded = decode(kept, feed, remark);
  return [...new Map(decoded?.rows.flatMap(({ fields }) => fields).map((field) => [field.name, field])).values()];
}

/** Each thing that a payload says of its sender, once. */
export function labelsIn({ payload }: Kept, { format }: Feed): Field[] {
  const decoder = decoderOf(format);
  const parsed = finish(decoder.parse(payload, () => undefined));
  const labels = (parsed !== undefined && decoder.labelsIn?.(parsed)) || [];
  return [...new Map(labels.map((label) => [JSON.stringify(label), label])).values()];
}

/** The samples that one of a machine's sources makes of a payload, by the code that reads live messages. */
export function samplesIn(kept: Kept, machine: Machine, source: Source, remark: Remark): Sample[] {
  const channels = channelsOf(machine);
  const reader = new SourceReader(machine.id, source, channels);
  const decoded = decode(kept, source, remark, reader.map.fields);
  if (!decoded) return [];
  let arrival: Micros = kept.lastAt;
  const context: DecodeContext = {
    channels,
    arrival: () => arrival++,
    localTime: reader.localTime,
    senderClock: { isWrong: false },
    reject: (_reason, detail) => remark(detail),
    warn: (notice) => remark(word(notice)),
  };
  const { live } = finish(reader.samplesOf(decoded, context, kept.lastAt));
  for (const field of reader.map.unseen) remark(`This payload has no field "${field}".`);
  for (const [name, [least, most]] of validRangesOf(machine)) {
    const isOutside = ({ values: { [name]: value = least } }: Sample): boolean => value < least || value > most;
    if (live.some(isOutside)) remark(`${name} is out of range, so it would not be judged. Check its unit and scale.`);
  }
  return live;
}

function decode({ topic, payload, lastAt }: Kept, feed: Feed, remark: Remark, wanted?: string[]): Decoded | undefined {
  const subtopic = subtopicUnder(feed.topic)(topic);
  if (subtopic === undefined) {
    remark(`The topic ${feed.topic} does not match ${topic}.`);
    return undefined;
  }
  const decoder = decoderOf(feed.format);
  const reject = (_reason: string, detail: string): void => remark(detail);
  const parsed = finish(decoder.parse(payload, reject));
  if (parsed === undefined) return undefined;
  const decoded = finish(decoder.compile(feed.layout, wanted)(parsed, { subtopic, now: lastAt / SECOND, reject }));
  if (!decoded) remark("This payload does not meet the source's condition.");
  return decoded;
}
