import type { Activity } from "../../../shared/activity";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import type { Explanation } from "../../alarms/alarm";
import { isSplined } from "../../physics/saw/blade";
import type { SawSurface } from "../../physics/saw/surface";
import { at } from "../../physics/sequence";
import { toRpm } from "../../physics/si";
import { criticalSpeedChannel, RIM_RISE_CHANNEL } from "../channels";
import { knownCause, type Finding, type Rule } from "../finding";
import { trendForecast } from "../forecast";
import type { Inputs } from "../kind";
import type { BlindSpot, CriticalZone, LimitsView } from "../limits-view";
import { topRpmOf } from "../map/stability-map";
import { sizeOf, type Reading } from "../readings";
import type { Setting } from "../stability";
import type { SurfaceSlot } from "../surface-slot";
import { whenBuilt } from "../surfaces";
import type { ModelWatch, Recorder, WatchTools } from "../watch";
import { isAtRest, zoneAt, zoneName } from "../zones";
import { bladeBasis } from "./basis";
import { BANDED_CRITICALS, bladeStability, SHARE_OF_CRITICAL, storedBandsOf, type BladeStability } from "./limits";
import { sawAdvice } from "./recommendations";
import type { RimRise } from "./rim-rise";
import type { Saw } from "./schema";
import { SawSignals } from "./signals";

const RULE = "critical-speed";
const NEEDS = { withoutSensor: ["speed"], withSensor: ["speed", "rimTemperature"] };

export function sawInputs({ blade }: Saw): Inputs {
  return {
    speed: {},
    rimTemperature: { standIn: blade.assumedRimRise, validRange: [-80, Infinity] },
    airTemperature: { standIn: blade.assumedRimRise, validRange: [-80, 80] },
  };
}

export const watchSaw = (saw: Saw, tools: WatchTools): ModelWatch => new SawWatch(saw, tools);

/** A saw has one rule of its own, so the watch is that rule. */
class SawWatch implements ModelWatch, Rule {
  readonly name = RULE;
  readonly rules: Rule[] = [this];
  private readonly slot: SurfaceSlot<{ surface: SawSurface; stability: BladeStability }>;
  private readonly signals: SawSignals;
  private readonly speed: Reading;
  private readonly rim: Reading;
  private readonly now: Setting = { rpm: NaN, load: NaN };
  private cause: CriticalZone | undefined;

  constructor(
    private readonly saw: Saw,
    { readings, surfaceSlot }: WatchTools,
  ) {
    const { blade, maxSpeed } = saw;
    this.signals = new SawSignals(saw, readings);
    this.speed = readings.of("speed");
    this.rim = readings.of("rimTemperature");
    this.slot = surfaceSlot("live");
    this.slot.fill((surfaces) =>
      whenBuilt(surfaces("saw", { blade, maxSpeed }), (surface) => ({
        surface,
        stability: bladeStability(saw, surface),
      })),
    );
  }

  get isBlind(): boolean {
    return this.slot.held === undefined;
  }

  get activity(): Activity | undefined {
    return this.signals.activity;
  }

  get guess(): ModelWatch["guess"] {
    return this.signals.guess;
  }

  needs(): readonly string[] {
    return this.rim.isKnown ? NEEDS.withSensor : NEEDS.withoutSensor;
  }

  observe(): void {
    this.signals.observe(this.slot.held?.surface);
  }

  assess(): void {
    this.now.rpm = sizeOf(this.speed);
    this.now.load = this.signals.gauge.read().kelvin;
  }

  judge(finding: Finding): void {
    const { saw, now, slot } = this;
    if (!slot.held || !this.speed.isFresh) return;
    if (isAtRest(now.rpm, saw.maxSpeed) || !slot.held.stability.isNearZone(now, saw.alarms.deadband))
      return finding.setClear();
    const zones = slot.held.stability.zonesAt(now);
    const cause = (this.cause = finding.setByCause(
      zoneAt(zones, now.rpm),
      zoneAt(zones, now.rpm, saw.alarms.deadband),
    ));
    if (!cause || cause.criticalRpm === 0) return;
    finding.zone = { id: { rule: RULE, mode: cause.mode }, name: zoneName(cause) };
    if (this.isPassing) finding.markAsPassing();
  }

  explain(): Explanation {
    const { saw, now } = this;
    return {
      message: alarmMessage(knownCause(this.cause), now.rpm, this.signals.gauge.read()),
      advice: sawAdvice(saw, knownCause(this.slot.held).stability, now, this.activity === "idle"),
    };
  }

  record(recorder: Recorder): void {
    if (!this.slot.held || !this.speed.isFresh) return;
    const criticals = this.slot.held.stability.criticalsAt(this.now);
    for (let order = 0; order < (isSplined(this.saw.blade) ? BANDED_CRITICALS : 1); order++)
      recorder.set(criticalSpeedChannel(order + 1), toRpm(at(criticals, order).speed));
    recorder.set(RIM_RISE_CHANNEL, this.now.load);
  }

  limitsView(): Partial<LimitsView> {
    const { saw, slot } = this;
    if (!slot.held) return { notices: [slot.whyEmpty] };
    const { blade, maxSpeed } = saw;
    const { gauge, drifts } = this.signals;
    const [{ stability }, now, rise, knowsSpeed] = [slot.held, { ...this.now }, gauge.read(), this.speed.isFresh];
    const rpms = stability.criticalsAt(now).map(({ speed }) => toRpm(speed));
    const lowest = at(rpms, 0);
    const course = {
      now,
      rates: { rpm: drifts.rpm.rate, load: rise.source === "none" ? 0 : drifts.load.rate },
      load: { of: "rimRise" as const, most: Infinity },
    };
    const higher = isSplined(blade) && lowest > 0 ? rpms.slice(BANDED_CRITICALS) : [];
    return {
      activity: this.activity ?? null,
      zones: stability.zonesAt(now),
      quietCriticalRpm: higher.filter((rpm) => rpm < topRpmOf(maxSpeed)),
      bands: storedBandsOf(saw),
      figures: [
        { name: RIM_RISE_CHANNEL, label: "Rim above air", value: rise.kelvin, unit: "K", note: rise.note },
        isSplined(blade)
          ? { name: "lowestCritical", label: "Lowest critical speed", value: lowest, unit: "rpm" }
          : { name: "permittedSpeed", label: "Permitted speed", value: SHARE_OF_CRITICAL.medium * lowest, unit: "rpm" },
      ],
      notices: lowest === 0 ? [messageOf("saw.no-safe-speed")] : [],
      basis: bladeBasis(saw),
      blind: blindSpotsOf(saw, rise, knowsSpeed),
      outlook: knowsSpeed && !isAtRest(now.rpm, maxSpeed) && !this.isPassing ? trendForecast(stability, course) : [],
      setting: knowsSpeed ? now : null,
    };
  }

  private get isPassing(): boolean {
    return isSplined(this.saw.blade) && this.signals.isPassing;
  }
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
