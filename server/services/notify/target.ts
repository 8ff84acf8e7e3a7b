import { z } from "zod";
import { PRIORITIES, rank, type Alarm } from "../../core/alarms/alarm";
import { InputError } from "../../lib/errors";

const line = z
  .string()
  .trim()
  .max(200)
  .regex(/^\P{Cc}*$/u, "must be one line");
const webUrl = z.url({ protocol: /^https?$/, error: "must be a URL that starts with http:// or https://" }).max(2000);
const address = z.email({ pattern: z.regexes.html5Email, error: "must be an e-mail address" });

const route = {
  name: line.min(1, "must not be empty"),
  machines: z
    .array(z.string())
    .max(10_000)
    .default([])
    .describe('Ids, with "_system" for the monitor itself. Empty for all'),
  priority: z.enum(PRIORITIES).default("medium").describe("The least that it is told of"),
};

const messageRoute = {
  ...route,
  escalateAfterMinutes: z
    .number()
    .min(0)
    .max(24 * 60)
    .default(0)
    .describe("If not 0, it is told only of alarms that nobody has acknowledged for this long"),
};

const webhook = z.strictObject({
  kind: z.literal("webhook"),
  ...messageRoute,
  format: z.enum(["json", "slack", "teams"]).default("json"),
  /** A secret: whoever has the address of a Slack or Teams hook can post to it. */
  url: webUrl,
  secret: z.string().min(16, "must be at least 16 characters").max(200).optional(),
});

const email = z.strictObject({
  kind: z.literal("email"),
  ...messageRoute,
  host: line.regex(/^[\w.:-]+$/, "must be a host name or an IP address"),
  port: z.int().min(1).max(65535),
  security: z.enum(["starttls", "tls", "none"]).default("starttls"),
  user: line.default(""),
  password: z.string().min(1).max(500).optional(),
  from: address,
  to: z.array(address).min(1, "must have an address").max(50),
});

const light = z.strictObject({ kind: z.literal("light"), ...route });

export const settingsSchema = z.discriminatedUnion("kind", [webhook, email, light]);

/** As an admin sends it. A secret that is left out stays as it was. */
export const draftSchema = z.discriminatedUnion("kind", [webhook.partial({ url: true }), email, light]);

/** As the API gives it. These lack the fields for secrets, so that none can get out by mistake. */
export const shownSchema = z.discriminatedUnion("kind", [
  webhook.omit({ url: true, secret: true }).extend({ host: z.string(), hasSecret: z.boolean() }),
  email.omit({ password: true }).extend({ hasPassword: z.boolean() }),
  light,
]);

export type Webhook = z.output<typeof webhook>;
export type Email = z.output<typeof email>;
export type Settings = z.output<typeof settingsSchema>;
export type Draft = z.output<typeof draftSchema>;
type ShownSettings = z.output<typeof shownSchema>;
export type Target = Settings & { id: string };
export type MessageTarget = Exclude<Target, { kind: "light" }>;

export const takesMessages = (target: Target): target is MessageTarget => target.kind !== "light";

export const covers = ({ machines }: Settings, machine: string): boolean =>
  machines.length === 0 || machines.includes(machine);

export const isRouted = (target: Settings, { machine, priority }: Alarm): boolean =>
  covers(target, machine) && rank(priority) >= rank(target.priority);

/** Fills a draft's missing secrets from the settings that it replaces. */
export function settingsOf(draft: Draft, before?: Settings): Settings {
  if (draft.kind === "webhook") {
    const kept = before?.kind === "webhook" ? before : undefined;
    const { url = kept?.url, secret = kept?.secret } = draft;
    if (url === undefined) throw new InputError("url: a webhook needs one");
    if (secret === undefined && draft.format === "json") throw new InputError("secret: is needed to sign the messages");
    return { ...draft, url, secret };
  }
  if (draft.kind === "light") return draft;
  if (draft.user === "") return { ...draft, password: undefined };
  // Or the stored password could be read by pointing it at a server of one's own.
  const keys = ["host", "port", "security", "user"] as const;
  const kept = before?.kind === "email" && keys.every((key) => before[key] === draft[key]) ? before : undefined;
  const { password = kept?.password } = draft;
  if (password === undefined)
    throw new InputError("password: is needed with a user, and again when the server or the user changes");
  return { ...draft, password };
}

export function shown(settings: Settings): ShownSettings {
  if (settings.kind === "webhook") {
    const { url, secret, ...rest } = settings;
    return { ...rest, host: new URL(url).host, hasSecret: secret !== undefined };
  }
  if (settings.kind === "light") return settings;
  const { password, ...rest } = settings;
  return { ...rest, hasPassword: password !== undefined };
}
