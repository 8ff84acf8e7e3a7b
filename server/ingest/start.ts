import type { Logger } from "pino";
import type { Clock } from "../time";
import type { Broker, Connection } from "./brokers/broker";
import { Intake, type IntakeOptions } from "./intake";
import { NATIVE_TOPICS } from "./native";
import { Rejections } from "./rejections";

export interface IngestOptions extends Pick<IntakeOptions, "destination" | "record"> {
  broker: Broker;
  clock: Clock;
  log: Logger;
}

export interface Ingest {
  intake: Intake;
  rejections: Rejections;
  /** The one that the machines' data comes on. */
  connection: Connection;
}

export function startIngest({ broker, destination, record, clock, log }: IngestOptions): Ingest {
  const rejections = new Rejections(({ topic, reason, detail }) => log.warn({ topic, reason }, detail));
  const intake = new Intake({ clock, rejections, destination, record });
  const connection = broker.connect({ topics: [NATIVE_TOPICS], receive: (message) => intake.receive(message) });
  return { intake, rejections, connection };
}
