import type { Explanation } from "../../alarms/alarm";
import { isSplined } from "../../physics/saw/blade";
import type { SawSurface } from "../../physics/saw/surface";
import { at } from "../../physics/sequence";
import { toRpm } from "../../physics/si";
import { criticalSpeedChannel, RIM_RISE_CHANNEL } from "../channels";
import { trendForecast } from "../forecast";
import {
  blind,
  inPassing,
  type Assessment,
  type Inputs,
  type Readings,
  type RuleFinding,
  type Watch,
  type WatchTools,
} from "../kind";
import { topRpmOf } from "../map/stability-map";
import { EMPTY_LIMITS_VIEW, type BlindSpot, type CriticalZone, type LimitsView } from "../limits-view";
import { SurfaceSlot } from "../surface-slot";
import { conditionOf, isAtRest, zoneAt, zoneName } from "../zones";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { bladeBasis } from "./basis";
import { BANDED_CRITICALS, bladeStability, SHARE_OF_CRITICAL, storedBandsOf } from "./limits";
import type { RimRise } from "./rim-rise";
import type { Saw } from "./schema";
import { SawSignals } from "./signals";
import { sawAdvice } from "./recommendations";

const RULE = "critical-speed";

export function sawInputs({ blade }: Saw): Inputs {
  return {
    speed: {},
    rimTemperature: { standIn: blade.assumedRimRise, validRange: [-80, Infinity] },
    airTemperature: { standIn: blade.assumedRimRise, validRange: [-80, 80] },
  };
}

export function watchSaw(saw: Saw, { surfaces }: WatchTools): Watch {
  const { blade, maxSpeed } = saw;
  const { deadband } = saw.alarms;
  const slot = new SurfaceSlot<SawSurface>();
  const signals = new SawSignals(saw);

  function assess(readings: Readings): Assessment {
    if (!slot.held) return blind(slot.whyEmpty);
    const stability = bladeStability(saw, slot.held);
    const rise = signals.gauge.read(readings);
    const now = { rpm: Math.abs(readings.last("speed") ?? 0), load: rise.kelvin };
    const zones = stability.zonesAt(now);
    const activity = signals.activity(readings);
    const knowsSpeed = activity !== undefined;
    const isTurning = !isAtRest(now.rpm, maxSpeed);
    const isPassing = isSplined(blade) && signals.isPassing(readings);

    function finding(): RuleFinding {
      const explain = (zone: CriticalZone): Explanation => ({
        message: alarmMessage(zone, now.rpm, rise),
        advice: sawAdvice(saw, stability, now, activity === "idle"),
      });
      const condition = isTurning ? conditionOf((slack) => zoneAt(zones, now.rpm, slack), deadband, explain) : null;
      if (!condition || condition.cause.criticalRpm === 0) return { rule: RULE, condition };
      const { cause } = condition;
      const found: RuleFinding = {
        rule: RULE,
        condition,
        zone: { id: { rule: RULE, mode: cause.mode }, name: zoneName(cause) },
      };
      return isPassing ? inPassing(found) : found;
    }

    const criticalRpms = (): number[] => stability.criticalsAt(now).map(({ speed }) => toRpm(speed));
    function computed(): Record<string, number> {
      if (!knowsSpeed) return {};
      const stored = criticalRpms().slice(0, isSplined(blade) ? BANDED_CRITICALS : 1);
      const limits = Object.fromEntries(stored.map((rpm, order) => [criticalSpeedChannel(order + 1), rpm]));
      return { ...limits, [RIM_RISE_CHANNEL]: rise.kelvin };
    }

    function limitsView(): LimitsView {
      const rpms = criticalRpms();
      const [lowest, { drifts }] = [at(rpms, 0), signals];
      const course = {
        now,
        rates: { rpm: drifts.rpm.rate, load: rise.source === "none" ? 0 : drifts.load.rate },
        load: { of: "rimRise" as const, most: Infinity },
      };
      const higher = isSplined(blade) && lowest > 0 ? rpms.slice(BANDED_CRITICALS) : [];
      return {
        ...EMPTY_LIMITS_VIEW,
        activity: activity ?? null,
        zones,
        quietCriticalRpm: higher.filter((rpm) => rpm < topRpmOf(maxSpeed)),
        bands: storedBandsOf(saw),
        figures: [
          { name: RIM_RISE_CHANNEL, label: "Rim above air", value: rise.kelvin, unit: "K", note: rise.note },
          isSplined(blade)
            ? { name: "lowestCritical", label: "Lowest critical speed", value: lowest, unit: "rpm" }
            : {
                name: "permittedSpeed",
                label: "Permitted speed",
                value: SHARE_OF_CRITICAL.medium * lowest,
                unit: "rpm",
              },
        ],
        notices: lowest === 0 ? [messageOf("saw.no-safe-speed")] : [],
        basis: bladeBasis(saw),
        blind: blindSpotsOf(saw, rise, knowsSpeed),
        outlook: knowsSpeed && isTurning && !isPassing ? trendForecast(stability, course) : [],
        setting: knowsSpeed ? now : null,
      };
    }

    return { activity, guess: signals.guess(readings), findings: knowsSpeed ? [finding()] : [], computed, limitsView };
  }

  return {
    needs: (readings) => (readings.last("rimTemperature") === undefined ? ["speed"] : ["speed", "rimTemperature"]),
    observe: (sample, readings) => signals.observe(sample, readings, slot.held),
    activity: (readings) => signals.activity(readings),
    prepare: () => slot.fill([], () => surfaces("saw", { blade, maxSpeed })),
    assess,
  };
}

function alarmMessage({ criticalRpm, mode }: CriticalZone, rpm: number, { kelvin: rimRise, note }: RimRise): Message {
  if (criticalRpm === 0) return messageOf("saw.buckled", { rimRise, note });
  return messageOf("saw.critical-speed", { rpm, criticalRpm, mode, rimRise, note });
}

function blindSpotsOf({ blade }: Saw, rise: RimRise, knowsSpeed: boolean): BlindSpot[] {
  if (!knowsSpeed) return [{ rule: RULE, why: messageOf("data.not-arriving", { channels: ["speed"] }) }];
  if (rise.source !== "none") return [];
  return [{ rule: RULE, why: messageOf("saw.blind.heat", { hasHeatShare: blade.heatShare !== undefined }) }];
}
