import { z } from "zod";

const BYTES: Partial<Record<string, number>> = { kb: 1e3, mb: 1e6, gb: 1e9, kib: 2 ** 10, mib: 2 ** 20, gib: 2 ** 30 };
const HOURS: Partial<Record<string, number>> = { h: 1, d: 24, w: 168, y: 8760 };

/** A whole number and one of these units. */
function amount(units: Partial<Record<string, number>>, least: number, error: string): z.ZodType<number, string> {
  const read = (text: string): number => {
    const [, count, unit = ""] = /^(\d{1,9}) ?([a-z]+)$/.exec(text.trim().toLowerCase()) ?? [];
    return Number(count) * Number(units[unit]);
  };
  return z.string().transform(read).pipe(z.number(error).min(least, error));
}

const retention = amount(HOURS, 1, "must be whole hours, days, weeks or years, such as 90d").optional();

/** The flags of `serve` that say where history is kept. */
export const historySettings = {
  journalLimit: amount(BYTES, 64_000, "must be a size of 64 kB or more, such as 500MB or 4GiB").optional(),
  influx: z.url({ protocol: /^https?$/, error: "must be a URL such as http://127.0.0.1:8086" }).optional(),
  influxDatabase: z
    .string()
    .regex(/^[\w.-]+$/, "must be letters, digits, dots, dashes or underscores")
    .optional(),
  influxVersion: z.enum(["1", "2", "3"], "must be 1, 2 or 3").optional(),
  influxToken: z
    .string()
    .trim()
    .regex(/^[!-~]+$/, "must be a token, with no spaces in it")
    .optional(),
  influxOrg: z.string().min(1, "must name an organisation").optional(),
  influxRetention: retention,
  rawRetention: retention,
  rollupRetention: retention,
};

export type HistorySettings = { data: string } & z.output<z.ZodObject<typeof historySettings>>;
