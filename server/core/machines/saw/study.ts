import { messageOf, quantity } from "../../../shared/messages/catalogue";
import { withText } from "../../../shared/messages/wording";
import { innerDiameterOf, isSplined, radiiOf, type Blade } from "../../physics/saw/blade";
import { FEWEST_CRITICAL_DIAMETERS, sawModesOf, withTensionOf, type SawMode } from "../../physics/saw/modes";
import { heatStress, spinStress } from "../../physics/saw/stress";
import type { SawCritical } from "../../physics/saw/surface";
import { temperatureProfile } from "../../physics/saw/temperature";
import { at, evenSteps } from "../../physics/sequence";
import { fromRpm, toHertz, toRpm, toRpmAsWritten, type RadiansPerSecond } from "../../physics/si";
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
import { bladeStability, type BladeStability } from "./limits";
import { mapBlade } from "./map";
import { sawAdvice } from "./recommendations";
import type { Saw } from "./schema";
import { limitSummary } from "./summary";

/** A quarter of the live surface's, so that a control answers at once. */
const SPEED_STEPS = 10;
const HOTTEST_CONTROL = 100;
const RADIUS = { label: "Radius", unit: "mm" };
/** Of a profile's radii, a chart takes one in this many. */
const THINNING = 8;

type ModesAt = (speed: RadiansPerSecond) => SawMode[];

export async function studySaw(asBuilt: Saw, surfaces: Surfaces, whatIf: WhatIf): Promise<Study> {
  const maxRpm = toRpmAsWritten(asBuilt.maxSpeed);
  const sizes = sizeControls(asBuilt.blade, whatIf);
  const { speed: rpm = maxRpm, rimRise: load = asBuilt.blade.assumedRimRise } = checked(whatIf, {
    speed: [0, 3 * maxRpm],
    rimRise: [-100, 1000],
    ...Object.fromEntries(sizes.map(({ name, from, to }) => [name, [from, to]])),
  });
  const [thickness = 0, inner = 0] = sizes.map(({ value }) => value / 1e3);
  const mounting = isSplined(asBuilt.blade) ? { eyeDiameter: inner } : { collarDiameter: inner };
  const blade = withTensionOf(asBuilt.blade, { ...asBuilt.blade, thickness, ...mounting });
  const saw = { ...asBuilt, blade };
  const stability = bladeStability(saw, await surfaces("saw", { blade, maxSpeed: saw.maxSpeed, steps: SPEED_STEPS }));
  const [setting, modesAt] = [{ rpm, load }, sawModesOf(blade)];
  const critical = at(stability.criticalsAt(setting), 0);

  return {
    controls: [
      ...sizes,
      { name: "rimRise", label: "Rim above air", unit: "K", from: 0, to: HOTTEST_CONTROL, step: 0.5, value: load },
      { name: "speed", label: "Speed", unit: "rpm", from: 0, to: maxRpm, step: stepFor(maxRpm), value: rpm },
    ],
    ...summaryJson(summaryOf(saw, stability, setting)),
    map: mapBlade(saw, stability),
    setting,
    charts: [
      campbell(saw, modesAt, setting, critical),
      modeShapes(blade, modesAt(fromRpm(rpm)), load, critical),
      ...profiles(blade, setting),
    ],
  };
}

/** Every choice within these ranges is still a thin plate. */
function sizeControls(blade: Blade, whatIf: WhatIf): Control[] {
  const millimetres = (metres: number): number => Number((1e3 * metres).toPrecision(6));
  const [wide, collar, thick] = [
    millimetres(blade.diameter),
    millimetres(innerDiameterOf(blade)),
    millimetres(blade.thickness),
  ];
  const widestCollar = Math.max(collar, Math.floor(0.6 * wide));
  return [
    {
      name: "thickness",
      label: "Blade thickness",
      unit: "mm",
      from: Math.ceil(5 * thick) / 10,
      to: Math.max(thick, Math.min(2 * thick, (wide - widestCollar) / 10)),
      step: 0.1,
      value: whatIf.thickness ?? thick,
    },
    {
      name: "collar",
      label: isSplined(blade) ? "Eye diameter" : "Collar diameter",
      unit: "mm",
      from: Math.min(collar, Math.ceil(0.1 * wide)),
      to: widestCollar,
      step: 1,
      value: whatIf.collar ?? collar,
    },
  ];
}

function summaryOf(saw: Saw, stability: BladeStability, setting: Setting): SummaryLine[] {
  const [hazard] = hazardsAt(stability, setting);
  const { conductance } = temperatureProfile(saw.blade, fromRpm(setting.rpm));
  return [
    ...verdictOn(hazard, () => sawAdvice(saw, stability, setting)),
    ...limitSummary(saw, stability.criticalsAt(setting), messageOf("study.none")),
    ["Heat into the rim", quantity(conductance * setting.load, "W")],
  ];
}

/** The critical mode and its neighbours. */
function modesAround({ nodalDiameters }: SawCritical): number[] {
  const first = Math.max(FEWEST_CRITICAL_DIAMETERS, Math.min(nodalDiameters, 7) - 1);
  return [first, first + 1, first + 2];
}

function campbell(saw: Saw, modesAt: ModesAt, { rpm, load }: Setting, critical: SawCritical): Chart {
  const top = Math.min(2, Math.max(1.2, (1.1 * critical.speed) / saw.maxSpeed)) * toRpm(saw.maxSpeed);
  const solved = evenSteps(0, top, 16).map((speed) => ({ speed, modes: modesAt(fromRpm(speed)) }));
  const lines = modesAround(critical).flatMap((n) => {
    const onBlade = solved.map(({ speed, modes }) => ({ speed, squared: at(modes, n).squaredFrequency(load) }));
    const wave = (direction: number): [number, number | null][] =>
      onBlade.map(({ speed, squared }) => [
        speed,
        squared > 0 ? toHertz(Math.sqrt(squared) + direction * n * fromRpm(speed)) : null,
      ]);
    return [
      { name: `${n} diameters`, points: wave(-1) },
      { name: `${n} diameters`, points: wave(1), isDashed: true },
    ];
  });
  return {
    title: "Campbell diagram",
    ...withText({ caption: messageOf("chart.blade.campbell") }),
    x: { label: "Speed", unit: "rpm" },
    y: { label: "Frequency", unit: "Hz" },
    lines,
    mark: rpm,
  };
}

function overRadius(blade: Blade, valueAt: (index: number) => number): [number, number][] {
  return radiiOf(blade).flatMap((radius, index) => (index % THINNING === 0 ? [[1e3 * radius, valueAt(index)]] : []));
}

function modeShapes(blade: Blade, modes: SawMode[], rimRise: number, critical: SawCritical): Chart {
  return {
    title: "Mode shapes",
    ...withText({ caption: messageOf("chart.blade.shapes", { isSplined: isSplined(blade) }) }),
    x: RADIUS,
    y: { label: "Deflection", unit: "" },
    lines: [...(isSplined(blade) ? [] : [0]), ...modesAround(critical)].map((n) => {
      const shape = at(modes, n).shape(rimRise);
      return { name: `${n} diameters`, points: overRadius(blade, (index) => at(shape, index)) };
    }),
  };
}

function profiles(blade: Blade, { rpm, load }: Setting): Chart[] {
  const temperature = temperatureProfile(blade, fromRpm(rpm));
  const [spin, heat] = [spinStress(blade), heatStress(blade, temperature)];
  const stress = (way: "radial" | "hoop", rise: number): [number, number][] =>
    overRadius(blade, (i) => (at(spin[way], i) * fromRpm(rpm) ** 2 + at(heat[way], i) * rise) / 1e6);
  return [
    {
      title: "Temperature over the radius",
      ...withText({ caption: messageOf("chart.blade.temperature") }),
      x: RADIUS,
      y: { label: "Above air", unit: "K" },
      lines: [{ name: "Blade", points: overRadius(blade, (i) => load * at(temperature.rise, i)) }],
    },
    {
      title: "Stress over the radius",
      ...withText({ caption: messageOf("chart.blade.stress") }),
      x: RADIUS,
      y: { label: "Stress", unit: "MPa" },
      lines: [
        { name: "Hoop", points: stress("hoop", load) },
        { name: "Hoop", points: stress("hoop", 0), isDashed: true },
        { name: "Radial", points: stress("radial", load) },
        { name: "Radial", points: stress("radial", 0), isDashed: true },
      ],
    },
  ];
}
