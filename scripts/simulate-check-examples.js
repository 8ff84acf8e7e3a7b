// Writes the simulated recordings in examples/checks. Each is a script with sensor noise, and no model of the machine.
import { writeFileSync } from "node:fs";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const NOISE = 0.01;

/** Straight lines through points of `[second, value]`, level before the first and after the last. */
const through =
  (...points) =>
  (second) => {
    const next = points.findIndex(([time]) => time > second);
    if (next <= 0) return points.at(next)[1];
    const [[start, from], [end, to]] = [points[next - 1], points[next]];
    return from + ((to - from) * (second - start)) / (end - start);
  };

/** One value within any of the spans of `[from, to]` seconds, and another outside them. */
const during = (spans, inside, outside) => (second) =>
  spans.some(([from, to]) => second >= from && second < to) ? inside : outside;

// prettier-ignore
const RECORDINGS = {
  // A surge of load passes the p·v limit, and the liner heats after it.
  "polymer-bearing": {
    "speed (rpm)": through([0, 0], [10, 1500]),
    "load (kN)": through([40, 55], [60, 78], [100, 78], [110, 50]),
    "linerTemperature (°C)": through([0, 40], [40, 58], [105, 76], [180, 57]),
  },
  // The drum meets a hard inclusion, and later the haulage outruns it.
  shearer: {
    "speed (rpm)": () => 35,
    "haulageSpeed (m/min)": through([10, 0], [11, 6], [110, 6], [114, 9], [135, 9], [139, 6]),
    "armPressure (MPa)": through([10, 4], [12, 12], [50, 12], [52, 22], [62, 22], [64, 29.8], [72, 29.8], [74, 12]),
  },
  // Two advances at one pressure. The second is on the legs' second stage, where that pressure is too little.
  "roof-support": {
    "legPressure (MPa)": during([[28, 47], [118, 137]], 1.3, 30),
    "extension (mm)": through([70, 600], [80, 850]),
    "advanceSpeed (mm/s)": during([[30, 45], [120, 135]], 50, 0),
  },
  // A finishing cut, and then one three times as deep.
  lathe: {
    "speed (rpm)": through([0, 0], [5, 600]),
    "toolFeed (mm/rev)": () => 0.2,
    "diameter (mm)": () => 60,
    "cutDepth (mm)": (second) => during([[15, 70]], 1, 0)(second) + during([[90, 140]], 3, 0)(second),
    "radialForce (kgf)": (second) => during([[15, 70]], 32, 0)(second) + during([[90, 140]], 90, 0)(second),
  },
};

const random = xoroshiro128plus(1);
const sensed = (value) => Number((value * (1 + NOISE * (2 * uniformFloat64(random) - 1))).toPrecision(4));

for (const [name, columns] of Object.entries(RECORDINGS)) {
  const rows = Array.from({ length: 180 }, (_, second) => [
    second,
    ...Object.values(columns).map((valueAt) => sensed(valueAt(second))),
  ]);
  const lines = [["time (s)", ...Object.keys(columns)], ...rows].map((row) => `${row.join(",")}\n`);
  writeFileSync(`examples/checks/simulated-${name}.csv`, lines.join(""));
}
