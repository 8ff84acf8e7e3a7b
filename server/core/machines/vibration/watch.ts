import type { Condition, Finding } from "../../alarms/alarm";
import type { Micros } from "../../../lib/time";
import { declaredAndStandard } from "../declared-channels";
import { NO_LIMITS, type Readings, type Watch } from "../kind";
import type { Machine } from "../kinds";
import { EMPTY_LIMITS_VIEW, type LimitsView } from "../limits-view";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { SEVERITY_BAND } from "./analysis";
import { bearingCondition, hiddenParts, isSearched, whyUnsearched } from "./bearing-rule";
import { defectChannel } from "./channels";
import { loadOf, rollerFigures } from "./roller-figures";
import { isoZoneOf, severityCondition } from "./severity-rule";

const NO_WAVEFORM = messageOf("data.not-arriving", { channels: ["acceleration"] });

/** The `vibration` rule, on a sensor's own value or on that of the waveform. */
export function watchVibration(machine: Machine): Watch | undefined {
  const { vibration: limits, alarms } = machine;
  if (!limits) return undefined;
  let windowTime: Micros | undefined;

  function gapIn(readings: Readings): Message | undefined {
    if (readings.fresh("vibration") === undefined) return messageOf("vibration.blind.silent");
    const highest = windowTime === undefined ? Infinity : (readings.last("accelerationRate") ?? Infinity) / 2;
    if (highest >= SEVERITY_BAND.to) return undefined;
    return messageOf("vibration.blind.band", { highestHz: highest, bandHz: SEVERITY_BAND.to });
  }

  return {
    needs: (readings) => needsOf(machine, readings),

    observe({ time, values }) {
      if ("vibration" in values) windowTime = "accelerationRms" in values ? time : undefined;
    },

    assess(readings) {
      const velocity = readings.fresh("vibration");
      const limitsView = (): LimitsView => {
        const [why, zone] = [gapIn(readings), velocity === undefined ? undefined : isoZoneOf(limits, velocity)];
        const priority = limits.medium === undefined ? "high" : "medium";
        const value = limits[priority] ?? 0;
        const note = zone ? messageOf("note.iso-zone", { zone }) : messageOf("note.alarm-level", { priority });
        return {
          ...EMPTY_LIMITS_VIEW,
          figures: [{ name: "vibrationLimit", label: "Vibration limit", value, unit: "mm/s", note }],
          blind: why === undefined ? [] : [{ rule: "vibration", why }],
        };
      };
      const condition = velocity === undefined ? undefined : severityCondition(limits, velocity, alarms.deadband);
      return { ...NO_LIMITS, findings: findingOf("vibration", condition, windowTime), limitsView };
    },
  };
}

/** The `bearing` rule, and the load on each bearing's rollers. */
export function watchBearings(machine: Machine): Watch | undefined {
  const { bearings } = machine;
  if (bearings.length === 0) return undefined;
  const channels = declaredAndStandard(machine);
  const loads = bearings.map(({ load }) => (load === undefined ? undefined : loadOf(load, channels)));
  const verdictChannels = bearings.map((_, index) => defectChannel(index, "outerRace"));
  let windowTime: Micros | undefined;

  function gapsIn(readings: Readings): Message[] {
    if (readings.fresh("accelerationRms") === undefined) return [NO_WAVEFORM];
    return bearings.flatMap((bearing, index) =>
      isSearched(index, readings) ? hiddenParts(bearing) : (whyUnsearched(machine, bearing, readings) ?? []),
    );
  }

  return {
    needs: (readings) => needsOf(machine, readings),

    observe({ time, values }) {
      if (verdictChannels.some((channel) => channel in values)) windowTime = time;
    },

    assess(readings) {
      const canJudge = bearings.some((_, index) => isSearched(index, readings));
      return {
        ...NO_LIMITS,
        findings: findingOf("bearing", canJudge ? bearingCondition(machine, readings) : undefined, windowTime),
        limitsView: () => ({
          ...EMPTY_LIMITS_VIEW,
          figures: bearings.flatMap((bearing, index) => rollerFigures(bearing, index, loads[index]?.(readings))),
          blind: gapsIn(readings).map((why) => ({ rule: "bearing", why })),
        }),
      };
    },
  };
}

/** A blind rule has no finding. Delays run on the windows' own times, however late their blocks come. */
function findingOf(rule: string, condition: Condition | null | undefined, time: Micros | undefined): Finding[] {
  return condition === undefined ? [] : [{ rule, condition, time }];
}

/** Samples wait for a needed channel, and the limits of a rig or a saw must not wait for a long block. */
function needsOf({ kind }: Machine, readings: Readings): string[] {
  return kind === "generic" && readings.last("vibration") !== undefined ? ["vibration"] : [];
}
