import { z } from "zod";
import { ACTIVITY_CHANNELS } from "./activity-channels";
import { isComputedChannel, MOST_CHANNELS, STANDARD_CHANNELS, type Channel } from "./channels";
import { formula, valueName } from "./formulas/schema";
import { FEATURE_CHANNELS } from "./vibration/channels";

const taken = new Set(["time", "value", "machine", "format", ...STANDARD_CHANNELS.keys()].map((n) => n.toLowerCase()));
const isFree = (name: string): boolean =>
  !taken.has(name.toLowerCase()) && !isComputedChannel(name) && !(name in Object.prototype);

const declaredChannel = z.strictObject({
  unit: z.string().max(20).optional(),
  label: z.string().min(1).max(60).optional(),
  formula: formula.optional(),
});

type DeclaredChannel = z.output<typeof declaredChannel>;

/** A machine file's `channels`: those of its own, and the standard ones that it derives. */
export const declaredChannels = z
  .record(
    valueName.refine((name) => STANDARD_CHANNELS.has(name) || isFree(name), "is a name that whirlwatch already uses"),
    declaredChannel,
  )
  .superRefine((declared, context) => {
    const refuse = (path: string[], message: string): void =>
      context.addIssue({ code: "custom", path, message, continue: false });
    for (const [name, { unit, formula }] of Object.entries(declared)) {
      const standard = STANDARD_CHANNELS.get(name);
      if (!standard) {
        if (unit === undefined) refuse([name, "unit"], 'is missing; for a plain number, give ""');
      } else if (formula === undefined) {
        refuse(
          [name],
          "is a name that whirlwatch already uses; a standard channel is listed only to give it a formula",
        );
      } else if (unit !== undefined) {
        refuse([name, "unit"], "leave it out, since a standard channel has its own");
      }
    }
    if (new Set([...STANDARD_CHANNELS.keys(), ...Object.keys(declared)]).size > MOST_CHANNELS)
      refuse([], `a machine has at most ${MOST_CHANNELS} channels`);
  });

/** The keys of a machine file that say which channels it has. */
export interface ChannelKeys {
  kind: string;
  channels: Record<string, DeclaredChannel>;
  constants: Record<string, string>;
}

export function declaredAndStandard({
  kind,
  channels: declared,
  constants,
}: ChannelKeys): ReadonlyMap<string, Channel> {
  const channels = new Map([...STANDARD_CHANNELS, ...FEATURE_CHANNELS]);
  for (const [name, { unit = "", label, formula }] of Object.entries(declared)) {
    const channel = STANDARD_CHANNELS.get(name) ?? { label: name, unit };
    channels.set(name, {
      ...channel,
      label: label ?? channel.label,
      ...(formula !== undefined && { isDerived: true }),
    });
  }
  // These names are not reserved, so a file that uses one keeps it.
  const own = new Set([...Object.keys(declared), ...Object.keys(constants)].map((name) => name.toLowerCase()));
  for (const [name, channel] of ACTIVITY_CHANNELS[kind] ?? [])
    if (!own.has(name.toLowerCase())) channels.set(name, channel);
  return channels;
}
