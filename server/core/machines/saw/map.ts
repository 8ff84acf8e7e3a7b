import { messageOf } from "../../../shared/messages/catalogue";
import { innerDiameterOf, isSplined } from "../../physics/saw/blade";
import { at, evenSteps, lerp } from "../../physics/sequence";
import { toRpm, type Kelvin } from "../../physics/si";
import { RIM_RISE_CHANNEL } from "../channels";
import { mapOf, topRpmOf, type MapLine, type Span, type StabilityMap } from "../map/stability-map";
import { hazardOf, type Hazard, type Setting } from "../stability";
import { checked, type WhatIf } from "../study";
import type { Surfaces } from "../surfaces";
import { BANDED_CRITICALS, bladeStability, criticalBandsOf, type BladeStability } from "./limits";
import type { Saw } from "./schema";

const HOTTEST_SHOWN: Kelvin = 200;
const SPEED_STEPS = 120;
const HALVINGS = 16;
const [LINE_STEPS, SETTLING_STEPS] = [30, 4];
const BUCKLED: Hazard = { rule: "critical-speed", priority: "high", name: messageOf("zone.buckled-by-heat") };

export async function mapSaw(saw: Saw, surfaces: Surfaces, whatIf: WhatIf): Promise<StabilityMap> {
  checked(whatIf, {});
  const { blade, maxSpeed } = saw;
  return mapBlade(saw, bladeStability(saw, await surfaces("saw", { blade, maxSpeed })));
}

/**
 * The limit moves with the running speed, and a slow blade lets the heat further in, so one rise can be unsafe both
 * below and above a range of speed. Heat only ever makes things worse, so each edge is found along the rise.
 */
export function mapBlade(saw: Saw, stability: BladeStability): StabilityMap {
  const { blade, maxSpeed } = saw;
  const speeds = evenSteps(0, 1, SPEED_STEPS).map((share) => share ** 1.5 * topRpmOf(maxSpeed));
  const edgeOf = (hazard: Hazard, isUnsafe: (setting: Setting) => boolean): { hazard: Hazard; rises: Kelvin[] } => ({
    hazard,
    rises: speeds.map((rpm) => firstRise((load) => isUnsafe({ rpm, load }))),
  });
  const cold = stability.zonesAt({ rpm: 0, load: 0 });
  const hasBands = isSplined(blade) && cold.length > 0;
  const edges = hasBands
    ? [edgeOf(BUCKLED, (setting) => at(stability.criticalsAt(setting), 0).speed === 0)]
    : cold.map((zone, index) =>
        edgeOf(hazardOf(zone), (setting) => at(stability.zonesAt(setting), index).fromRpm <= setting.rpm),
      );
  const hottest = Math.max(10, 1.15 * Math.max(...edges.flatMap(({ rises }) => rises)));
  const { diameter, thickness } = blade;

  return mapOf({
    maxSpeed,
    caption: messageOf("map.blade", {
      diameter,
      thickness,
      inner: innerDiameterOf(blade),
      isSplined: isSplined(blade),
    }),
    load: { label: "Rim above air", unit: "K", series: RIM_RISE_CHANNEL, from: 0, to: hottest },
    spansAt: (load) => [
      ...(hasBands ? bandsAt(saw, stability, load) : []),
      ...edges.flatMap(({ hazard, rises }) =>
        stretchesUnder(load, speeds, rises).map((span) => ({ ...hazard, ...span })),
      ),
    ],
    lines: hasBands ? quietLines(stability, hottest) : [],
  });
}

/** The speed that is this share of its own critical speed, which the speed moves a little. 0 for a buckled blade. */
function speedAtShare(stability: BladeStability, load: Kelvin, order: number, share: number): number {
  let rpm = toRpm(stability.maxSpeed);
  for (let step = 0; step < SETTLING_STEPS; step++) {
    const criticals = stability.criticalsAt({ rpm, load });
    if (at(criticals, 0).speed === 0) return 0;
    rpm = share * toRpm(at(criticals, order).speed);
  }
  return rpm;
}

export function bandsAt(saw: Saw, stability: BladeStability, load: Kelvin): Span[] {
  return criticalBandsOf(saw).flatMap(({ order, priority, ...shares }) => {
    const [from = 0, to = 0] = [shares.from, shares.to ?? Infinity].map((share) =>
      speedAtShare(stability, load, order, share),
    );
    const name = messageOf(order === 0 ? "zone.first-critical" : "zone.second-critical");
    return from > 0 && to > 0 ? { rule: "critical-speed", priority, name, key: "", from, to } : [];
  });
}

/** The critical speeds that raise nothing. */
function quietLines(stability: BladeStability, hottest: Kelvin): MapLine[] {
  const orders = [...stability.criticalsAt({ rpm: 0, load: 0 }).keys()].slice(BANDED_CRITICALS);
  return orders.flatMap((order) => {
    const points = evenSteps(0, hottest, LINE_STEPS)
      .map((load): [number, number] => [Math.round(speedAtShare(stability, load, order, 1)), Number(load.toFixed(2))])
      .filter(([rpm]) => rpm > 0 && rpm < topRpmOf(stability.maxSpeed));
    return points.length > 1 ? { look: "mark" as const, name: "Higher critical speed", points } : [];
  });
}

/** It looks below zero too, so that an edge which leaves the map keeps its slope. */
function firstRise(isUnsafe: (rise: Kelvin) => boolean): Kelvin {
  let [safe, unsafe] = [-10, HOTTEST_SHOWN];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (safe + unsafe) / 2;
    if (isUnsafe(middle)) unsafe = middle;
    else safe = middle;
  }
  return unsafe;
}

/** The speeds at which an edge lies under this rise. */
function stretchesUnder(rise: Kelvin, speeds: number[], edge: Kelvin[]): Pick<Span, "key" | "from" | "to">[] {
  const ends = speeds.slice(1).flatMap((speed, i) => {
    const [before, after] = [at(edge, i), at(edge, i + 1)];
    return before < rise === after < rise ? [] : lerp(at(speeds, i), speed, (rise - before) / (after - before));
  });
  if (at(edge, 0) < rise) ends.unshift(0);
  return ends.flatMap((from, i) => {
    const to = ends[i + 1] ?? Infinity;
    return i % 2 === 0 ? [{ key: to === Infinity ? "fast" : String(i), from, to }] : [];
  });
}
