import type { Explanation } from "../../alarms/alarm";
import type { Blade } from "../../physics/saw/blade";
import { sawCriticalAt } from "../../physics/saw/surface";
import { fromRpm, toRpm, type Kelvin } from "../../physics/si";
import { show } from "../display";
import { blind, type Inputs, type Readings, type Watch } from "../kind";
import { SurfaceSlot } from "../surface-slot";
import type { Surfaces } from "../surfaces";
import { speedFinding, waysOut } from "../zones";
import { EMPTY_PICTURE, type CriticalZone as Zone } from "../picture";
import { SAW_BANDS, SAW_CRITICAL_CHANNEL, sawZones, SHARE_OF_CRITICAL } from "./limits";
import type { Saw } from "./schema";

const ASSUMED_AIR_CELSIUS = 20;

interface RimRise {
  kelvin: Kelvin;
  /** Absent when both temperatures are measured and fresh. */
  note?: string;
}

export function sawInputs({ blade }: Saw): Inputs {
  return {
    speed: {},
    rimTemperature: { standIn: blade.assumedRimRise, believable: [-80, Infinity] },
    airTemperature: { standIn: blade.assumedRimRise, believable: [-80, 80] },
  };
}

export function watchSaw(saw: Saw, surfaces: Surfaces): Watch {
  const slot = new SurfaceSlot(surfaces, "saw", (blade: Blade) => ({ blade, maxSpeed: saw.maxSpeed }));

  return {
    needs: (readings) => (readings.last("rimTemperature") === undefined ? ["speed"] : ["speed", "rimTemperature"]),

    prepare: () => slot.fill(saw.blade),

    assess(readings) {
      if (!slot.held) return blind(slot.whyEmpty);
      const rpm = Math.abs(readings.last("speed") ?? 0);
      const rise = rimRiseOf(saw, readings);
      const critical = sawCriticalAt(slot.held.surface, fromRpm(rpm), rise.kelvin);
      const criticalRpm = toRpm(critical.speed);
      const zones = sawZones(critical, Math.max(saw.maxSpeed, fromRpm(rpm)));
      const knowsSpeed = readings.fresh("speed") !== undefined;
      const permittedRpm = SHARE_OF_CRITICAL.medium * criticalRpm;
      return {
        findings: knowsSpeed ? [speedFinding(saw, zones, rpm, (zone) => explain(saw, zones, zone, rpm, rise))] : [],
        computed: () => (knowsSpeed ? { [SAW_CRITICAL_CHANNEL]: criticalRpm } : {}),
        picture: () => ({
          ...EMPTY_PICTURE,
          zones,
          bands: SAW_BANDS,
          figures: [
            { name: "rimRise", label: "Rim above air", value: rise.kelvin, unit: "K", note: rise.note },
            { name: "permittedSpeed", label: "Permitted speed", value: permittedRpm, unit: "rpm" },
          ],
          notices: criticalRpm === 0 ? ["Heat has buckled the blade, so no speed is safe."] : [],
        }),
      };
    },
  };
}

/** A sensor that dies keeps its last rise, unless the assumed one is worse: losing it must not clear an alarm. */
function rimRiseOf({ blade }: Saw, readings: Readings): RimRise {
  const rim = readings.last("rimTemperature");
  if (rim === undefined) return { kelvin: blade.assumedRimRise, note: "assumed" };
  const air = readings.last("airTemperature");
  // A rim that reads colder than the air must not lift the limit above a cold blade's.
  const kelvin = Math.max(0, rim - (air ?? ASSUMED_AIR_CELSIUS));
  if (readings.fresh("rimTemperature") !== undefined) {
    return { kelvin, note: air === undefined ? `air assumed at ${ASSUMED_AIR_CELSIUS} °C` : undefined };
  }
  return kelvin > blade.assumedRimRise
    ? { kelvin, note: "last known" }
    : { kelvin: blade.assumedRimRise, note: "assumed" };
}

function explain(saw: Saw, zones: Zone[], { criticalRpm, mode }: Zone, rpm: number, rise: RimRise): Explanation {
  const heat = `rim ${show(rise.kelvin, "K")} above the air${rise.note ? `, ${rise.note}` : ""}`;
  const { slower } = waysOut(saw, zones, rpm);
  return {
    message:
      criticalRpm === 0
        ? `Heat has buckled the blade (${heat}).`
        : `Speed ${show(rpm, "rpm")} is ${Math.round((100 * rpm) / criticalRpm)} % of the critical speed of ` +
          `${show(criticalRpm, "rpm")} (${mode} nodal diameters, ${heat}).`,
    advice:
      slower === undefined ? "Stop cutting and let the blade cool." : `Slow to ${slower} rpm, or let the rim cool.`,
  };
}
