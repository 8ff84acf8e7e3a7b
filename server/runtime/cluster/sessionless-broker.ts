import { startBroker, type StartedBroker } from "../../inputs/mqtt/brokers/start";
import type { OnStop } from "../../lib/stops";
import type { RuntimeParts } from "../plant/shard-runtime";

/** The plant's broker under a client id of its own, with clean sessions only. It takes nothing from any shard's queue. */
export async function startSessionlessBroker(parts: RuntimeParts, onStop: OnStop): Promise<StartedBroker> {
  const done = Promise.resolve();
  const clientId = `whirlwatch-${crypto.randomUUID().slice(-12)}`;
  const session = { clientId, topics: [], saveTopics: () => done };
  const keyStore = { earlierKeys: [], keepDeduplicationKey: () => undefined, synced: () => done };
  const broker = await startBroker({ ...parts, session, keyStore }, onStop);
  return { ...broker, connect: (options) => broker.connect({ ...options, name: options.name ?? "own" }) };
}
