import mqtt from "mqtt";
import type { Sample } from "../server/core/machines/channels";
import { packBlock } from "../server/core/machines/packed-block";
import { WAVEFORM_CHANNEL } from "../server/core/machines/waveform";
import { brokerCauseOf, clientOptionsOf, type BrokerAccess } from "../server/lib/broker-access";
import { InputError } from "../server/lib/errors";
import { withoutCredentials } from "../server/lib/network";

export interface Publisher {
  /** Resolves once the broker has acknowledged every sample. */
  publish: (machine: string, samples: Sample[]) => Promise<void>;
  close: () => Promise<void>;
}

const SAMPLES_PER_MESSAGE = 500;

/** Speaks to a broker as a machine's gateway would. It does not reconnect: a pause would spoil a replay's times. */
export async function connectPublisher(url: string, access: BrokerAccess = {}): Promise<Publisher> {
  const fail = (what: string, error: unknown): never => {
    throw new InputError(`${what} the broker at ${withoutCredentials(url)}: ${brokerCauseOf(error)}`);
  };
  const client = await mqtt
    .connectAsync(url, await clientOptionsOf(url, access), false)
    .catch((error: unknown) => fail("cannot reach", error));

  let lost: Error | undefined;
  let abandon: ((error: Error) => void) | undefined;
  const lose = (error: Error): void => abandon?.((lost ??= error));
  client.on("error", lose).on("close", () => {
    lost ??= new Error("it closed the connection");
    lose(lost);
  });
  const send = (topic: string, payload: string | Buffer): Promise<void> =>
    new Promise((resolve, reject) => {
      if (lost) return reject(lost);
      abandon = reject;
      client.publish(topic, payload, { qos: 1 }, (error) => (error ? reject(error) : resolve()));
    });

  return {
    async publish(machine, samples) {
      for (const [topic, payload] of messagesOf(machine, samples))
        await send(topic, payload).catch((error: unknown) => fail("lost", error));
    },
    close: () => client.endAsync(!client.connected),
  };
}

/** Rows travel together. A block has a message of its own, after the rows that come before it. */
function* messagesOf(machine: string, samples: Sample[]): Generator<[topic: string, payload: string | Buffer]> {
  const topic = `whirlwatch/${machine}`;
  const rows: object[] = [];
  for (const { time, values, waveform } of samples) {
    if (Object.keys(values).length > 0) rows.push({ time, ...values });
    if (rows.length >= (waveform ? 1 : SAMPLES_PER_MESSAGE)) yield [topic, JSON.stringify(rows.splice(0))];
    if (waveform) yield [`${topic}/${WAVEFORM_CHANNEL}`, packBlock({ time, ...waveform })];
  }
  if (rows.length > 0) yield [topic, JSON.stringify(rows)];
}
