import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { isSparkplugTopic } from "../core/decoders/sparkplug-topic";
import { unpadded } from "../core/decoders/text";
import { Traffic } from "../inputs/mapping/traffic";
import type { Connection } from "../inputs/mqtt/brokers/broker";
import { nativeTopicsOf } from "../inputs/mqtt/native";
import { Unavailable } from "../lib/errors";
import { SECOND, toIso, type Micros } from "../lib/time";
import type { ShardRuntime } from "../runtime/plant/shard-runtime";
import { SYSTEM } from "../shared/alarm-standing";
import type { Parts } from "./parts";

const EXCERPT_LENGTH = 120;

const connectionSchema = z.object({
  problem: z.string().nullable(),
  warnings: z.array(z.string()),
  connectedAt: z.iso.datetime().nullable(),
  reconnects: z.number(),
  protocol: z.string(),
});

const sourceSchema = z.object({
  machine: z.string(),
  topic: z.string(),
  format: z.string().describe("Its preset or its format, or `native` for the machine's own topics"),
  messages: z.number(),
  lastAt: z.iso.datetime().nullable(),
  rate: z.number().describe("Messages a second"),
  lagSeconds: z.number().nullable().describe("How old the newest time in its last message was on arrival"),
  clockOffsetSeconds: z.number().nullable().describe("How far its clock is ahead, by its quickest recent message"),
  hasWrongClock: z.boolean().describe("Its times cannot be true, so the time of arrival is used"),
  unseenFields: z.array(z.string()).describe("Mapped fields that no payload has held yet"),
  lastTopic: z.string().nullable().describe("A topic whose payload is kept, to make another mapping from"),
});

const connectionsSchema = z
  .object({
    broker: connectionSchema.extend({ url: z.string(), isEmbedded: z.boolean() }),
    sparkplug: connectionSchema.nullable().describe("Null until a machine has a Sparkplug source"),
    store: z.object({
      name: z.string(),
      place: z.string(),
      problem: z.string().nullable(),
      storedAt: z.iso.datetime().nullable().describe("When it last took samples"),
      waitingBytes: z.number().describe("What the journal holds that the store has not taken"),
      capBytes: z.number(),
      lostSamples: z.number(),
    }),
    sources: z.array(sourceSchema),
  })
  .meta({ id: "Connections" });

const unclaimedSchema = z
  .object({
    problem: z.string().nullable().describe("Why the broker's other topics cannot be heard"),
    topics: z.array(
      z.object({
        topic: z.string(),
        lastAt: z.iso.datetime(),
        retained: z.boolean(),
        bytes: z.number(),
        excerpt: z.string().nullable(),
      }),
    ),
  })
  .meta({ id: "Unclaimed" });

type ConnectionJson = z.output<typeof connectionSchema>;
type SourceJson = z.output<typeof sourceSchema>;
type Unclaimed = z.output<typeof unclaimedSchema>;

const isoOrNull = (time: Micros | undefined): string | null => (time === undefined ? null : toIso(time));
const secondsOrNull = (span: Micros | undefined): number | null => (span === undefined ? null : span / SECOND);

export const connectionRoutes: FastifyPluginCallbackZod<Parts> = (api, { history, at, atEach, clock }, done) => {
  const connectionsOfEach = atEach("list connections", (runtime) => {
    const { broker } = runtime;
    const { mqtt } = runtime.inputs;
    return {
      broker: { url: broker.url, isEmbedded: broker.isEmbedded, ...stateOf(mqtt.connection) },
      sparkplug: mqtt.sparkplug.connection && stateOf(mqtt.sparkplug.connection),
      sources: sourcesOf(runtime, clock()),
    };
  });
  const unclaimed = at("list unclaimed topics", unclaimedOf);

  api.get(
    "/api/connections",
    {
      config: { role: "viewer" },
      schema: { summary: "The broker, the store and every source", response: { 200: connectionsSchema } },
    },
    async () => {
      const runtimes = await connectionsOfEach(undefined);
      const broker = worstOf(runtimes.map((runtime) => runtime.broker));
      if (!broker) throw new Unavailable("no machine is being watched");
      const {
        store: name,
        place,
        problem,
        journalProblem,
        storedAt,
        waitingBytes,
        capBytes,
        lostSamples,
      } = history.state;
      return {
        broker,
        sparkplug: worstOf(runtimes.flatMap(({ sparkplug }) => sparkplug ?? [])) ?? null,
        store: {
          name,
          place,
          problem: journalProblem ?? problem ?? null,
          storedAt: isoOrNull(storedAt),
          waitingBytes,
          capBytes,
          lostSamples,
        },
        sources: runtimes.flatMap(({ sources }) => sources),
      };
    },
  );

  api.get(
    "/api/connections/unclaimed",
    {
      // Admins only, since a plant's broker carries more than these machines' data.
      config: { role: "admin" },
      schema: {
        summary: "Topics that no machine takes. On a plant's broker, asking keeps the server listening for a minute",
        response: { 200: unclaimedSchema },
      },
    },
    () => unclaimed(SYSTEM, undefined),
  );
  done();
};

function unclaimedOf({ inputs }: ShardRuntime): Unclaimed {
  const { intake, discovery } = inputs.mqtt;
  discovery.look();
  return {
    problem: discovery.problem ?? null,
    topics: intake.unclaimed.list().map(({ topic, lastAt, retained, bytes, payload }) => ({
      topic,
      lastAt: toIso(lastAt),
      retained,
      bytes,
      excerpt: payload && !isSparkplugTopic(topic) ? unpadded(payload.subarray(0, EXCERPT_LENGTH)) : null,
    })),
  };
}

/** Each shard runtime has a connection of its own, and one in trouble stands for them all. */
function worstOf<State extends ConnectionJson>(states: State[]): State | undefined {
  return states.find(({ problem }) => problem) ?? states.find(({ warnings }) => warnings.length > 0) ?? states[0];
}

function stateOf({ state }: Connection): ConnectionJson {
  const { problem = null, warnings, connectedAt, reconnects, protocol } = state;
  return { problem, warnings, connectedAt: isoOrNull(connectedAt), reconnects, protocol };
}

/** A machine's own topics are listed if it has no other source, or once it has used them. */
function sourcesOf({ fleet, inputs }: ShardRuntime, now: Micros): SourceJson[] {
  const { intake } = inputs.mqtt;
  const mapped = intake.sources.readers.map(({ machine, source, traffic, map }) => ({
    machine,
    topic: source.topic,
    format: source.preset ?? source.format,
    unseenFields: traffic.messages > 0 ? [...map.unseen] : [],
    traffic,
  }));
  const native = fleet.machines().flatMap(({ id, sources }) => {
    const traffic = intake.nativeTraffic.get(id) ?? (sources.length === 0 ? new Traffic() : undefined);
    return traffic ? [{ machine: id, topic: nativeTopicsOf(id), format: "native", unseenFields: [], traffic }] : [];
  });
  return [...native, ...mapped].map(({ traffic, ...source }) => ({
    ...source,
    messages: traffic.messages,
    lastAt: isoOrNull(traffic.lastAt),
    rate: traffic.rate(now),
    lagSeconds: secondsOrNull(traffic.lag),
    clockOffsetSeconds: secondsOrNull(traffic.clockOffset),
    hasWrongClock: traffic.hasWrongClock,
    lastTopic: traffic.kept?.topic ?? null,
  }));
}
