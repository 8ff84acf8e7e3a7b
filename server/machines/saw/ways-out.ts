import { toRpm } from "../../physics/si";
import { show } from "../display";
import { hazardsAt, type Setting, type Stability } from "../stability";
import { isAtRest } from "../zones";

/** The nearest whole speed, and the nearest rim rise, that are clear of every zone and its deadband. */
export function sawAdvice(stability: Stability, now: Setting, deadband: number): string {
  const isClear = (setting: Setting): boolean => hazardsAt(stability, setting, deadband).length === 0;
  const fastest = Math.floor(Math.min(now.rpm, toRpm(stability.maxSpeed) + 1e-9));
  const rpm = lastThat(fastest, (rpm) => isClear({ ...now, rpm }));
  const tenths = lastThat(Math.floor(10 * now.load), (tenths) => isClear({ ...now, load: tenths / 10 }));

  const slow = rpm === undefined || isAtRest(rpm, stability.maxSpeed) ? undefined : `Slow to ${rpm} rpm`;
  const cool = tenths ? `the feed until the rim is ${show(tenths / 10, "K")} above the air.` : undefined;
  if (slow) return cool ? `${slow}; or ease ${cool}` : `${slow}. Even a cold blade is not safe at this speed.`;
  return "No speed is safe. Stop cutting and let the blade cool.";
}

/** The largest whole number from 0 to `most` that passes, where all below it pass too. */
function lastThat(most: number, passes: (value: number) => boolean): number | undefined {
  if (!passes(0)) return undefined;
  let [good, bad] = [0, most + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (passes(middle)) good = middle;
    else bad = middle;
  }
  return good;
}
