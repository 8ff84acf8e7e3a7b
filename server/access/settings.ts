import { z } from "zod";

const file = z.string().min(1, "must name a file");
const urlError = "must be an address with no path, such as https://whirlwatch.example.com";

/** The flags of `serve` that say how it is reached. */
export const siteSettings = {
  publicUrl: z
    .url({ protocol: /^https?$/, error: urlError, abort: true })
    .refine((url) => new URL(url).href === `${new URL(url).origin}/`, urlError)
    .optional(),
  tlsCert: file.optional(),
  tlsKey: file.optional(),
  mqttTls: z.stringbool("must be true or false").optional(),
};

export type SiteSettings = { host: string; broker?: string; data: string; database?: string } & z.output<
  z.ZodObject<typeof siteSettings>
>;
