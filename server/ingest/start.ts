import type { Logger } from "pino";
import type { Machine } from "../machines/kinds";
import { repeat } from "../repeat";
import type { OnStop } from "../stops";
import type { Clock } from "../time";
import type { Broker, Connection } from "./brokers/broker";
import { Intake, type IntakeOptions } from "./intake";
import { Lookout } from "./lookout";
import { Rejections } from "./rejections";
import { SparkplugLink } from "./sparkplug/link";

export interface IngestOptions extends Pick<IntakeOptions, "record"> {
  broker: Broker;
  fleet: {
    machines: () => Machine[];
    monitor: IntakeOptions["destination"];
    events: { on: (event: "watched" | "retired", listener: () => void) => unknown };
  };
  clock: Clock;
  log: Logger;
}

export interface Ingest {
  intake: Intake;
  rejections: Rejections;
  /** The one that the machines' data comes on, unless it is Sparkplug. */
  connection: Connection;
  sparkplug: SparkplugLink;
  lookout: Lookout;
}

/** Subscribes to the machines' topics, and follows them as the machines change. */
export function startIngest({ broker, fleet, record, clock, log }: IngestOptions, onStop: OnStop): Ingest {
  const rejections = new Rejections(({ topic, reason, detail }) => log.warn({ topic, reason }, detail));
  const intake = new Intake({ clock, rejections, destination: (machine) => fleet.monitor(machine), record });
  const sparkplug = new SparkplugLink({ broker, intake, clock, log });
  const compileSources = (): void => sparkplug.follow(intake.follow(fleet.machines()));

  compileSources();
  const connection = broker.connect({
    topics: intake.filters,
    receive: (message) => intake.receive(message),
    machineOf: (topic) => intake.machineOf(topic),
  });
  for (const event of ["watched", "retired"] as const) {
    fleet.events.on(event, () => {
      compileSources();
      connection.follow(intake.filters);
    });
  }

  const lookout = new Lookout(broker, intake, clock);
  onStop(repeat(250, () => sparkplug.tick()));
  onStop(repeat(1000, () => lookout.tick()));
  return { intake, rejections, connection, sparkplug, lookout };
}
