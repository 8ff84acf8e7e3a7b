import { z } from "zod";
import { readKindFlags } from "../../../lib/flags";
import { show } from "../../../shared/display";
import { quantity } from "../../../shared/messages/catalogue";
import { word } from "../../../shared/messages/wording";
import { UNIT_SYSTEMS, type Units } from "../../../shared/unit-systems";
import { isSplined } from "../../physics/saw/blade";
import { sawModesOf } from "../../physics/saw/modes";
import { buildSawSurface } from "../../physics/saw/surface";
import { temperatureProfile } from "../../physics/saw/temperature";
import { at } from "../../physics/sequence";
import { toHertz, toRpm } from "../../physics/si";
import type { Analysis, Table } from "../kind";
import { speedFlag } from "../quantities";
import { zoneAt } from "../zones";
import { bladeBasis } from "./basis";
import { bladeStability, sawZones, SHARE_OF_CRITICAL } from "./limits";
import { bandsAt, mapSaw } from "./map";
import { rimRise, type Saw } from "./schema";
import { limitSummary } from "./summary";

const sawFlags = z.object({ speed: speedFlag.optional(), rimRise: rimRise.optional() });

export function analyzeSaw(saw: Saw, typed: object, units: Units = UNIT_SYSTEMS.metric): Analysis {
  const { speed = saw.maxSpeed, rimRise = saw.blade.assumedRimRise } = readKindFlags(sawFlags, typed, "saw");
  const solved = sawModesOf(saw.blade)(speed).map((mode) => ({
    nodalDiameters: mode.nodalDiameters,
    squared: mode.squaredFrequency(rimRise),
    speed: Math.sqrt(Math.max(0, mode.squaredCriticalSpeed(rimRise))),
  }));
  const criticals = solved.filter(({ speed }) => Number.isFinite(speed)).sort((a, b) => a.speed - b.speed);
  const criticalRpm = toRpm(at(criticals, 0).speed);
  const permittedRpm = isSplined(saw.blade) ? null : SHARE_OF_CRITICAL.medium * criticalRpm;
  const zones = sawZones(saw, criticals, Math.max(speed, saw.maxSpeed));
  const zone = zoneAt(zones, toRpm(speed));

  const modes = solved.map(({ nodalDiameters, squared, speed: modeCritical }) => {
    const onBlade = squared >= 0 ? Math.sqrt(squared) : null;
    return {
      nodalDiameters,
      frequencyHz: onBlade && toHertz(onBlade),
      forwardHz: onBlade && toHertz(onBlade + nodalDiameters * speed),
      backwardHz: onBlade && toHertz(onBlade - nodalDiameters * speed),
      criticalRpm: Number.isFinite(modeCritical) ? toRpm(modeCritical) : null,
    };
  });

  return {
    setting: "speed" in typed ? { rpm: toRpm(speed), load: rimRise } : undefined,
    map: (surfaces) => mapSaw(saw, surfaces, {}),
    basis: bladeBasis(saw).map((assumption) => word(assumption, units)),
    json: {
      speedRpm: toRpm(speed),
      rimRiseK: rimRise,
      rimHeatW: rimRise * temperatureProfile(saw.blade, speed).conductance,
      criticalRpm,
      permittedRpm,
      buckledByHeat: criticalRpm === 0,
      modes,
      zones,
    },
    summary: [
      ["Rim above air", units.inSentence(rimRise, "K") + ("rimRise" in typed ? "" : ", assumed")],
      ...limitSummary(saw, criticals, quantity(0, "rpm")).map(([label, value]): [string, string] => [
        label,
        word(value, units),
      ]),
      [`At ${show(toRpm(speed), "rpm")}`, zone ? `in the ${zone.priority} zone` : "clear of every zone"],
    ],
    tables: [
      ...(isSplined(saw.blade) ? [bandTable(saw, rimRise)] : []),
      {
        title: `Modes at ${show(toRpm(speed), "rpm")}`,
        columns: ["nodal diameters", "on blade (Hz)", "forward (Hz)", "backward (Hz)", "critical speed (rpm)"],
        rows: modes.map((mode) => [
          String(mode.nodalDiameters),
          ...[mode.frequencyHz, mode.forwardHz, mode.backwardHz].map((hertz) => hertz?.toFixed(2) ?? "buckled"),
          mode.criticalRpm?.toFixed(0) ?? "none",
        ]),
      },
    ],
  };
}

/** Each edge is found with the blade running at it, since the speed decides how far in the heat reaches. */
function bandTable(saw: Saw, rise: number): Table {
  const bands = bandsAt(saw, bladeStability(saw, buildSawSurface(saw)), rise);
  return {
    title: "Speeds to avoid",
    columns: ["from (rpm)", "to (rpm)", "why"],
    rows: bands.map(({ from, to, name, priority }) => [
      from.toFixed(0),
      to.toFixed(0),
      `${word(name).toLowerCase()}, ${priority} alarm`,
    ]),
  };
}
