import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { isSplined } from "../../physics/saw/blade";
import { toRpm } from "../../physics/si";
import { hazardsAt, type Setting } from "../stability";
import { isAtRest } from "../zones";
import type { BladeStability } from "./limits";
import type { Saw } from "./schema";

const STRIDES = 50;

/** The nearest whole speed, and the nearest rim rise, that are clear of every zone and its deadband. */
export function sawAdvice({ blade, alarms }: Saw, stability: BladeStability, now: Setting, isIdle = false): Message {
  const isClear = (setting: Setting): boolean => hazardsAt(stability, setting, alarms.deadband).length === 0;
  const canRunAt = (rpm: number): boolean => !isAtRest(rpm, stability.maxSpeed) && isClear({ ...now, rpm });
  const top = Math.floor(toRpm(stability.maxSpeed) + 1e-9);
  const slower = firstThat(Math.min(top, Math.floor(now.rpm)), 0, canRunAt);
  // A slow blade lets the heat further in, so the way out can be upward.
  const faster = now.rpm < top ? firstThat(Math.ceil(now.rpm), top, canRunAt) : undefined;
  const tenths = firstThat(Math.floor(10 * now.load), 0, (tenths) => isClear({ ...now, load: tenths / 10 }));

  // More speed would only hide a splined blade's heat in its rim.
  const isBuckled = isSplined(blade) && stability.zonesAt(now).some(({ isOpenEnded }) => isOpenEnded);
  if (isBuckled || (slower === undefined && faster === undefined)) return messageOf("saw.let-cool", { isIdle });
  const fasterRpm = slower === undefined || isSplined(blade) ? faster : undefined;
  return messageOf("saw.advice", { slowerRpm: slower, fasterRpm, rimRise: tenths ? tenths / 10 : undefined, isIdle });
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
