import mqtt from "mqtt";
import { brokerCauseOf, clientOptionsOf, type BrokerAccess } from "../server/broker-access";
import { InputError } from "../server/errors";
import type { Sample } from "../server/machines/channels";
import { withoutCredentials } from "../server/network";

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
  const send = (topic: string, payload: string): Promise<void> =>
    new Promise((resolve, reject) => {
      if (lost) return reject(lost);
      abandon = reject;
      client.publish(topic, payload, { qos: 1 }, (error) => (error ? reject(error) : resolve()));
    });

  return {
    async publish(machine, samples) {
      for (let start = 0; start < samples.length; start += SAMPLES_PER_MESSAGE) {
        const rows = samples.slice(start, start + SAMPLES_PER_MESSAGE).map(({ time, values }) => ({ time, ...values }));
        await send(`whirlwatch/${machine}`, JSON.stringify(rows)).catch((error: unknown) => fail("lost", error));
      }
    },
    close: () => client.endAsync(!client.connected),
  };
}
