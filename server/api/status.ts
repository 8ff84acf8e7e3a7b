import { z } from "zod";
import { REASONS } from "../inputs/mapping/context";
import { toIso } from "../lib/time";
import { numberKeys } from "./number-keys";
import type { Parts } from "./parts";

export const statusSchema = z
  .object({
    time: z.iso.datetime(),
    simulated: z.boolean(),
    broker: z.string(),
    problems: z.array(z.string()).describe("What is wrong with the monitor itself"),
    messages: z.number().describe("MQTT messages since the start"),
    rejected: z
      .partialRecord(z.enum(REASONS), z.number())
      .meta(numberKeys(REASONS))
      .describe("Messages that were not used in full, by reason"),
    recentRejections: z.array(
      z.object({ time: z.iso.datetime(), topic: z.string(), reason: z.enum(REASONS), detail: z.string() }),
    ),
  })
  .meta({ id: "Status" });

type Status = z.output<typeof statusSchema>;

const RECENT_REJECTIONS = 20;

/** Of all workers together, if there are several. */
export function statusOf({ clock, simulated, broker, reports }: Parts): Status {
  const all = reports();
  const rejected: Status["rejected"] = {};
  for (const [reason, count] of all.flatMap((report) => [...report.rejected])) {
    rejected[reason] = (rejected[reason] ?? 0) + count;
  }
  return {
    time: toIso(clock()),
    simulated,
    broker: broker.url,
    problems: [
      ...new Set(all.flatMap(({ intakeProblem, otherProblems }) => [intakeProblem ?? [], otherProblems].flat())),
    ],
    messages: all.reduce((sum, { messages }) => sum + messages, 0),
    rejected,
    recentRejections: all
      .flatMap(({ recentRejections }) => recentRejections)
      .sort((a, b) => b.time - a.time)
      .slice(0, RECENT_REJECTIONS)
      .map((rejection) => ({ ...rejection, time: toIso(rejection.time) })),
  };
}
