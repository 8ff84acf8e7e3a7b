import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { declaredAndStandard } from "../declared-channels";
import type { Machine } from "../kinds";
import type { Readings } from "../readings";
import type { Watch } from "../watch";
import { SEVERITY_BAND } from "./analysis";
import { BearingRule, hiddenParts, isSearched, whyUnsearched } from "./bearing-rule";
import { loadOf, rollerFigures } from "./roller-figures";
import { isoZoneOf, SeverityRule } from "./severity-rule";

const NO_WAVEFORM = messageOf("data.not-arriving", { channels: ["acceleration"] });

/** The `vibration` rule, on a sensor's own value or on that of the waveform. */
export function watchVibration(machine: Machine, readings: Readings): Watch | undefined {
  const { vibration: limits, alarms } = machine;
  if (!limits) return undefined;
  const [velocity, acceleration] = [readings.of("vibration"), readings.of("accelerationRms")];
  const rule = new SeverityRule(limits, velocity, alarms.deadband);

  function gap(): Message | undefined {
    if (!velocity.isFresh) return messageOf("vibration.blind.silent");
    const highest = Number.isNaN(rule.windowTime) ? Infinity : (readings.last("accelerationRate") ?? Infinity) / 2;
    if (highest >= SEVERITY_BAND.to) return undefined;
    return messageOf("vibration.blind.band", { highestHz: highest, bandHz: SEVERITY_BAND.to });
  }

  return {
    rules: [rule],
    needs: needsOf(machine, readings),

    observe() {
      if (velocity.isNew) rule.windowTime = acceleration.isNew ? readings.rowTime : NaN;
    },

    limitsView() {
      const [why, zone] = [gap(), velocity.isFresh ? isoZoneOf(limits, velocity.value) : undefined];
      const priority = limits.medium === undefined ? "high" : "medium";
      const note = zone ? messageOf("note.iso-zone", { zone }) : messageOf("note.alarm-level", { priority });
      return {
        figures: [
          { name: "vibrationLimit", label: "Vibration limit", value: limits[priority] ?? 0, unit: "mm/s", note },
        ],
        blind: why === undefined ? [] : [{ rule: rule.name, why }],
      };
    },
  };
}

/** The `bearing` rule, and the load on each bearing's rollers. */
export function watchBearings(machine: Machine, readings: Readings): Watch | undefined {
  const { bearings } = machine;
  if (bearings.length === 0) return undefined;
  const channels = declaredAndStandard(machine);
  const loads = bearings.map(({ load }) => (load === undefined ? undefined : loadOf(load, channels)));
  const rule = new BearingRule(machine, readings);

  function gaps(): Message[] {
    if (readings.fresh("accelerationRms") === undefined) return [NO_WAVEFORM];
    return bearings.flatMap((bearing, index) =>
      isSearched(index, readings) ? hiddenParts(bearing) : (whyUnsearched(machine, bearing, readings) ?? []),
    );
  }

  return {
    rules: [rule],
    needs: needsOf(machine, readings),

    observe() {
      if (rule.verdicts.some(({ isNew }) => isNew)) rule.windowTime = readings.rowTime;
    },

    limitsView: () => ({
      figures: bearings.flatMap((bearing, index) => rollerFigures(bearing, index, loads[index]?.(readings))),
      blind: gaps().map((why) => ({ rule: rule.name, why })),
    }),
  };
}

const NEEDS = { nothing: [], vibration: ["vibration"] };

/** Samples wait for a needed channel, and the limits of a rig or a saw must not wait for a long block. */
function needsOf({ kind }: Machine, readings: Readings): () => readonly string[] {
  const velocity = readings.of("vibration");
  return () => (kind === "generic" && velocity.isKnown ? NEEDS.vibration : NEEDS.nothing);
}
