import { NO_DATA, OUTAGE_ADVICE, ruleTitle } from "../../server/shared/alarm-standing";
import { sentenceOf } from "../../server/shared/messages/wording";
import { useMachine } from "../live/use-machine";
import { useUnits } from "../units/use-units";
import type { Incident } from "./incidents";
import { useMachineName } from "./use-machine-name";

/** An incident in words, in the reader's units. */
export interface Account {
  what: string;
  where: string;
  /** From when it was raised or last rose, and the words that say so. */
  then: { label: string; message: string };
  /** While the condition can still be seen. */
  now: string | undefined;
  /** Advice from an hour ago may now lead into a zone, so this is the present one where there is one. */
  advice: string | undefined;
}

const MOST_NAMED = 6;
const OUT_OF_SIGHT = "No data now: go by the machine's own gauges. The advice was: ";

export function useAccount(incident: Incident): Account {
  const [nameOf, units] = [useMachineName(), useUnits()];
  const [first] = incident;
  const { machine, rule, peakPriority, clearedAt } = first;
  const isActive = clearedAt === null;
  const what = ruleTitle(rule);
  const view = useMachine(isActive && incident.length === 1 ? machine : undefined);

  if (incident.length > 1) {
    const names = incident.slice(0, MOST_NAMED).map((alarm) => nameOf(alarm.machine));
    const more = incident.length > MOST_NAMED ? ` and ${incident.length - MOST_NAMED} more` : "";
    const back = incident.filter((alarm) => alarm.clearedAt !== null).length;
    const progress = isActive && back > 0 ? ` Sending again: ${back}.` : "";
    return {
      what,
      where: `${incident.length} machines`,
      then: { label: "", message: `${names.join(", ")}${more} fell silent together.${progress}` },
      now: undefined,
      advice: isActive ? OUTAGE_ADVICE : undefined,
    };
  }

  const present = view?.conditions.find((condition) => condition.rule === rule);
  const isOutOfSight = !present && view?.state === "no-data" && rule !== NO_DATA;
  const advice = (isOutOfSight ? OUT_OF_SIGHT : "") + sentenceOf(present ?? first, "advice", units);
  return {
    what,
    where: nameOf(machine),
    then: {
      label: peakPriority === "high" ? "When it became high: " : "When raised: ",
      message: sentenceOf(first, "message", units),
    },
    now: present && sentenceOf(present, "message", units),
    advice: isActive ? advice : undefined,
  };
}
