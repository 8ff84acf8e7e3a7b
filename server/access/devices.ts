import { z } from "zod";
import { machineId } from "../core/machines/shared-keys";
import { Conflict, InputError, NotFound } from "../lib/errors";
import { takingTurns } from "../lib/in-turn";
import type { Clock, Micros } from "../lib/time";
import type { Database } from "../storage/records/database";
import { digestOf, newSecret } from "./secrets";
import { topicFilter } from "./topic-rights";

const MOST = 1000;

export const deviceRights = z.object({
  machines: z.array(machineId).max(MOST).default([]).describe("It may use `whirlwatch/<id>/#` for each of these"),
  topics: z.array(topicFilter).max(MOST).default([]).describe("Further topics, with `+` and `#`, for `sources`"),
});

type DeviceRights = z.output<typeof deviceRights>;

export const describeRights = ({ machines, topics }: DeviceRights): string => [...machines, ...topics].join(", ");

export interface Device extends DeviceRights {
  name: string;
  secretHash: string;
  createdBy: string;
  createdAt: Micros;
}

/** Gateways and sensors that may connect to the embedded broker. */
export class Devices {
  private readonly inTurn = takingTurns();

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async list(): Promise<Device[]> {
    const rows = await this.database.device.findMany({ orderBy: { name: "asc" } });
    return rows.map((row) => ({
      ...row,
      machines: JSON.parse(row.machines) as string[],
      topics: JSON.parse(row.topics) as string[],
      createdAt: Number(row.createdAt),
    }));
  }

  /** Gives the password, which cannot be had again. */
  add(name: string, rights: DeviceRights, createdBy: string): Promise<string> {
    const { device } = this.database;
    return this.inTurn(async () => {
      if (await device.findUnique({ where: { name } })) throw new Conflict(`there is already a device named ${name}`);
      // Some gateways take no more than 32 characters.
      const password = newSecret(16);
      const secretHash = digestOf(password);
      await device.create({ data: { name, ...stored(rights), secretHash, createdBy, createdAt: this.clock() } });
      return password;
    });
  }

  async setRights(name: string, rights: DeviceRights): Promise<void> {
    expectOne(name, await this.database.device.updateMany({ where: { name }, data: stored(rights) }));
  }

  async remove(name: string): Promise<void> {
    expectOne(name, await this.database.device.deleteMany({ where: { name } }));
  }
}

function stored({ machines, topics }: DeviceRights): Record<keyof DeviceRights, string> {
  if (machines.length + topics.length === 0) throw new InputError("a device needs a machine or a topic to publish to");
  return { machines: JSON.stringify(machines), topics: JSON.stringify(topics) };
}

function expectOne(name: string, { count }: { count: number }): void {
  if (count === 0) throw new NotFound(`no device has the name ${name}`);
}
