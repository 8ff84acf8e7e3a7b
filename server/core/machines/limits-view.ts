import { z } from "zod";
import { ACTIVITY_NAMES } from "../../shared/activity";
import type { Message } from "../../shared/messages/message";
import { messageSchema, codedSchema, codedExplanationSchema } from "../../shared/messages/schema";
import { word, withText } from "../../shared/messages/wording";
import { PRIORITIES, type Explanation } from "../alarms/alarm";
import { PLACES, zoneIdSchema } from "./evidence/schema";
import { RULE_MODES } from "./rules/schema";

const priority = z.enum(PRIORITIES);
const speeds = { priority, fromRpm: z.number(), toRpm: z.number() };
const place = z.enum(PLACES).optional().describe("Where the mode moves most, on a rig with a deck");

const criticalZone = z.object({
  kind: z.literal("critical-speed"),
  mode: z.number().describe("A string's bending mode, or a blade's nodal diameters"),
  place,
  criticalRpm: z.number(),
  isOpenEnded: z.boolean().optional().describe("No higher speed is safe, as with a blade"),
  ...speeds,
});

const parametricZone = z.object({
  kind: z.literal("parametric"),
  mode: z.number(),
  place,
  region: z.number().describe("1, 2 or 3: the feed pulses at twice the mode's frequency over this number"),
  order: z.number().describe("The bit's blows in a turn"),
  ...speeds,
});

const band = z.object({
  channel: z.string(),
  priority,
  from: z.number(),
  to: z.number().nullable().describe("Null where no higher speed is safe"),
});

const limit = z.object({
  rule: z.string(),
  channel: z.string(),
  side: z.enum(["above", "below"]),
  priority,
  series: z.string().describe("The series that stores it while its check applies"),
});

const figure = z.object({
  name: z.string(),
  label: z.string(),
  value: z.number(),
  unit: z.string(),
  note: z.string().optional().describe("Where it comes from, when that is not a sensor"),
  coded: codedSchema({ note: messageSchema }).optional(),
});

const blindSpot = z.object({ rule: z.string(), why: z.string(), coded: codedSchema({ why: messageSchema }) });

const forecast = z.object({
  cause: z.enum(["trend", "next-rod", "hole-plan"]),
  seconds: z.number().nullable().describe("Until it happens, where that is known"),
  isNear: z.boolean().describe("False where nothing shows that it is coming, as with a next rod and no depth"),
  message: z.string(),
  advice: z.string(),
  coded: codedExplanationSchema,
});

const changedRule = z.object({
  rule: z.string(),
  mode: z.enum(RULE_MODES),
  words: z.string(),
  coded: codedSchema({ words: messageSchema }),
});

const unfeltZoneSchema = z.object({
  zone: zoneIdSchema.describe("As `unfeltZones` in the machine's file takes it"),
  name: z.string(),
  seconds: z.number().describe("At work in it, since it was last felt"),
  pieces: z.number().describe("The holes or blades in that time"),
  vibration: z.number().describe("The mean in that time, in mm/s"),
  usual: z.number(),
});

/** Where a machine sits among its limits, going by the last values that it sent. */
export const limitsViewSchema = z.object({
  activity: z.enum(ACTIVITY_NAMES).nullable().describe("Null for a machine with no model, or no speed"),
  zones: z
    .array(z.discriminatedUnion("kind", [criticalZone, parametricZone]))
    .describe("Speeds to stay out of. A high zone lies inside its medium one"),
  quietCriticalRpm: z.array(z.number()).describe("Critical speeds that are drawn, and raise nothing"),
  bands: z.array(band).describe("Each zone's edges as shares of the series that stores its critical speed"),
  limits: z.array(limit).describe("Those of the machine's own checks"),
  figures: z.array(figure).describe("The numbers that the limits rest on"),
  notices: z.array(z.string()),
  basis: z.array(z.string()).describe("What the limits rest on, and what they leave out"),
  rules: z.array(changedRule).describe("The built-in rules that the machine's file has changed or turned off"),
  unfelt: z.array(unfeltZoneSchema).describe("Zones that have long been run in at the usual vibration"),
  blind: z.array(blindSpot).describe("Rules that lack a channel or a sample rate, wholly or in part"),
  outlook: z.array(forecast).describe("Zones that the machine is heading for"),
  setting: z
    .object({ rpm: z.number(), load: z.number() })
    .nullable()
    .describe("Its place on its map. The load is the feed over a turn, or the rim's rise"),
  mapQuery: z.record(z.string(), z.number()).describe("The query for the map that fits the machine as it is now"),
  planQuery: z.record(z.string(), z.number()).nullable().describe("The same for a rig's hole plan"),
});

type LimitsJson = z.output<typeof limitsViewSchema>;

/** The same before its sentences are worded. */
export interface LimitsView extends Omit<LimitsJson, "figures" | "notices" | "basis" | "blind" | "outlook"> {
  figures: Figure[];
  notices: Message[];
  basis: Message[];
  blind: BlindSpot[];
  outlook: Forecast[];
}

export type CriticalZone = z.output<typeof criticalZone>;
export type ParametricZone = z.output<typeof parametricZone>;
export type Zone = CriticalZone | ParametricZone;
export type Band = z.output<typeof band>;
export type Figure = Omit<z.output<typeof figure>, "note" | "coded"> & { note?: Message };
export type Forecast = Omit<z.output<typeof forecast>, keyof Explanation | "coded"> & Explanation;

export interface BlindSpot {
  rule: string;
  why: Message;
}

export function limitsJson(limitsView: LimitsView): LimitsJson {
  const { figures, notices, basis, blind, outlook } = limitsView;
  return {
    ...limitsView,
    figures: figures.map(({ note, ...rest }) => ({ ...rest, ...(note ? withText({ note }) : { note }) })),
    notices: notices.map((notice) => word(notice)),
    basis: basis.map((assumption) => word(assumption)),
    blind: blind.map(({ rule, why }) => ({ rule, ...withText({ why }) })),
    outlook: outlook.map(({ message, advice, ...rest }) => ({ ...rest, ...withText({ message, advice }) })),
  };
}

export const EMPTY_LIMITS_VIEW: LimitsView = {
  activity: null,
  zones: [],
  quietCriticalRpm: [],
  bands: [],
  limits: [],
  figures: [],
  notices: [],
  basis: [],
  rules: [],
  unfelt: [],
  blind: [],
  outlook: [],
  setting: null,
  mapQuery: {},
  planQuery: null,
};

/** Lists are put end to end. Any other field that is given takes the place of the first's. */
export function overlaid(first: LimitsView, second: Partial<LimitsView>): LimitsView {
  const view: Record<string, unknown> = { ...first, ...second };
  for (const [field, more] of Object.entries(second) as [keyof LimitsView, unknown][]) {
    const own: unknown = first[field];
    if (Array.isArray(own) && Array.isArray(more)) view[field] = own.concat(more);
  }
  return view as unknown as LimitsView;
}
