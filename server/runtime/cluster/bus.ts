import { EventEmitter } from "node:events";
import { deserialize, serialize } from "node:v8";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Logger } from "pino";
import type { Alarm } from "../../core/alarms/alarm";
import type { Change } from "../../core/alarms/change";
import type { Suppression } from "../../core/alarms/suppressions";
import type { MachineView } from "../../core/monitor/view";
import type { Database } from "../../storage/records/database";
import type { Prisma } from "../../storage/records/generated/client";
import type { Report } from "../plant/report";
import type { Lease, Line } from "./lease";

/** The number changes when the messages do, so that workers of two releases do not misread each other. */
const CHANNEL = "whirlwatch_2";
/** PostgreSQL takes under 8,000 bytes in a notice. */
const PART_LENGTH = 7900;

export interface Question {
  id: string;
  worker: number;
  task: string;
  /** Undefined for all that the worker holds. */
  shard: number | undefined;
  args: unknown;
}

/** There is a result for each shard runtime that ran the task. */
export type Answer = { id: string } & ({ results: unknown[] } | { error: { kind: number; message: string } });

export interface Messages {
  alarm: [Alarm, Change];
  suppression: [Suppression, Change];
  /** Undefined for all. */
  machines: [ids: string[] | undefined];
  report: [worker: number, Report, MachineView[]];
  question: [Question];
  answer: [Answer];
}

type Message = { [Name in keyof Messages]: [Name, ...Messages[Name]] }[keyof Messages];

/** Carries each message to every worker, the sender included. All hear them in the order of their commits. */
export class Bus {
  readonly events = new EventEmitter<Messages>();
  private line: Line | undefined;

  constructor(private readonly log: Logger) {}

  /** `catchUp` reads what was missed. Messages that come meanwhile are held until it is done. */
  async listen(lease: Lease, catchUp: () => Promise<unknown>): Promise<void> {
    const reader = new PartReader();
    let held: string[] | undefined = [];
    const hear = (part: string): void => {
      try {
        const message = reader.read(part);
        if (message) (this.events as EventEmitter).emit(...(message as [string, ...unknown[]]));
      } catch (error) {
        this.log.error(error, "a message from another worker could not be handled");
      }
    };
    this.line = await lease.open((part) => (held ? held.push(part) : hear(part)));
    await this.line.query(`LISTEN ${CHANNEL}`);
    await lease.within(catchUp);
    held.forEach(hear);
    held = undefined;
  }

  async send(...message: Message): Promise<void> {
    await this.line?.query("SELECT pg_notify($1, part) FROM unnest($2::text[]) AS part", [CHANNEL, partsOf(message)]);
  }

  /** A statement that sends the message if its transaction commits. */
  sendWith(database: Database, message: Message): Prisma.PrismaPromise<unknown> {
    return database.$executeRaw`SELECT pg_notify(${CHANNEL}, part) FROM unnest(${partsOf(message)}::text[]) AS part`;
  }
}

/** Each starts with the number of parts that follow it. Those of one transaction arrive together. */
export function partsOf(message: Message): string[] {
  const text = deflateRawSync(serialize(message), { level: 1 }).toString("base64");
  const count = Math.ceil(text.length / PART_LENGTH);
  return Array.from(
    { length: count },
    (_, index) => `${count - 1 - index} ${text.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH)}`,
  );
}

export class PartReader {
  private texts: string[] = [];

  /** Gives a message at its last part. */
  read(part: string): Message | undefined {
    const [following, text = ""] = part.split(" ");
    this.texts.push(text);
    if (following !== "0") return undefined;
    return deserialize(inflateRawSync(Buffer.from(this.texts.splice(0).join(""), "base64"))) as Message;
  }
}
