import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { decoderOf, FORMATS } from "../core/decoders/decoders";
import { isSparkplugTopic, sparkplugTopicOf, type SparkplugTopic } from "../core/decoders/sparkplug-topic";
import { DECIMAL, unpadded } from "../core/decoders/text";
import { sentChannelsOf } from "../core/machines/kinds";
import { withSource } from "../core/machines/sources/append";
import { PRESET_NAMES } from "../core/machines/sources/presets";
import { feedSchema, type Feed } from "../core/machines/sources/schema";
import { usualUnits } from "../core/machines/units";
import { parseMachineText } from "../inputs/machine-files/file";
import { guessFeed } from "../inputs/mapping/guess";
import { fieldsIn, labelsIn, samplesIn, type Kept } from "../inputs/mapping/preview";
import { LARGEST_KEPT, type LastPayload } from "../inputs/mqtt/last-payloads";
import { causeOf, InputError, Unavailable } from "../lib/errors";
import { toIso } from "../lib/time";
import { SYSTEM } from "../shared/alarm-standing";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const MOST_FIELDS = 500;
const MOST_LABELS = 12;
const MOST_SAMPLES = 5;
const LONGEST_EXCERPT = 4000;

const keys = z.record(z.string(), z.unknown());

const draftSchema = z.object({
  topic: z.string().describe("Whose last payload to try it on"),
  feed: keys.optional().describe("A source without its channels. If left out, it is guessed"),
  channels: z.record(z.string(), keys).default({}).describe("The source's channels"),
  declared: z.record(z.string(), keys).default({}).describe("Channels to declare for it"),
  file: z.string().optional().describe("The file of the machine that the source is for"),
});

const previewSchema = z
  .object({
    payload: z.string().nullable().describe("Its start, if it is text"),
    receivedAt: z.iso.datetime(),
    feed: keys,
    formats: z.array(z.string()),
    presets: z.array(z.string()),
    paths: z
      .record(z.string(), z.string())
      .describe("The keys of this format's layout, each with its path if it has one"),
    fields: z.array(z.object({ name: z.string(), value: z.string().nullable(), isNumber: z.boolean() })),
    labels: z.array(z.object({ name: z.string(), value: z.string() })).describe("What `where` could choose by"),
    lacksBirth: z.boolean().describe("It is Sparkplug, which names its metrics only in a birth, and none was heard"),
    channels: z
      .array(z.object({ name: z.string(), label: z.string(), unit: z.string(), units: z.array(z.string()) }))
      .describe("Those that the machine may be sent, each with the usual units of its dimension"),
    samples: z.array(z.object({ time: z.iso.datetime(), values: z.record(z.string(), z.number()) })),
    remarks: z.array(z.string()),
    file: z.string().nullable().describe("The machine's file with the source added. Null if that would be refused"),
  })
  .meta({ id: "MappingPreview" });

type MappingPreview = z.output<typeof previewSchema>;

export const mappingRoutes: FastifyPluginCallbackZod<Parts> = (api, { at, atEach }, done) => {
  const look = at("look", ({ inputs }) => inputs.mqtt.discovery.look());
  const payloadsOn = atEach(
    "find payload",
    ({ inputs: { mqtt } }, topic: string) => mqtt.intake.unclaimed.get(topic) ?? mqtt.intake.claimed.get(topic),
  );
  const askForBirth = at("ask for birth", ({ inputs }, sender: SparkplugTopic) =>
    inputs.mqtt.discovery.askForBirth(sender).catch((error: unknown) => {
      throw new Unavailable(`the broker did not take the request: ${causeOf(error)}`);
    }),
  );

  async function lastOn(topic: string): Promise<LastPayload | undefined> {
    return (await payloadsOn(topic)).flatMap((last) => last ?? []).sort((a, b) => b.lastAt - a.lastAt)[0];
  }

  api.post(
    "/api/connections/preview",
    {
      config: { role: "admin", isAudited: false },
      schema: {
        summary: "Try a source on the last payload of a topic. Nothing is saved",
        body: draftSchema,
        response: { 200: previewSchema, 400: errorSchema, 404: errorSchema },
      },
    },
    async ({ body }) => {
      await look(SYSTEM, undefined);
      const last = await lastOn(body.topic);
      if (!last) throw new Refusal(404, `no message has been heard on ${body.topic}`);
      const { payload } = last;
      if (!payload) throw new Refusal(400, `a payload of over ${LARGEST_KEPT / 1024} KiB is not kept for a preview`);
      return previewOf({ ...last, payload }, body);
    },
  );

  api.post(
    "/api/connections/rebirth",
    {
      config: { role: "admin" },
      schema: {
        summary: "Ask a Sparkplug node to name its metrics again",
        body: z.object({ topic: z.string().describe("One of the node's, as it is listed among the unclaimed") }),
        response: { 204: z.undefined(), 400: errorSchema, 503: errorSchema },
      },
    },
    async (request, reply) => {
      const { topic } = request.body;
      const sender = (await lastOn(topic)) && sparkplugTopicOf(topic);
      if (!sender) throw new Refusal(400, `topic: no Sparkplug message has been heard on ${topic}`);
      await askForBirth(SYSTEM, sender);
      request.auditNote = topic;
      return reply.code(204).send();
    },
  );
  done();
};

function previewOf(kept: Kept, draft: z.output<typeof draftSchema>): MappingPreview {
  const { feed: written = guessFeed(kept.topic, kept.payload), channels, declared, file } = draft;
  const remarks = new Set<string>();
  const remark = (text: string): void => void remarks.add(text);
  const { data: feed, error } = feedSchema.safeParse(written);
  for (const { path, message } of error?.issues ?? []) remark(`${z.core.toDotPath(path)}: ${message}`);

  const machine = file === undefined ? undefined : parseMachineText(file, "the machine's file").machine;
  const isComplete = feed && file !== undefined && Object.keys(channels).length > 0;
  const mapped = isComplete ? checked(withSource(file, { ...written, channels }, declared), remark) : undefined;
  const source = mapped?.machine.sources.at(-1);
  const samples = mapped && source ? samplesIn(kept, mapped.machine, source, remark) : [];
  const fields = feed ? fieldsIn(kept, feed, remark) : [];
  if (fields.length > MOST_FIELDS) remark(`Only the first ${MOST_FIELDS} of ${fields.length} fields are listed.`);

  return {
    payload: isSparkplugTopic(kept.topic) ? null : unpadded(kept.payload).slice(0, LONGEST_EXCERPT),
    receivedAt: toIso(kept.lastAt),
    feed: written,
    formats: FORMATS,
    presets: PRESET_NAMES,
    paths: feed ? pathsOf(feed) : {},
    fields: fields.slice(0, MOST_FIELDS).map(({ name, value }) => {
      const text = value === null ? null : typeof value === "string" ? value : JSON.stringify(value);
      return { name, value: text?.slice(0, 200) ?? null, isNumber: text === null || DECIMAL.test(text) };
    }),
    labels: (feed ? labelsIn(kept, feed) : [])
      .slice(0, MOST_LABELS)
      .map(({ name, value }) => ({ name, value: String(value) })),
    lacksBirth: isSparkplugTopic(kept.topic) && !kept.isBirth,
    channels: [...(machine ? sentChannelsOf(machine) : [])].map(([name, { label, unit, dimension }]) => ({
      name,
      label,
      unit,
      units: dimension ? usualUnits(dimension) : [],
    })),
    samples: samples.slice(-MOST_SAMPLES).map(({ time, values }) => ({ time: toIso(time), values })),
    remarks: [...remarks].slice(0, 20),
    file: mapped?.text ?? null,
  };
}

function pathsOf({ format, layout }: Feed): Record<string, string> {
  const given = Object.entries(layout).filter((entry): entry is [string, string] => typeof entry[1] === "string");
  const blank = Object.keys(decoderOf(format).layout).map((key) => [key, ""] as const);
  return Object.fromEntries([...blank, ...given]);
}

/** The user is filling in a form, so a fault is named by its channel and key, and not by its line. */
function checked(text: string, remark: (text: string) => void): ReturnType<typeof parseMachineText> | undefined {
  try {
    return parseMachineText(text, "file");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const line of error.message.split("\n"))
      remark(line.replace(/^file:\d+: (sources\[\d+\]\.)?(channels\.)?/, ""));
    return undefined;
  }
}
