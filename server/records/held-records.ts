import { z } from "zod";
import type { Database } from "./database";

const SETTING = "heldValues";
const byMachine = z.record(z.string(), z.record(z.string(), z.object({ value: z.number(), standIn: z.number() })));

/** Every machine's held values in one row, so that a fleet costs one write. */
export class HeldRecords {
  private saved: string | undefined;

  constructor(private readonly database: Database) {}

  async load(): Promise<z.output<typeof byMachine>> {
    const setting = await this.database.setting.findUnique({ where: { name: SETTING } });
    return byMachine.parse(JSON.parse(setting?.value ?? "{}"));
  }

  async save(held: Record<string, object>): Promise<void> {
    const value = JSON.stringify(held);
    if (value === this.saved) return;
    await this.database.setting.upsert({
      where: { name: SETTING },
      create: { name: SETTING, value },
      update: { value },
    });
    this.saved = value;
  }
}
