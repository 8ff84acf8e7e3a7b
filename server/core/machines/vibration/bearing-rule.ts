import type { Micros } from "../../../lib/time";
import { messageOf, sentences } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import type { Explanation } from "../../alarms/alarm";
import { defectOrders, PARTS, type Part } from "../../physics/drive/bearing";
import { SAME_LINE } from "../../physics/drive/defect-lines";
import { leastRateFor } from "../../physics/drive/diagnosis";
import type { Finding, Rule } from "../finding";
import type { Machine } from "../kinds";
import type { Reading, Readings } from "../readings";
import { isStill } from "../zones";
import { defectChannel } from "./channels";
import { FEWEST_TURNS, turning, windowSeconds } from "./plan";
import type { Bearing } from "./schema";

interface Defect {
  bearing: Bearing;
  part: Part;
  /** In %. */
  depth: Reading;
}

export const isSearched = (bearing: number, readings: Readings): boolean =>
  readings.fresh(defectChannel(bearing, "outerRace")) !== undefined;

/** The `bearing` rule. A bearing that can no longer be searched keeps its last verdict. */
export class BearingRule implements Rule {
  readonly name = "bearing";
  /** Delays run on the windows' own times, however late their blocks come. */
  windowTime: Micros = NaN;
  /** One of each bearing's channels, which all come together. */
  readonly verdicts: Reading[];
  private readonly defects: Defect[];

  constructor(
    private readonly machine: Machine,
    private readonly readings: Readings,
  ) {
    this.verdicts = machine.bearings.map((_, index) => readings.of(defectChannel(index, "outerRace")));
    this.defects = machine.bearings.flatMap((bearing, index) =>
      PARTS.map((part) => ({ bearing, part, depth: readings.of(defectChannel(index, part)) })),
    );
  }

  judge(finding: Finding): void {
    if (!this.verdicts.some(({ isFresh }) => isFresh)) return;
    const { deadband } = this.machine.alarms;
    // A line says which part is damaged, not how badly. That is for the `vibration` rule to say.
    const levelWith = (slack: number): "medium" | null =>
      this.defects.some((each) => isPast(each, slack)) ? "medium" : null;
    finding.set(levelWith(0), levelWith(deadband));
    finding.time = this.windowTime;
  }

  explain(): Explanation {
    const pastWith = (slack: number): Defect[] => this.defects.filter((defect) => isPast(defect, slack));
    const past = pastWith(0);
    return explain(past.length > 0 ? past : pastWith(this.machine.alarms.deadband), this.readings.last("speed"));
  }
}

const isPast = ({ bearing, depth }: Defect, slack: number): boolean =>
  depth.value > 100 * bearing.alarmDepth * (1 - slack);

function explain(defects: Defect[], rpm: number | undefined): Explanation {
  const lines = defects
    .toSorted((a, b) => b.depth.value - a.depth.value)
    .map(({ bearing, part, depth }) => {
      const order = defectOrders(bearing)[part];
      const hertz = rpm ? order * turning(bearing, rpm).shaft : undefined;
      return messageOf("bearing.defect", {
        bearing: bearing.name,
        part,
        order,
        hertz,
        percent: depth.value,
        limitPercent: 100 * bearing.alarmDepth,
      });
    });
  const isShared = new Set(defects.map(({ part }) => part)).size < defects.length;
  return {
    message: sentences(...lines, ...(isShared ? [messageOf("bearing.one-sensor")] : [])),
    advice: messageOf("bearing.advice"),
  };
}

/** A line that falls on a multiple of the shaft cannot be told from the shaft's own. */
export function hiddenParts(bearing: Bearing): Message[] {
  const orders = defectOrders(bearing);
  return PARTS.filter((part) => Math.abs(orders[part] - Math.round(orders[part])) <= SAME_LINE * orders[part]).map(
    (part) => messageOf("bearing.blind.hidden", { bearing: bearing.name, part, order: orders[part] }),
  );
}

/** Why a bearing has no verdict while acceleration is being analysed. Undefined at rest, when none is expected. */
export function whyUnsearched(machine: Machine, bearing: Bearing, readings: Readings): Message | undefined {
  const rpm = readings.fresh("speed");
  if (rpm === undefined) return messageOf("bearing.blind.no-speed", { bearing: bearing.name });
  if (isStill(machine, rpm)) return undefined;

  const searched = turning(bearing, rpm);
  const [rate, leastRate] = [readings.last("accelerationRate") ?? 0, Math.ceil(leastRateFor(searched))];
  if (rate < leastRate)
    return messageOf("bearing.blind.rate", { bearing: bearing.name, hertz: rate, neededHz: leastRate });
  const isSlow = searched.shaft * windowSeconds(machine, Math.abs(rpm)) < FEWEST_TURNS;
  return messageOf(isSlow ? "bearing.blind.slow" : "bearing.blind.unsteady", {
    bearing: bearing.name,
    turns: FEWEST_TURNS,
  });
}
