import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { SAMPLES_PER_PULSE } from "../../physics/drill/pulsation";
import { evenSteps } from "../../physics/sequence";
import type { BlindSpot } from "../limits-view";
import { hazardsAt, hazardMessage } from "../stability";
import { bitPulseOf } from "./figures";
import { LoadedString } from "./loaded-string";
import { startOfRod } from "./rods";
import type { Scene } from "./scene";
import { SAMPLES_PER_PERIOD } from "./stick-slip-meter";

const DEPTHS_IN_ROD = 20;

export function blindSpotsOf(scene: Scene): BlindSpot[] {
  const { point, readings } = scene;
  const lacking = (...channels: string[]): Message | undefined => {
    const missing = channels.filter((channel) => readings.fresh(channel) === undefined);
    return missing.length > 0 ? messageOf("data.not-arriving", { channels: missing }) : undefined;
  };
  const hasHammer = point.string.drill.string.hammerRate !== undefined || readings.last("hammerRate") !== undefined;
  const isHammerRateOld = readings.last("hammerRate") !== undefined && lacking("hammerRate") !== undefined;
  const isDepthless = scene.position?.isAtEnd === true;
  const whys = {
    "critical-speed": lacking("speed", "feed") ?? (isDepthless ? whyOnlyRodEnd(scene) : undefined),
    buckling: lacking("feed") ?? (isDepthless ? messageOf("drill.blind.span") : undefined),
    parametric: lacking("speed", "feed") ?? whyPulsationIsAssumed(scene),
    "stick-slip": lacking("speed") ?? whyNoIndex(scene),
    hammer: hasHammer
      ? (lacking("speed", "feed") ?? (isHammerRateOld ? messageOf("drill.blind.hammer-rate") : undefined))
      : undefined,
  };
  return Object.entries(whys).flatMap(([rule, why]) => (why === undefined ? [] : [{ rule, why }]));
}

function whyOnlyRodEnd({ point }: Scene): Message {
  const { drill, conditions, rods } = point.string;
  const earlier = evenSteps(startOfRod(drill.string, rods), conditions.depth, DEPTHS_IN_ROD).flatMap((depth) =>
    hazardsAt(new LoadedString(drill, { ...conditions, depth }), point).filter(({ rule }) => rule === "critical-speed"),
  );
  const worst = earlier.find(({ priority }) => priority === "high") ?? earlier[0];
  return messageOf("drill.blind.rod-end", { hazard: worst && hazardMessage(worst) });
}

function whyPulsationIsAssumed({ point, signals: { pulses } }: Scene): Message | undefined {
  const needed = (SAMPLES_PER_PULSE * Math.max(0, ...point.string.drill.string.excitationOrders) * point.rpm) / 60;
  if (bitPulseOf(point)?.isMeasured !== false || pulses.rate === undefined || pulses.rate >= needed) return undefined;
  return messageOf("drill.blind.slow-feed", {
    hertz: pulses.rate,
    neededHz: needed,
    isSteady: bitPulseOf(point)?.force === 0,
  });
}

function whyNoIndex({ point, signals }: Scene): Message | undefined {
  const { shaft } = point.string.conditions.string;
  const meter = signals.stickSlipMeter;
  if (!meter) return messageOf("data.not-arriving", { channels: ["torque", "bitSpeed"] });
  const { interval, source } = meter;
  if (source !== "torque" || interval === undefined || interval * SAMPLES_PER_PERIOD <= shaft.period) return undefined;
  return messageOf("drill.blind.slow-torque", {
    hertz: 1 / interval,
    twistHz: 1 / shaft.period,
    neededHz: SAMPLES_PER_PERIOD / shaft.period,
  });
}
