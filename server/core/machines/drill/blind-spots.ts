import { SAMPLES_PER_PULSE } from "../../physics/drill/pulsation";
import { evenSteps } from "../../physics/sequence";
import { show } from "../../../shared/display";
import type { BlindSpot } from "../limits-view";
import { hazardsAt, zoneWords } from "../stability";
import { bitPulseOf } from "./figures";
import { LoadedString } from "./loaded-string";
import type { Scene } from "./limits-view";
import { startOfRod } from "./rods";
import { SAMPLES_PER_PERIOD } from "./stick-slip-meter";

const DEPTHS_IN_ROD = 20;

export function blindSpotsOf(scene: Scene): BlindSpot[] {
  const { point, readings } = scene;
  const lacking = (...channels: string[]): string | undefined => {
    const missing = channels.filter((channel) => readings.fresh(channel) === undefined);
    return missing.length > 0 ? `No ${missing.join(" or ")} is arriving.` : undefined;
  };
  const hasHammer = point.string.drill.string.hammerRate !== undefined || readings.last("hammerRate") !== undefined;
  const isHammerRateOld = readings.last("hammerRate") !== undefined && lacking("hammerRate") !== undefined;
  const isDepthless = scene.position?.isAtEnd === true;
  const whys = {
    "critical-speed": lacking("speed", "feed") ?? (isDepthless ? whyOnlyRodEnd(scene) : undefined),
    buckling:
      lacking("feed") ??
      (isDepthless ? "With no depth, the span above the deck is seen only at its shortest." : undefined),
    parametric: lacking("speed", "feed") ?? whyPulsationIsAssumed(scene),
    "stick-slip": lacking("speed") ?? whyNoIndex(scene),
    hammer: hasHammer
      ? (lacking("speed", "feed") ??
        (isHammerRateOld ? "No hammerRate is arriving, so the last one is used." : undefined))
      : undefined,
  };
  return Object.entries(whys).flatMap(([rule, why]) => (why === undefined ? [] : [{ rule, why }]));
}

function whyOnlyRodEnd({ point }: Scene): string {
  const { drill, conditions, rods } = point.string;
  const earlier = evenSteps(startOfRod(drill.string, rods), conditions.depth, DEPTHS_IN_ROD).flatMap((depth) =>
    hazardsAt(new LoadedString(drill, { ...conditions, depth }), point).filter(({ rule }) => rule === "critical-speed"),
  );
  const worst = earlier.find(({ priority }) => priority === "high") ?? earlier[0];
  const meets = worst ? ` On the way there, this setting meets ${zoneWords(worst)}.` : "";
  return `With no depth, only the end of the rod is judged.${meets}`;
}

function whyPulsationIsAssumed({ point, signals: { pulses } }: Scene): string | undefined {
  const needed = (SAMPLES_PER_PULSE * Math.max(0, ...point.string.drill.string.excitationOrders) * point.rpm) / 60;
  if (bitPulseOf(point)?.isMeasured !== false || pulses.rate === undefined || pulses.rate >= needed) return undefined;
  return (
    `Feed comes at ${show(pulses.rate, "Hz")}, and measuring the bit's pulsation takes ${show(needed, "Hz")}. ` +
    (bitPulseOf(point)?.force === 0 ? "None is assumed." : "The zones are drawn for an assumed pulsation.")
  );
}

function whyNoIndex({ point, signals, readings }: Scene): string | undefined {
  const { shaft } = point.string.conditions.string;
  const meter = signals.stickSlipMeter(readings);
  if (!meter) return "No torque or bitSpeed is arriving.";
  const { interval, source } = meter;
  if (source !== "torque" || interval === undefined || interval * SAMPLES_PER_PERIOD <= shaft.period) return undefined;
  return (
    `Torque comes at ${show(1 / interval, "Hz")}. The string twists at ${show(1 / shaft.period, "Hz")}, ` +
    `so it takes ${show(SAMPLES_PER_PERIOD / shaft.period, "Hz")} or a bitSpeed channel to see the bit stick.`
  );
}
