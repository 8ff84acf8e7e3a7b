import { z } from "zod";
import { remembered, type Database } from "./database";

/** What the server has to know of a session that the plant's broker keeps for it. */
export interface BrokerSession {
  clientId: string;
  /** The filters that it held when it was last in use. MQTT has no way to ask. */
  topics: string[];
  saveTopics: (topics: string[]) => Promise<unknown>;
}

/** Without a client id, one is made up and kept. Each shard has a session of its own. */
export async function loadBrokerSession(database: Database, givenId?: string, shard?: number): Promise<BrokerSession> {
  // Some brokers take no id longer than 23 characters.
  const id = givenId ?? (await remembered(database, "mqttClientId", `whirlwatch-${crypto.randomUUID().slice(-12)}`));
  const name = shard === undefined ? "mqttTopics" : `mqttTopics ${shard}`;
  return {
    clientId: shard === undefined ? id : `${id.replace(/^whirlwatch-/, "ww-")}-${shard}`,
    topics: z.array(z.string()).parse(JSON.parse(await remembered(database, name, "[]"))),
    saveTopics: (topics) => database.setting.update({ where: { name }, data: { value: JSON.stringify(topics) } }),
  };
}
