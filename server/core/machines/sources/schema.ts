import { z } from "zod";
import { timeZone } from "../../../lib/time-zone";
import { LONGEST_NAME, type Layout } from "../../decoders/decoder";
import { decoderOf, FORMATS, type Format } from "../../decoders/decoders";
import { isSparkplugTopic, senderOf, sparkplugTopicOf } from "../../decoders/sparkplug-topic";
import { gearRatio } from "../gear-ratio";
import { PRESET_NAMES, PRESETS, type Preset } from "./presets";

const MOST_SOURCES = 256;

/** YAML reads a tag such as 101 as a number. */
const word = z
  .union([z.string(), z.number(), z.boolean()], "must be a word or a number")
  .transform(String)
  .pipe(z.string().min(1, "must not be empty").max(LONGEST_NAME));
const bound = z.union([z.string(), z.number()], "must be a number with its unit");

const mappingKeys = z.strictObject({
  /** The field of the payload. By default, the one with the channel's name. */
  from: word.optional(),
  scale: z
    .number()
    .refine((scale) => scale !== 0, "must not be 0")
    .optional(),
  offset: z.number().optional(),
  /** That of the value once it is scaled and offset. */
  unit: z.string().max(20).optional(),
  sign: z.literal([1, -1]).optional(),
  gearRatio: gearRatio.optional(),
  /** Of the channel's value, when all the rest has been applied. */
  range: z.array(bound).length(2, "must be the least and the most, such as [0 rpm, 200 rpm]").optional(),
});

/** `speed: RotarySpeed` is short for `speed: { from: RotarySpeed }`. */
const mappingSchema = z.preprocess(
  (written) => (typeof written === "object" ? (written ?? {}) : { from: written }),
  mappingKeys,
);

export type Mapping = z.output<typeof mappingKeys> & { from: string };

const layoutKeys = {
  rows: word,
  values: word,
  name: word,
  value: word,
  time: word,
  sentAt: word,
  quality: word,
  good: z.array(word).min(1, "must list at least one value"),
  where: z.record(z.string(), word),
} satisfies Record<keyof Layout, z.ZodType>;

const topicFilter = z
  .string()
  .min(1, "must not be empty")
  .max(500)
  .refine((topic) => !/[\p{Cc}]/u.test(topic), "must not hold control characters")
  .refine((topic) => !topic.startsWith("$share/"), "cannot be shared, since that would split a machine's data")
  .refine(
    (topic) =>
      topic
        .split("/")
        .every(
          (level, index, all) => !/[+#]/.test(level) || level === "+" || (level === "#" && index === all.length - 1),
        ),
    "a wildcard takes a whole level: + anywhere, or # at the end",
  );

const feedKeys = z
  .strictObject(layoutKeys)
  .partial()
  .extend({
    topic: topicFilter,
    preset: z.enum(PRESET_NAMES).optional(),
    format: z.enum(FORMATS).optional(),
    timeZone: timeZone.optional(),
    /** It sends a value only when that changes. */
    onChange: z.boolean().optional(),
  });

/** A topic, and how to find the fields in its payloads. */
export interface Feed {
  topic: string;
  format: Format;
  preset?: string;
  layout: Layout;
  timeZone?: string;
  onChange: boolean;
}

export interface Source extends Feed {
  channels: Record<string, Mapping>;
}

function feedOf(written: z.output<typeof feedKeys>, context: z.RefinementCtx): Feed {
  const { topic, preset, format: named, timeZone, onChange, ...own } = written;
  const refuse = (key: string, message: string): void => context.addIssue({ code: "custom", path: [key], message });
  const gateway = preset && PRESETS[preset];
  const format = named ?? gateway?.format ?? (isSparkplugTopic(topic) ? "sparkplug" : "json");
  if (gateway && format !== gateway.format) refuse("format", `the preset ${preset} has the format ${gateway.format}`);

  const layout: Layout = { ...gateway?.layout, ...own };
  const keys = decoderOf(format).layout;
  for (const key of Object.keys(own)) if (!(key in keys)) refuse(key, `means nothing to the format ${format}`);
  for (const [key, need] of Object.entries(keys))
    if (need === "required" && !(key in layout)) refuse(key, `is missing, and the format ${format} needs it`);

  const feed = { topic, format, preset, layout, timeZone, onChange: onChange ?? false };
  if (format !== "sparkplug" && !isSparkplugTopic(topic)) return feed;

  const parts = sparkplugTopicOf(topic);
  if (format !== "sparkplug") refuse("format", "must be sparkplug, on this topic");
  if (onChange === false) refuse("onChange", "Sparkplug always sends on change");
  if (parts && !/[+#]/.test([parts.group, parts.node, parts.device].join()))
    return { ...feed, topic: senderOf(parts), onChange: true };
  refuse("topic", "must name one node or device, as spBv1.0/GROUP/+/NODE or spBv1.0/GROUP/+/NODE/DEVICE");
  return feed;
}

function mappingOf(channel: string, written: z.output<typeof mappingKeys>, feed: Feed, preset?: Preset): Mapping {
  const onlyField = /[+#]/.test(feed.topic) ? undefined : decoderOf(feed.format).fieldOn?.("");
  const from = written.from ?? onlyField ?? channel;
  const isBare = written.unit === undefined && written.scale === undefined;
  return { ...written, ...(isBare && preset?.fields?.get(from)), from };
}

/** A source before its channels are chosen. */
export const feedSchema = feedKeys.transform(feedOf);

const sourceSchema = feedKeys
  .extend({
    channels: z
      .record(z.string(), mappingSchema)
      .refine((channels) => Object.keys(channels).length > 0, "must map at least one channel"),
  })
  .transform(({ channels, ...written }, context): Source => {
    const feed = feedOf(written, context);
    const preset = written.preset && PRESETS[written.preset];
    const mappings = Object.entries(channels).map(([name, own]) => [name, mappingOf(name, own, feed, preset)] as const);
    return { ...feed, channels: Object.fromEntries(mappings) };
  });

export const sourcesSchema = z.array(sourceSchema).max(MOST_SOURCES, `a machine has at most ${MOST_SOURCES} sources`);
