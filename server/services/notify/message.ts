import { DateTime } from "luxon";
import { rank, type Alarm } from "../../core/alarms/alarm";
import { alarmJson, type AlarmJson } from "../../core/alarms/json";
import { MILLISECOND, SECOND, type Micros } from "../../lib/time";
import { alarmPath, OUTAGE_ADVICE, ruleTitle } from "../../shared/alarm-standing";
import { showDuration } from "../../shared/display";
import type { Notification } from "./notification";
import type { MessageTarget } from "./target";

/** A notification in words. They are plain text, which each sender has to keep as such. */
export interface OutgoingMessage {
  id: string;
  event: Notification["event"];
  title: string;
  lines: string[];
  link: string | undefined;
  simulated: boolean;
  alarms: AlarmJson[];
}

export interface Wording {
  nameOf: (machine: string) => string;
  simulated: boolean;
  /** Without it, a message has no link. */
  publicUrl?: string;
}

type Words = Pick<OutgoingMessage, "title" | "lines">;

/** Keeps a message within what chat services take. */
const MOST_NAMED = 20;

export function composeMessage(
  { id, event, alarms }: Notification,
  target: MessageTarget,
  plant: Wording,
): OutgoingMessage {
  const [first] = alarms;
  const { title, lines } = !first
    ? { title: "Test from whirlwatch", lines: [`Alarms for “${target.name}” will arrive here.`] }
    : alarms.length > 1
      ? outageWords(event, alarms, plant)
      : alarmWords(event, first, plant.nameOf(first.machine));
  const unanswered =
    event === "escalation" ? `Unacknowledged for ${showDuration(60 * target.escalateAfterMinutes)}. ` : "";
  const path = first && alarms.length === 1 ? alarmPath(first.id) : "/alarms/";
  return {
    id,
    event,
    title: `${plant.simulated ? "[Simulated] " : ""}${unanswered}${title}`,
    lines,
    link: plant.publicUrl && new URL(path, plant.publicUrl).href,
    simulated: plant.simulated,
    alarms: alarms.map(alarmJson),
  };
}

function alarmWords(event: OutgoingMessage["event"], alarm: Alarm, name: string): Words {
  const { rule, peakPriority, raisedAt, clearedAt, message, advice } = alarm;
  const status = event === "over" ? "Over" : ruleTitle(peakPriority);
  const raised = `Raised ${showTime(raisedAt)}`;
  const hasEased = rank(alarm.priority) < rank(peakPriority);
  return {
    title: `${status}: ${ruleTitle(rule)} on ${name}`,
    lines:
      clearedAt === null
        ? [message, advice, `${raised}${hasEased ? `, and now ${alarm.priority}` : ""}.`]
        : [`${raised}, and over after ${showDuration((clearedAt - raisedAt) / SECOND)}.`, `At its worst: ${message}`],
  };
}

function outageWords(event: OutgoingMessage["event"], alarms: Alarm[], { nameOf }: Wording): Words {
  const names = alarms.slice(0, MOST_NAMED).map(({ machine }) => nameOf(machine));
  const more = alarms.length > MOST_NAMED ? ` and ${alarms.length - MOST_NAMED} more` : "";
  const since = showTime(Math.min(...alarms.map(({ raisedAt }) => raisedAt)));
  const who = `${names.join(", ")}${more} fell silent together. Raised ${since}.`;
  if (event === "over") return { title: `Over: data again from ${alarms.length} machines`, lines: [who] };
  const isOver = alarms.every(({ clearedAt }) => clearedAt !== null);
  return {
    title: `Medium: No data from ${alarms.length} machines`,
    lines: [who, isOver ? "They are sending again." : OUTAGE_ADVICE],
  };
}

/** In the server's zone, which is taken to be the plant's. */
function showTime(time: Micros): string {
  return DateTime.fromMillis(time / MILLISECOND).toFormat("yyyy-LL-dd HH:mm:ss ZZZZ");
}
