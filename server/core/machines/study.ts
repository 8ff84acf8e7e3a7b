import { z } from "zod";
import { InputError } from "../../lib/errors";
import { messageOf } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";
import { messageSchema, codedSchema } from "../../shared/messages/schema";
import { word } from "../../shared/messages/wording";
import { stabilityMapSchema } from "./map/stability-map";
import { hazardMessage, type Hazard } from "./stability";

const axis = z.object({ label: z.string(), unit: z.string() });

const chart = z.object({
  title: z.string(),
  caption: z.string(),
  coded: codedSchema({ caption: messageSchema }),
  x: axis,
  y: axis.extend({ top: z.number().optional().describe("Lines that run above it are cut off") }),
  lines: z.array(
    z.object({
      name: z.string(),
      isDashed: z.boolean().optional(),
      points: z.array(z.tuple([z.number(), z.number().nullable()])),
    }),
  ),
  mark: z.number().optional().describe("The x that the controls stand at"),
});

const control = z.object({
  name: z.string().describe("Its key in the query"),
  ...axis.shape,
  from: z.number(),
  to: z.number(),
  step: z.number(),
  value: z.number(),
});

/** A machine's physics in pictures, for one choice of its controls. */
export const studySchema = z
  .object({
    controls: z.array(control),
    summary: z.array(z.tuple([z.string(), z.string()])),
    coded: codedSchema({ summary: z.array(messageSchema).describe("The value of each line") }),
    map: stabilityMapSchema,
    setting: z.object({ rpm: z.number(), load: z.number() }),
    charts: z.array(chart),
  })
  .meta({ id: "Study" });

export type Study = z.output<typeof studySchema>;
export type Chart = z.output<typeof chart>;
export type Control = z.output<typeof control>;

/** Values to use in place of the file's, by a control's name and in its unit. */
export type WhatIf = Partial<Record<string, number>>;

/** Refuses a name that is unknown and a value that is out of its range. */
export function checked(whatIf: WhatIf, ranges: Record<string, [from: number, to: number]>): WhatIf {
  for (const [name, value = NaN] of Object.entries(whatIf)) {
    const range = Object.hasOwn(ranges, name) ? ranges[name] : undefined;
    if (!range) throw new InputError(`${name}: does not apply to this kind of machine`);
    const [from, to] = range.map((end) => Number(end.toPrecision(6))) as [number, number];
    if (!(value >= from && value <= to)) throw new InputError(`${name}: must be from ${from} to ${to}`);
  }
  return whatIf;
}

export type SummaryLine = [label: string, value: Message];

export const summaryJson = (lines: SummaryLine[]): Pick<Study, "summary" | "coded"> => ({
  summary: lines.map(([label, value]) => [label, word(value)]),
  coded: { summary: lines.map(([, value]) => value) },
});

/** The first lines of a summary. */
export function verdictOn(hazard: Hazard | undefined, advice: () => Message): SummaryLine[] {
  if (!hazard) return [["This setting", messageOf("study.clear")]];
  return [
    ["This setting", messageOf("study.in-zone", { hazard: hazardMessage(hazard) })],
    ["Way out", advice()],
  ];
}

/** A round step that cuts a range into a hundred or more. */
export const stepFor = (range: number): number => 10 ** Math.floor(Math.log10(range / 100));
