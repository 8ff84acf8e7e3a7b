import { z } from "zod";
import { remembered, type Database } from "./database";

const TOPICS = "mqttTopics";

/** What the server has to know of the session that the plant's broker keeps for it. */
export interface BrokerSession {
  clientId: string;
  /** The filters that it held when the server last ran. MQTT has no way to ask. */
  topics: string[];
  saveTopics: (topics: string[]) => Promise<unknown>;
}

export async function loadBrokerSession(database: Database): Promise<BrokerSession> {
  return {
    // Some brokers take no id longer than 23 characters.
    clientId: await remembered(database, "mqttClientId", `whirlwatch-${crypto.randomUUID().slice(-12)}`),
    topics: z.array(z.string()).parse(JSON.parse(await remembered(database, TOPICS, "[]"))),
    saveTopics: (topics) =>
      database.setting.update({ where: { name: TOPICS }, data: { value: JSON.stringify(topics) } }),
  };
}
