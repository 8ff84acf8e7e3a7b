import type { Finding } from "../../alarms/alarm";
import { torqueCompression } from "../../physics/drill/beam";
import { fromHertz, toRpm } from "../../physics/si";
import { COUNTED_RODS_CHANNEL, criticalSpeedChannel, MOST_RODS, STICK_SLIP_CHANNEL } from "../channels";
import { blind, type Assessment, type Inputs, type Readings, type Watch } from "../kind";
import { SurfaceSlot } from "../surface-slot";
import type { Surfaces } from "../surfaces";
import { surfaceOrder } from "./limits";
import { LoadedString, type Conditions } from "./loaded-string";
import { pictureOf } from "./picture";
import { bucklingRule, criticalSpeedRule, hammerRule, isTurning, parametricRule, stickSlipRule } from "./rules";
import type { Drill } from "./schema";
import { DrillSignals } from "./signals";
import type { Shaft } from "./stick-slip-meter";
import { conditionsOf, shaftOf } from "./string-model";

const NEEDS = ["speed", "feed"];

export function drillInputs({ maxSpeed, maxFeed, string }: Drill): Inputs {
  const fastest = 3 * toRpm(maxSpeed);
  return {
    speed: { believable: [-fastest, fastest] },
    // Too much feed raises an alarm of its own, so only hold-back needs a bound.
    feed: { believable: [-10 * maxFeed, Infinity] },
    rods: { standIn: string.rods },
  };
}

export function watchDrill(drill: Drill, surfaces: Surfaces): Watch {
  const signals = new DrillSignals(drill);
  const slotOf = (): SurfaceSlot<"drill", number> =>
    new SurfaceSlot(surfaces, "drill", (rods: number) => surfaceOrder(drill, rods));
  const [slot, nextSlot] = [slotOf(), slotOf()];
  let present: { conditions: Conditions; shaft: Shaft } | undefined;

  /** What changes only with the rod count. The next rod's surface is ordered now, and nothing waits for it. */
  function settle(): void {
    if (!slot.held) present = undefined;
    if (!slot.held || slot.held.key === present?.conditions.rods) return;
    const { key: rods, surface } = slot.held;
    present = { conditions: conditionsOf(drill, rods, surface), shaft: shaftOf(drill, rods) };
    if (rods < MOST_RODS) void nextSlot.fill(rods + 1);
  }

  function loaded(conditions: Conditions, readings: Readings): LoadedString {
    // Named one by one, since a spread here takes a tenth of a sample's time.
    const { rods, surface, torsion, pulsation } = conditions;
    const sentRate = readings.last("hammerRate");
    const hammerRate = sentRate === undefined ? conditions.hammerRate : fromHertz(sentRate);
    return new LoadedString(drill, {
      rods,
      surface,
      torsion,
      pulsation,
      torqueLoad: torqueCompression(surface.rigidity, signals.torque(readings)),
      hammerRate: hammerRate !== undefined && hammerRate > 0 ? hammerRate : undefined,
      measured: readings.fresh("feed") === undefined ? undefined : signals.pulses.measured,
    });
  }

  function assess(readings: Readings): Assessment {
    if (!present) return blind(slot.whyEmpty);
    const { conditions, shaft } = present;
    const string = loaded(conditions, readings);
    const point = { string, rpm: Math.abs(readings.last("speed") ?? 0), load: signals.feed(readings) };
    const knowsFeed = readings.fresh("feed") !== undefined;
    const knowsSpeed = readings.fresh("speed") !== undefined;
    const isStopped = knowsSpeed && !isTurning(point);
    const stickSlip = knowsSpeed ? signals.stickSlipMeter(readings)?.reading : undefined;

    const findings: Finding[] = knowsFeed ? [bucklingRule(point)] : [];
    if (isStopped || (knowsSpeed && knowsFeed)) {
      findings.push(criticalSpeedRule(point), parametricRule(point), hammerRule(point));
    }
    if (stickSlip) findings.push(stickSlipRule(point, stickSlip));
    else if (isStopped) findings.push({ rule: "stick-slip", condition: null });

    return {
      findings,
      computed() {
        const values: Record<string, number> = stickSlip ? { [STICK_SLIP_CHANNEL]: stickSlip.index } : {};
        if (knowsFeed) values[COUNTED_RODS_CHANNEL] = conditions.rods;
        for (const zone of knowsFeed ? string.criticalZonesAt(point) : []) {
          values[criticalSpeedChannel(zone.mode)] = zone.criticalRpm;
        }
        return values;
      },
      picture() {
        const next = nextSlot.held?.key === conditions.rods + 1 ? nextSlot.held : undefined;
        const longer = next && loaded(conditionsOf(drill, next.key, next.surface), readings);
        return pictureOf({ point, longer, shaft, signals, readings });
      },
    };
  }

  return {
    needs: () => NEEDS,
    observe: (sample, readings) => signals.observe(sample, readings, present?.shaft),
    prepare(readings) {
      const building = slot.fill(signals.rodCount(readings).rods);
      if (!building) settle();
      return building?.then(settle);
    },
    assess,
  };
}
