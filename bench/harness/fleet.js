// A simulated fleet of drill rigs, which cost more to watch than saws do.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./processes.js";

export const ROWS_A_SECOND = 10;
/** One rig in so many keeps running into its critical speed and out again. */
const RESTLESS_EVERY = 10;
const SWEEP_SECONDS = 30;
/** In metres, on the third rod, where the critical speed is about 95 rpm. */
const FIRST_DEPTH = 19.5;

export const idOf = (rig) => `rig-${rig}`;

/** Rigs of one make have one string, and so share their frequency surfaces. */
export const machineFile = (rig, make) => `id: ${idOf(rig)}
kind: drill
maxSpeed: 150 rpm
maxFeed: 350 kN
string:
  rod: { length: ${7600 + make / 10} mm, outerDiameter: 219 mm, innerDiameter: 168 mm }
  deck: 1 m
  holeDiameter: 270 mm
`;

export function machineFolder(rigs, makes = 10) {
  const folder = scratchFolder();
  for (let rig = 0; rig < rigs; rig++) writeFileSync(join(folder, `${idOf(rig)}.yaml`), machineFile(rig, rig % makes));
  return folder;
}

/** Every value has noise on it, so that no sample can be judged by the one before. `time` is in epoch ms. */
export function rowOf(rig, step, time) {
  const noise = (channel) => ((Math.sin(12.9898 * step + 78.233 * rig + channel) * 43758.5453) % 1) / 100;
  const rounded = (value, scale) => Math.round(value * scale) / scale;
  const sweep = Math.sin((2 * Math.PI * step) / ROWS_A_SECOND / SWEEP_SECONDS + rig);
  const speed = rig % RESTLESS_EVERY === 0 ? 75 + 30 * sweep : 50;
  return {
    time,
    speed: rounded(speed * (1 + noise(0)), 100),
    feed: rounded(180e3 * (1 + 3 * noise(1)), 1),
    torque: rounded(5e3 * (1 + 3 * noise(2)), 10),
    depth: rounded(FIRST_DEPTH + step / 4000, 1000),
  };
}
