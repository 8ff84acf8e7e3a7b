import { isSplined } from "../../physics/saw/blade";
import { toRpm } from "../../physics/si";
import { show } from "../../../shared/display";
import { hazardsAt, type Setting } from "../stability";
import { isAtRest } from "../zones";
import type { BladeStability } from "./limits";
import type { Saw } from "./schema";

const STRIDES = 50;

/** The nearest whole speed, and the nearest rim rise, that are clear of every zone and its deadband. */
export function sawAdvice({ blade, alarms }: Saw, stability: BladeStability, now: Setting, isIdle = false): string {
  const isClear = (setting: Setting): boolean => hazardsAt(stability, setting, alarms.deadband).length === 0;
  const canRunAt = (rpm: number): boolean => !isAtRest(rpm, stability.maxSpeed) && isClear({ ...now, rpm });
  const top = Math.floor(toRpm(stability.maxSpeed) + 1e-9);
  const slower = firstThat(Math.min(top, Math.floor(now.rpm)), 0, canRunAt);
  // A slow blade lets the heat further in, so the way out can be upward.
  const faster = now.rpm < top ? firstThat(Math.ceil(now.rpm), top, canRunAt) : undefined;
  const tenths = firstThat(Math.floor(10 * now.load), 0, (tenths) => isClear({ ...now, load: tenths / 10 }));

  // More speed would only hide a splined blade's heat in its rim.
  const isBuckled = isSplined(blade) && stability.zonesAt(now).some(({ isOpenEnded }) => isOpenEnded);
  if (isBuckled || (slower === undefined && faster === undefined))
    return `No speed is safe. ${isIdle ? "Do not cut," : "Stop cutting"} and let the blade cool.`;
  const orFaster = isSplined(blade) && faster !== undefined ? ` or go up to ${faster} rpm` : "";
  const bySpeed = slower === undefined ? `Go up to ${faster} rpm` : `Slow to ${slower} rpm${orFaster}`;
  if (!tenths) return `${bySpeed}. Even a cold blade is not safe at this speed.`;
  return `${bySpeed}; or ${isIdle ? "wait" : "ease the feed"} until the rim is ${show(tenths / 10, "K")} above the air.`;
}

/** The first whole number that passes on the way from one to another: found in strides, and then one by one. */
function firstThat(from: number, to: number, passes: (value: number) => boolean): number | undefined {
  const way = Math.sign(to - from) || 1;
  const stride = Math.max(1, Math.floor(Math.abs(to - from) / STRIDES));
  for (let value = from; (to - value) * way >= 0; value += way * stride) {
    if (passes(value))
      return stride === 1 || value === from ? value : (firstThat(value - way * stride, value, passes) ?? value);
  }
  return undefined;
}
