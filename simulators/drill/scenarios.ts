import { PARAMETRIC_NEARNESS } from "../../server/core/machines/drill/limits";
import { LoadedString } from "../../server/core/machines/drill/loaded-string";
import { hazardsAt, type Setting } from "../../server/core/machines/stability";
import { evenSteps } from "../../server/core/physics/sequence";
import { fromHertz, toHertz, toRpm } from "../../server/core/physics/si";
import type { Script, Stage } from "../script";
import { DRILL_RATE, running, type DrillControls } from "./controls";
import { calmSetting, feedsNear, hazardsNear, isCalm, speedsNear } from "./settings";

type DrillScript = Script<DrillControls>;

/** What a scenario does with one string. Undefined if that string cannot show it within the rig's range. */
export type DrillScenario = (string: LoadedString) => DrillScript | undefined;

const USUAL_HAMMER_HERTZ = 25;
/** What a worn bit gives, on a rig whose file assumes no pulse. */
const WORN_BIT = { share: 0.15 };

function scriptFrom(string: LoadedString, start: Setting, stages: Stage<DrillControls>[]): DrillScript {
  return { start: running(string, start), stages, rate: DRILL_RATE };
}

const firstCriticalRpm = (string: LoadedString, feed: number): number => toRpm(string.frequenciesAt(feed)[0] ?? 0);

/** The speed climbs slowly through the first critical speed. */
const runUp: DrillScenario = (string) => {
  const ends = (load: number): Setting[] =>
    [0.755, 1.3].map((share) => ({ rpm: share * firstCriticalRpm(string, load), load }));
  const fits = (end: Setting): boolean =>
    end.rpm > 0.1 * toRpm(string.maxSpeed) && end.rpm <= toRpm(string.maxSpeed) && isCalm(string, end);
  const [from, to] =
    feedsNear(string, 0.45)
      .map(ends)
      .find((both) => both.every(fits)) ?? [];
  return from && to && scriptFrom(string, from, [{ seconds: 10 }, { seconds: 200, rpm: to.rpm }, { seconds: 30 }]);
};

/** The speed holds while more feed brings the critical speed down onto it. The driller then eases the feed. */
const heavyFeed: DrillScenario = (string) => {
  const light = 0.25 * string.drill.maxFeed;
  const rpm = 0.76 * firstCriticalRpm(string, light);
  const heavy = evenSteps(light, 0.95 * string.drill.maxFeed, 50).find(
    (load) => rpm > 0.96 * firstCriticalRpm(string, load),
  );
  if (heavy === undefined || rpm > toRpm(string.maxSpeed) || !isCalm(string, { rpm, load: light })) return undefined;
  if (string.bucklingAt(heavy, 0.05)) return undefined;
  return scriptFrom(string, { rpm, load: light }, [
    { seconds: 3 },
    { seconds: 70, feed: heavy },
    { seconds: 40 },
    { seconds: 10, feed: light },
    { seconds: 30 },
  ]);
};

/** The speed is set where the bit's blows pump the first mode. */
const parametric: DrillScenario = (assumed) => {
  const string = pulsing(assumed);
  for (const load of feedsNear(string, 0.8)) {
    const zone = string.parametricZonesAt({ rpm: 0, load }).find(({ mode, region }) => mode === 1 && region === 1);
    if (!zone) continue;
    // The region itself, without the margin that its zone has.
    const margin = PARAMETRIC_NEARNESS[zone.priority];
    const [from, to] = [zone.fromRpm / (1 - margin), zone.toRpm / (1 + margin)];
    if (to < 1.02 * from || to > toRpm(string.maxSpeed)) continue;
    const [rpm, calm] = [(from + to) / 2, { rpm: 0.85 * from, load }];
    if (!isCalm(string, calm) || hazardsNear(string, { rpm, load }).some(({ rule }) => rule !== "parametric")) continue;
    return scriptFrom(string, calm, [
      { seconds: 20 },
      { seconds: 1, rpm },
      { seconds: 80 },
      { seconds: 1, rpm: calm.rpm },
      { seconds: 48 },
    ]);
  }
  return undefined;
};

/** With a pulse for the feed signal to show. */
function pulsing(string: LoadedString): LoadedString {
  const { drill, conditions } = string;
  const isSmooth = "share" in conditions.pulsation && conditions.pulsation.share === 0;
  return isSmooth ? new LoadedString(drill, { ...conditions, pulsation: WORN_BIT }) : string;
}

/** At a low speed, the bit meets rock whose friction falls steeply as it speeds up. */
const stickSlip: DrillScenario = (string) => {
  const setting = calmSetting(string, 0.1);
  const period = 1 / toHertz(string.conditions.string.torsion);
  const [calm, sticking] = [Math.max(8, 20 * period), Math.max(15, 80 * period)];
  const stages = [
    { seconds: calm },
    { seconds: period, grab: 25 },
    { seconds: sticking },
    { seconds: period, grab: -10 },
    { seconds: 1.5 * calm },
  ];
  return (
    setting && { ...scriptFrom(string, setting, stages), rate: Math.max(DRILL_RATE, 10 * Math.ceil(0.6 / period)) }
  );
};

/** The feed rises until the string bows. */
const buckling: DrillScenario = (string) => {
  const [light, heavy] = [0.5 * string.bucklingFeed, 1.06 * string.bucklingFeed];
  if (light <= 0 || heavy > string.drill.maxFeed || !string.bucklingAt(heavy, 0)) return undefined;
  const onlyBuckles = (rpm: number): boolean =>
    evenSteps(light, heavy, 40).every((load) =>
      hazardsNear(string, { rpm, load }).every(({ rule }) => rule === "buckling"),
    );
  const rpm = speedsNear(string, 0.6).find(onlyBuckles);
  if (rpm === undefined) return undefined;
  return scriptFrom(string, { rpm, load: light }, [
    { seconds: 10 },
    { seconds: 60, feed: heavy },
    { seconds: 20 },
    { seconds: 5, feed: light },
    { seconds: 25 },
  ]);
};

/** The hammer loses its air, and falls behind the string's first mode. */
const slowHammer: DrillScenario = (string) => {
  const setting = calmSetting(string);
  if (!setting || hazardsAt(string, setting).length > 0) return undefined;
  const first = firstCriticalRpm(string, setting.load) / 60;
  const usual = running(string, setting).hammerRate || Math.max(USUAL_HAMMER_HERTZ, 3 * first);
  const stages = [
    { seconds: 15 },
    { seconds: 1, hammerRate: 0.8 * first },
    { seconds: 30 },
    { seconds: 1, hammerRate: usual },
    { seconds: 23 },
  ];
  const script = scriptFrom(string, setting, stages);
  const slowed = new LoadedString(string.drill, { ...string.conditions, hammerRate: fromHertz(0.8 * first) });
  return first > 0 && slowed.isHammerSlow(setting.load, 0)
    ? { ...script, start: { ...script.start, hammerRate: usual } }
    : undefined;
};

/** The feed sensor falls silent for a while. */
const dropout: DrillScenario = (string) => {
  const setting = calmSetting(string);
  return (
    setting && { ...scriptFrom(string, setting, [{ seconds: 80 }]), silence: { channel: "feed", from: 20, to: 55 } }
  );
};

export const DRILL_FAULTS: Record<string, DrillScenario> = {
  "run-up": runUp,
  "heavy-feed": heavyFeed,
  parametric,
  "stick-slip": stickSlip,
  buckling,
  "slow-hammer": slowHammer,
  dropout,
};

const FREE_MODE = "A string that lies on the wall of its hole has none";

/** What a rig must have for a fault, where that is more than a clear setting to start from. */
export const NEEDS: Partial<Record<string, string>> = {
  "run-up": `a critical speed with clear speeds on both sides of it. ${FREE_MODE}`,
  "heavy-feed": `a critical speed that the feed can bring down onto a clear speed. ${FREE_MODE}`,
  parametric: `a mode that the bit's blows can pump. ${FREE_MODE}`,
  buckling: "a feed that bows the string. With a deck, only the span above that counts",
  "slow-hammer": `a bending mode for the hammer to fall behind. ${FREE_MODE}`,
};
