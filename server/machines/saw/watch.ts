import type { Explanation } from "../../alarms/alarm";
import type { Blade } from "../../physics/saw/blade";
import { at } from "../../physics/sequence";
import { RIM_RISE_CHANNEL } from "../channels";
import { show } from "../display";
import { Drift } from "../drift";
import { trendForecast } from "../forecast";
import { blind, type Assessment, type Inputs, type Readings, type Watch } from "../kind";
import { EMPTY_PICTURE, type BlindSpot, type CriticalZone, type Picture } from "../picture";
import { SurfaceSlot } from "../surface-slot";
import type { Surfaces } from "../surfaces";
import { conditionOf, isAtRest, zoneAt } from "../zones";
import { bladeStability, SAW_BANDS, SAW_CRITICAL_CHANNEL, SHARE_OF_CRITICAL } from "./limits";
import { RimGauge, type RimRise } from "./rim-rise";
import type { Saw } from "./schema";
import { sawAdvice } from "./ways-out";

const TREND_SECONDS = 30;

export function sawInputs({ blade }: Saw): Inputs {
  return {
    speed: {},
    rimTemperature: { standIn: blade.assumedRimRise, believable: [-80, Infinity] },
    airTemperature: { standIn: blade.assumedRimRise, believable: [-80, 80] },
  };
}

export function watchSaw(saw: Saw, surfaces: Surfaces): Watch {
  const slot = new SurfaceSlot(surfaces, "saw", (blade: Blade) => ({ blade, maxSpeed: saw.maxSpeed }));
  const gauge = new RimGauge(saw.blade);
  const drifts = { rpm: new Drift(TREND_SECONDS), load: new Drift(TREND_SECONDS) };
  const { deadband } = saw.alarms;

  function assess(readings: Readings): Assessment {
    if (!slot.held) return blind(slot.whyEmpty);
    const stability = bladeStability(saw, slot.held.surface);
    const rise = gauge.read(readings);
    const now = { rpm: Math.abs(readings.last("speed") ?? 0), load: rise.kelvin };
    const zones = stability.zonesAt(now);
    const { criticalRpm } = at(zones, 0);
    const knowsSpeed = readings.fresh("speed") !== undefined;
    const isTurning = !isAtRest(now.rpm, saw.maxSpeed);

    const explain = (zone: CriticalZone): Explanation => ({
      message: messageOf(zone, now.rpm, rise),
      advice: sawAdvice(stability, now, deadband),
    });
    const condition = isTurning ? conditionOf((slack) => zoneAt(zones, now.rpm, slack), deadband, explain) : null;
    const outlook = (): Picture["outlook"] =>
      trendForecast(stability, {
        now,
        rates: { rpm: drifts.rpm.rate, load: rise.source === "none" ? 0 : drifts.load.rate },
        load: { noun: "the rim's heat", unit: "K", most: Infinity },
      });

    return {
      findings: knowsSpeed ? [{ rule: "critical-speed", condition }] : [],
      computed: (): Record<string, number> =>
        knowsSpeed ? { [SAW_CRITICAL_CHANNEL]: criticalRpm, [RIM_RISE_CHANNEL]: rise.kelvin } : {},
      picture: () => ({
        ...EMPTY_PICTURE,
        zones,
        bands: SAW_BANDS,
        figures: [
          { name: RIM_RISE_CHANNEL, label: "Rim above air", value: rise.kelvin, unit: "K", note: rise.note },
          {
            name: "permittedSpeed",
            label: "Permitted speed",
            value: SHARE_OF_CRITICAL.medium * criticalRpm,
            unit: "rpm",
          },
        ],
        notices: criticalRpm === 0 ? ["Heat has buckled the blade, so no speed is safe."] : [],
        blind: blindSpotsOf(saw, rise, knowsSpeed),
        outlook: knowsSpeed && isTurning ? outlook() : [],
        setting: knowsSpeed ? now : null,
      }),
    };
  }

  return {
    needs: (readings) => (readings.last("rimTemperature") === undefined ? ["speed"] : ["speed", "rimTemperature"]),
    observe({ time, values }, readings) {
      if (slot.held) gauge.advance(time, readings, slot.held.surface);
      if (values.speed !== undefined) drifts.rpm.add(time, Math.abs(values.speed));
      drifts.load.add(time, gauge.read(readings).kelvin);
    },
    prepare: () => slot.fill(saw.blade),
    assess,
  };
}

function messageOf({ criticalRpm, mode }: CriticalZone, rpm: number, rise: RimRise): string {
  const heat = `rim ${show(rise.kelvin, "K")} above the air${rise.note ? `, ${rise.note}` : ""}`;
  if (criticalRpm === 0) return `Heat has buckled the blade (${heat}).`;
  return (
    `Speed ${show(rpm, "rpm")} is ${Math.round((100 * rpm) / criticalRpm)} % of the critical speed of ` +
    `${show(criticalRpm, "rpm")} (${mode} nodal diameters, ${heat}).`
  );
}

function blindSpotsOf({ blade }: Saw, rise: RimRise, knowsSpeed: boolean): BlindSpot[] {
  const rule = "critical-speed";
  if (!knowsSpeed) return [{ rule, why: "No speed is arriving." }];
  if (rise.source !== "none") return [];
  const estimate = blade.heatShare === undefined ? "there is no heatShare to estimate it from power" : "nor is power";
  const why = `It cannot see the blade heat up: no rimTemperature is arriving, ${blade.heatShare === undefined ? "and " : ""}${estimate}.`;
  return [{ rule, why }];
}
