import { messageOf, quantity } from "../../../shared/messages/catalogue";
import { withText } from "../../../shared/messages/wording";
import { beamOf } from "../../physics/drill/beam";
import { bendingOf } from "../../physics/drill/bending";
import { lengthOf } from "../../physics/drill/string";
import { frequencyOf } from "../../physics/drill/surface";
import { evenSteps } from "../../physics/sequence";
import { toHertz, toRpm, toRpmAsWritten, type RadiansPerSecond } from "../../physics/si";
import { hazardsAt, type Setting } from "../stability";
import {
  checked,
  stepFor,
  verdictOn,
  summaryJson,
  type Chart,
  type Control,
  type Study,
  type WhatIf,
  type SummaryLine,
} from "../study";
import type { Surfaces } from "../surfaces";
import { deckFigures, whirlFigures } from "./figures";
import { wallBasis } from "./limits-view";
import { LoadedString } from "./loaded-string";
import { MAP_RANGES, mapString, stringIf } from "./map";
import { adviceFor } from "./recommendations";
import { endOfRod, startOfRod } from "./rods";
import type { Drill } from "./schema";
import { standingBeam } from "./solved-string";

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
  const { pulsation } = string.conditions;
  const percent =
    "share" in pulsation ? 100 * pulsation.share : Math.min(100, (100 * pulsation.force) / Math.abs(load || 1));

  const controls: Control[] = [
    lengthControl(string),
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
    string.bending.decked ? againstDepth(string, load) : againstLength(string, load),
  ];
  return { controls, ...summaryJson(summaryOf(string, setting)), map, setting, charts };
}

/** Its range depends on the file and not on its own value, so that it does not run away from the hand. */
function lengthControl({ drill: { string, plan }, rods, conditions, bending }: LoadedString): Control {
  const most = string.singlePass ? rods : Math.min(MAP_RANGES.rods[1], Math.max(rods, 8, 2 * string.rods));
  if (!bending.decked)
    return {
      name: "rods",
      label: "Rods",
      unit: "",
      from: string.singlePass ? rods : 1,
      to: most,
      step: 1,
      value: rods,
    };
  const to = Math.max(conditions.depth, Math.min(plan.depth ?? Infinity, endOfRod(string, most)));
  return { name: "depth", label: "Depth", unit: "m", from: 0, to, step: 0.1, value: conditions.depth };
}

function summaryOf(string: LoadedString, setting: Setting): SummaryLine[] {
  const { drill, conditions, rods, bucklingFeed, bending } = string;
  const [hazard] = hazardsAt(string, setting);
  const first = string.frequenciesAt(setting.load)[0];
  const point = { string, ...setting };
  const figures = [...deckFigures(point, true), ...whirlFigures(point)].map(
    ({ label, value, unit, note }): SummaryLine => [label, messageOf("study.figure", { value, unit, note })],
  );
  return [
    ...verdictOn(hazard, () => adviceFor(string, setting)),
    ["String", messageOf("study.string", { length: lengthOf(drill.string, rods), rods })],
    [
      "First critical speed",
      first ? quantity(toRpm(first), "rpm") : messageOf(first === null ? "study.bowed" : "study.none"),
    ],
    [
      bending.decked ? "Buckling load above the deck" : "Buckling load",
      bucklingFeed === Infinity ? messageOf("study.none") : quantity(bucklingFeed, "N"),
    ],
    ["First torsional mode", quantity(toHertz(conditions.string.torsion), "Hz")],
    ...figures,
    ...wallBasis(string, setting.load).map((basis): SummaryLine => ["In the hole", basis]),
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
    ...withText({ caption: messageOf("chart.string.campbell") }),
    x: { label: "Speed", unit: "rpm" },
    y: { ...HERTZ, top },
    lines: [...modes, ...rays],
    mark: rpm,
  };
}

function modeShapes({ drill, conditions, rods, bending }: LoadedString, feed: number): Chart {
  const shapes = bendingOf(standingBeam(drill.string, rods, conditions.depth), 2 * MODES.length).shapesAt(feed);
  return {
    title: "Mode shapes",
    ...withText({ caption: messageOf("chart.string.shapes", { hasDeck: bending.decked !== undefined }) }),
    x: { label: "Height above the bit", unit: "m" },
    y: { label: "Deflection", unit: "" },
    lines: MODES.map((mode) => ({ name: `Mode ${mode}`, points: shapes[mode - 1] ?? [] })),
    mark: bending.decked?.aboveDeck && conditions.depth + (drill.string.deck ?? 0),
  };
}

function againstFeed(string: LoadedString, feed: number): Chart {
  return {
    title: "Frequency against feed",
    ...withText({ caption: messageOf("chart.string.feed", { hasDeck: string.bending.decked !== undefined }) }),
    x: { label: "Feed", unit: "N" },
    y: HERTZ,
    lines: modeLines(evenSteps(0, 1.1 * string.drill.maxFeed, 80), (load) => string.frequenciesAt(load)),
    mark: feed,
  };
}

function againstLength({ drill, rods }: LoadedString, feed: number): Chart {
  const counts = evenSteps(Math.max(1, rods - 2), Math.max(1, rods - 2) + 5, 10);
  const byLength = new Map(counts.map((count) => [lengthOf(drill.string, count), beamOf(drill.string, count)]));
  const frequenciesAt = (length: number): (RadiansPerSecond | null)[] => {
    const beam = byLength.get(length);
    return beam ? bendingOf(beam, MODES.length).modesAt(feed).map(frequencyOf) : [];
  };
  return {
    title: "Frequency against length",
    ...withText({ caption: messageOf("chart.string.length", { feed }) }),
    x: { label: "String length", unit: "m" },
    y: { ...HERTZ, top: 2 * (inHertz(frequenciesAt(lengthOf(drill.string, rods))[MODES.length - 1]) ?? 1) },
    lines: modeLines([...byLength.keys()], frequenciesAt),
    mark: lengthOf(drill.string, rods),
  };
}

function againstDepth({ drill, rods, conditions }: LoadedString, feed: number): Chart {
  const depths = evenSteps(startOfRod(drill.string, rods), endOfRod(drill.string, rods), 60);
  const frequenciesAt = (depth: number): (RadiansPerSecond | null)[] =>
    new LoadedString(drill, { ...conditions, depth }).frequenciesAt(feed);
  return {
    title: "Frequency against depth",
    ...withText({ caption: messageOf("chart.string.depth", { rods, feed }) }),
    x: { label: "Depth", unit: "m" },
    y: { ...HERTZ, top: 4 * toHertz(drill.maxSpeed) },
    lines: modeLines(depths, frequenciesAt),
    mark: conditions.depth,
  };
}
