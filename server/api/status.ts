import { z } from "zod";
import { REASONS } from "../ingest/context";
import { toIso } from "../time";
import type { Parts } from "./parts";

export const statusSchema = z
  .object({
    time: z.iso.datetime(),
    simulated: z.boolean(),
    broker: z.string(),
    problems: z.array(z.string()).describe("What is wrong with the monitor itself"),
    messages: z.number().describe("MQTT messages since the start"),
    rejected: z.partialRecord(z.enum(REASONS), z.number()).describe("Messages that were not used in full, by reason"),
    recentRejections: z.array(
      z.object({ time: z.iso.datetime(), topic: z.string(), reason: z.enum(REASONS), detail: z.string() }),
    ),
  })
  .meta({ id: "Status" });

export type Status = z.output<typeof statusSchema>;

export function statusOf(parts: Parts): Status {
  const { clock, simulated, brokerUrl, intake, rejections } = parts;
  return {
    time: toIso(clock()),
    simulated,
    broker: brokerUrl,
    problems: [parts.brokerProblem() ?? [], parts.otherProblems()].flat(),
    messages: intake.messages,
    rejected: Object.fromEntries(rejections.counts),
    recentRejections: rejections.recent.map((rejection) => ({ ...rejection, time: toIso(rejection.time) })),
  };
}
