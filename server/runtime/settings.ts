import { z } from "zod";
import { siteSettings } from "../access/settings";
import { brokerAccessSchema } from "../lib/broker-access";
import { historySettings } from "../storage/history/settings";

const portError = "must be a port, from 0 (any free one) to 65535";
const port = z.string().regex(/^\d+$/, portError).transform(Number).pipe(z.number().max(65535, portError));
const folder = z.string().min(1, "must name a folder");

export const brokerUrl = z.url({
  protocol: /^(mqtts?|wss?)$/,
  hostname: /./,
  error: "must be a URL such as mqtt://127.0.0.1:1883",
});

/** The flags of `serve`, as they were typed. */
export const settingsSchema = z.object({
  data: folder,
  machines: folder.optional(),
  // An empty one would listen on every address.
  host: z.string().regex(/^[\w.:%-]+$/, "must be an address or a name, such as 0.0.0.0"),
  port,
  mqttPort: port,
  broker: brokerUrl.optional(),
  brokerClientId: z
    .string()
    .regex(/^[!-~]{1,128}$/, "must be up to 128 letters, digits or signs, with no spaces")
    .optional(),
  database: z
    .url({
      protocol: /^postgres(ql)?$/,
      error: "must be a URL such as postgresql://user:password@127.0.0.1/whirlwatch",
    })
    .optional(),
  logLevel: z.enum(["info", "warn", "error"], "must be info, warn or error").optional(),
  ...siteSettings,
  ...brokerAccessSchema.shape,
  ...historySettings,
});

export type Settings = z.output<typeof settingsSchema>;
