import { beamOf } from "../../physics/drill/beam";
import { bendingOf } from "../../physics/drill/bending";
import { lengthOf } from "../../physics/drill/string";
import { frequencyOf } from "../../physics/drill/surface";
import { evenSteps } from "../../physics/sequence";
import { toHertz, toRpm, toRpmAsWritten, type RadiansPerSecond } from "../../physics/si";
import { counted, show } from "../display";
import { hazardsAt, type Setting } from "../stability";
import { checked, stepFor, verdictOn, type Chart, type Control, type Study, type WhatIf } from "../study";
import type { Surfaces } from "../surfaces";
import { whirlFigures } from "./figures";
import type { LoadedString } from "./loaded-string";
import { MAP_RANGES, mapString, stringIf } from "./map";
import type { Drill } from "./schema";
import { adviceFor } from "./ways-out";

const MODES = [1, 2, 3];
const HERTZ = { label: "Frequency", unit: "Hz" };

export async function studyDrill(drill: Drill, surfaces: Surfaces, whatIf: WhatIf): Promise<Study> {
  const maxRpm = toRpmAsWritten(drill.maxSpeed);
  const { speed: rpm = Math.round(0.6 * maxRpm), feed: load = drill.maxFeed / 2 } = checked(whatIf, {
    ...MAP_RANGES,
    speed: [0, 3 * maxRpm],
    feed: [-10 * drill.maxFeed, 10 * drill.maxFeed],
  });
  const string = await stringIf(drill, surfaces, whatIf);
  const setting = { rpm, load };
  const map = mapString(string);
  const { rods, pulsation } = string.conditions;
  const percent =
    "share" in pulsation ? 100 * pulsation.share : Math.min(100, (100 * pulsation.force) / Math.abs(load || 1));

  const controls: Control[] = [
    { name: "rods", label: "Rods", unit: "", from: 1, to: mostRodsFor(drill, rods), step: 1, value: rods },
    {
      name: "feed",
      label: "Feed",
      unit: "N",
      from: map.load.from,
      to: drill.maxFeed,
      step: stepFor(drill.maxFeed),
      value: load,
    },
    { name: "speed", label: "Speed", unit: "rpm", from: 0, to: maxRpm, step: stepFor(maxRpm), value: rpm },
    { name: "pulsation", label: "Feed pulsation", unit: "%", from: 0, to: 100, step: 1, value: percent },
  ];
  const charts = [
    campbell(string, setting),
    modeShapes(string, load),
    againstFeed(string, load),
    againstLength(string, load),
  ];
  return { controls, summary: summaryOf(string, setting), map, setting, charts };
}

/** It depends on the file and not on the control, so that the control does not run away from the hand. */
function mostRodsFor({ string }: Drill, rods: number): number {
  return Math.min(MAP_RANGES.rods[1], Math.max(rods, 8, 2 * string.rods));
}

function summaryOf(string: LoadedString, setting: Setting): Study["summary"] {
  const { drill, conditions, bucklingFeed } = string;
  const [hazard] = hazardsAt(string, setting);
  const first = string.frequenciesAt(setting.load)[0];
  const whirl = whirlFigures({ string, ...setting }).map(({ label, value, unit, note }): [string, string] => [
    label,
    show(value, unit) + (note ? `; ${note}` : ""),
  ]);
  return [
    ...verdictOn(hazard, () => adviceFor(string, setting)),
    ["String", `${show(lengthOf(drill.string, conditions.rods), "m")}, ${counted(conditions.rods, "rod")}`],
    ["First critical speed", first ? show(toRpm(first), "rpm") : "none: the string is bowed"],
    ["Buckling load", show(bucklingFeed, "N")],
    ["First torsional mode", show(toHertz(conditions.torsion), "Hz")],
    ...whirl,
  ];
}

const inHertz = (frequency: RadiansPerSecond | null | undefined): number | null =>
  frequency ? toHertz(frequency) : null;

function modeLines(xs: number[], frequenciesAt: (x: number) => (RadiansPerSecond | null)[]): Chart["lines"] {
  const solved = xs.map((x) => ({ x, frequencies: frequenciesAt(x) }));
  return MODES.map((mode) => ({
    name: `Mode ${mode}`,
    points: solved.map(({ x, frequencies }) => [x, inHertz(frequencies[mode - 1])]),
  }));
}

function campbell(string: LoadedString, { rpm, load }: Setting): Chart {
  const speeds = [0, 1.2 * toRpm(string.maxSpeed)];
  const orders = [...new Set([1, ...string.drill.string.excitationOrders])];
  const top =
    1.05 * Math.max(((speeds[1] ?? 0) * Math.max(...orders)) / 60, inHertz(string.frequenciesAt(load)[0]) ?? 0);
  const rays = orders.map((order): Chart["lines"][number] => ({
    name: order === 1 ? "1× speed" : `${order}×, the bit`,
    isDashed: true,
    points: speeds.map((speed) => [speed, (order * speed) / 60]),
  }));
  const modes = modeLines(speeds, () => string.frequenciesAt(load)).filter(
    ({ points }) => (points[0]?.[1] ?? Infinity) < top,
  );
  return {
    title: "Campbell diagram",
    caption:
      "The string whirls where 1× meets a mode. The bit pumps a mode when it strikes twice as fast as the mode swings.",
    x: { label: "Speed", unit: "rpm" },
    y: { ...HERTZ, top },
    lines: [...modes, ...rays],
    mark: rpm,
  };
}

function modeShapes({ drill, conditions }: LoadedString, feed: number): Chart {
  const shapes = bendingOf(beamOf(drill.string, conditions.rods), 2 * MODES.length).shapesAt(feed);
  return {
    title: "Mode shapes",
    caption: "Each is scaled to its largest swing. A guide does most where a mode swings furthest.",
    x: { label: "Height above the bit", unit: "m" },
    y: { label: "Deflection", unit: "" },
    lines: MODES.map((mode) => ({ name: `Mode ${mode}`, points: shapes[mode - 1] ?? [] })),
  };
}

function againstFeed(string: LoadedString, feed: number): Chart {
  return {
    title: "Frequency against feed",
    caption: "Feed softens every mode. Mode 1 reaches zero at the buckling load.",
    x: { label: "Feed", unit: "N" },
    y: HERTZ,
    lines: modeLines(evenSteps(0, 1.1 * string.drill.maxFeed, 80), (load) => string.frequenciesAt(load)),
    mark: feed,
  };
}

function againstLength({ drill, conditions: { rods } }: LoadedString, feed: number): Chart {
  const counts = evenSteps(Math.max(1, rods - 2), Math.max(1, rods - 2) + 5, 10);
  const byLength = new Map(counts.map((count) => [lengthOf(drill.string, count), beamOf(drill.string, count)]));
  const frequenciesAt = (length: number): (RadiansPerSecond | null)[] => {
    const beam = byLength.get(length);
    return beam ? bendingOf(beam, MODES.length).modesAt(feed).map(frequencyOf) : [];
  };
  return {
    title: "Frequency against length",
    caption: `At a feed of ${show(feed, "N")}. A line ends where its mode has buckled.`,
    x: { label: "String length", unit: "m" },
    y: { ...HERTZ, top: 2 * (inHertz(frequenciesAt(lengthOf(drill.string, rods))[MODES.length - 1]) ?? 1) },
    lines: modeLines([...byLength.keys()], frequenciesAt),
    mark: lengthOf(drill.string, rods),
  };
}
